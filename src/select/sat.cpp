#include "select/sat.h"

#include <cadical.hpp>
#include <exception>

struct SatSolver final : CaDiCaL::Terminator, CaDiCaL::Learner {
    CaDiCaL::Solver cadical;
    SatWatch watch{};
    bool starved = false;

    bool terminate() override {
        return watch.must_stop(watch.context);
    }
    bool learning(int /*size*/) override {
        watch.on_conflict(watch.context);
        return false;
    }
    void learn(int /*literal*/) override {}
};

// CaDiCaL throws nothing of its own, so any exception is from an allocation.
template <typename Call> static void guarded(SatSolver *solver, Call call) {
    try {
        if (!solver->starved)
            call(solver->cadical);
    } catch (const std::exception &) {
        solver->starved = true;
    }
}

SatSolver *sat_new(void) {
    try {
        return new SatSolver;
    } catch (const std::exception &) {
        return nullptr;
    }
}

// An exception may leave CaDiCaL's tables half moved, and its destructor would then free the wrong addresses.
void sat_free(SatSolver *solver) {
    if (!solver->starved)
        delete solver;
}

bool sat_is_starved(const SatSolver *solver) {
    return solver->starved;
}

void sat_set_option(SatSolver *solver, const char *name, int value) {
    guarded(solver, [&](auto &cadical) { cadical.set(name, value); });
}

void sat_add_clause(SatSolver *solver, const int *literals, int count) {
    guarded(solver, [&](auto &cadical) {
        for (int i = 0; i <= count; i++)
            cadical.add(i < count ? literals[i] : 0);
    });
}

void sat_assume_all(SatSolver *solver, const int *literals, int count) {
    guarded(solver, [&](auto &cadical) {
        for (int i = 0; i < count; i++)
            cadical.assume(literals[i]);
    });
}

void sat_assume_one(SatSolver *solver, const int *literals, int count) {
    guarded(solver, [&](auto &cadical) {
        for (int i = 0; i <= count; i++)
            cadical.constrain(i < count ? literals[i] : 0);
    });
}

void sat_limit_conflicts(SatSolver *solver, int conflicts) {
    guarded(solver, [&](auto &cadical) { cadical.limit("conflicts", conflicts); });
}

int sat_solve(SatSolver *solver, SatWatch watch) {
    int answer = 0;
    solver->watch = watch;
    guarded(solver, [&](auto &cadical) {
        cadical.connect_terminator(solver);
        cadical.connect_learner(solver);
        answer = cadical.solve();
    });
    return answer;
}

int sat_fixed(SatSolver *solver, int literal) {
    int sign = 0;
    guarded(solver, [&](auto &cadical) { sign = cadical.fixed(literal); });
    return sign;
}

bool sat_holds(SatSolver *solver, int literal) {
    bool holds = false;
    guarded(solver, [&](auto &cadical) { holds = cadical.val(literal) > 0; });
    return holds;
}

bool sat_blames(SatSolver *solver, int assumption) {
    bool blamed = false;
    guarded(solver, [&](auto &cadical) { blamed = cadical.failed(assumption); });
    return blamed;
}
