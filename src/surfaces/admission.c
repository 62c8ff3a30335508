// Decides which guesses become candidates: the likeliest first, for as long as they explain something new.
#include "surfaces/clues.h"
#include "surfaces/support.h"

// The logarithm of the odds for a guess is a sum over what speaks for and against it. The weights are rounded from a
// logistic regression on guesses that were known to be true or false.
static const double ODDS_AT_FIRST = -11, FOR_EACH_SILHOUETTE = 1.1, FOR_TWO_VIEWS = 2.2, FOR_TWO_EDGES = 1.5,
                    FOR_SMOOTH_ENDS = 0.7, FOR_MEAN_WEIGHT = 0.5, FOR_CLOSEST_FIT = 1.5, FOR_ALL_NEW = 1.5,
                    AGAINST_CYLINDER = 0.9, AGAINST_ONLY_LINES = 2.4, AGAINST_INEXACT_ENDS = 2.9,
                    AGAINST_DEAD_ENDS = 2.4;
enum { TELLING_SILHOUETTES = 4, TELLING_WEIGHT = 5, MOST_ENDS = 64 };

// The odds against a guess that is still admitted, as logarithms.
static const double MOST_DOUBT = 3, MOST_DOUBT_IF_WIDE = 6;

// A guess that fits its clues this much worse than others do is not worth examining.
static const double HOPELESS_FIT = -3;

// The weight of the clues that a guess must newly explain, and their share of all that it claims.
static const double LEAST_NEW_WEIGHT = 2.5, LEAST_NEW_SHARE = 0.3;

// Two surfaces through one clue are different faces if their normals differ by this sine, and rivals otherwise.
static const double DISTINCT_SINE = 0.08;

// A claim does not stand in the way of one that weighs this much more. Each exact end counts as much again.
static const double CLEARLY_CLOSER = 1.45;

// A corner at which strokes that the guess claims end.
typedef struct {
    const Corner *corner;
    ViewSet views;
    bool passed; // two of them meet there
} End;

typedef struct {
    End ends[MOST_ENDS];
    int end_count, inexact_ends;
    int strokes, lines, in_view[MOST_VIEWS];
} Tally;

static void note_end(Tally *tally, const Corner *corner, int view) {
    int i = 0;
    while (i < tally->end_count && tally->ends[i].corner != corner)
        i++;
    if (i == MOST_ENDS)
        return;
    tally->end_count += i == tally->end_count;
    End *end = &tally->ends[i];
    *end = (End){corner, end->views | 1U << view, end->passed || view_in(end->views, view)};
}

static bool repeats_stroke(const Clues *clues, const Guess *guessed, const Claim *claim) {
    const Clue *clue = &clues->all.at[claim->clue];
    for (const Claim *earlier = guessed->claims.at; earlier < claim; earlier++)
        if (clues->all.at[earlier->clue].stroke == clue->stroke && clues->all.at[earlier->clue].view == clue->view)
            return true;
    return false;
}

static void tally_claim(const Proposal *proposal, const Guess *guessed, Claim *claim, Tally *tally) {
    const Clue *clue = &proposal->clues->all.at[claim->clue];
    const Curve *curve = &clue_stroke(proposal->evidence, clue)->curve;
    bool repeated = repeats_stroke(proposal->clues, guessed, claim);
    for (int end = 0; end < 2; end++) {
        const Corner *corner = corner_on(&proposal->corners, proposal->evidence, clue->view, clue->stroke, end,
                                         &guessed->surface, clue->rim.points[RIM_POINTS / 2]);
        claim->anchors += corner != NULL;
        claim->yields |= !guessed->is_candidate && guessed->surface.kind == SURFACE_PLANE;
        if (corner && !repeated)
            note_end(tally, corner, clue->view);
    }
    if (repeated)
        return;
    if (vec_distance(curve_start(curve), curve_end(curve)) > proposal->evidence->tolerance.drawn)
        tally->inexact_ends += 2 - claim->anchors;
    tally->strokes++;
    tally->lines += curve->kind == CURVE_LINE;
    tally->in_view[clue->view]++;
}

static bool runs_smoothly_into_something(const Surface *surface, const Corner *corner) {
    Vec normal = surface_normal(surface, corner->point);
    EACH (const Vec, other, corner->normals)
        if (vec_sine(normal, *other) < EDGE_ON_COSINE)
            return true;
    return false;
}

// A face's border goes on from every corner: along another edge, or unseen where the face is tangent to the next.
static double signs_from_ends(const Surface *surface, const Tally *tally) {
    int smooth = 0, dead = 0;
    for (int i = 0; i < tally->end_count; i++) {
        bool is_smooth = runs_smoothly_into_something(surface, tally->ends[i].corner);
        smooth += is_smooth;
        dead += !is_smooth && !tally->ends[i].passed;
    }
    return FOR_SMOOTH_ENDS * (smooth >= 2) - AGAINST_DEAD_ENDS * dead / greater(tally->end_count, 1) -
           AGAINST_INEXACT_ENDS * tally->inexact_ends / (2 * tally->strokes);
}

static void examine(const Proposal *proposal, Guess *guessed) {
    Tally tally = {0};
    double weight = 0;
    EACH (Claim, claim, guessed->claims) {
        tally_claim(proposal, guessed, claim, &tally);
        weight += claim->weight / guessed->claims.count;
    }
    run_spend(proposal->arena->run, 1 + guessed->claims.count / 4);
    int views = 0, edges = 0;
    for (int v = 0; v < proposal->evidence->view_count; v++) {
        views += tally.in_view[v] > 0;
        edges = tally.in_view[v] > edges ? tally.in_view[v] : edges;
    }
    guessed->examined = true;
    // Any number of planes go through one line.
    if (guessed->surface.kind == SURFACE_PLANE && edges < 2 && tally.lines == tally.strokes) {
        guessed->signs = -INFINITY;
        return;
    }
    guessed->signs = ODDS_AT_FIRST + FOR_TWO_VIEWS * lesser(views, 2) + FOR_TWO_EDGES * lesser(edges, 2) +
                     FOR_EACH_SILHOUETTE *
                         lesser(exact_silhouettes(proposal, &guessed->surface, guessed->room), TELLING_SILHOUETTES) +
                     FOR_MEAN_WEIGHT * lesser(weight, TELLING_WEIGHT) -
                     AGAINST_CYLINDER * (guessed->surface.kind == SURFACE_CYLINDER) -
                     AGAINST_ONLY_LINES * (tally.lines == tally.strokes) + signs_from_ends(&guessed->surface, &tally);
}

static double doubt_of(const Proposal *proposal, Guess *guessed) {
    double fit = 0;
    EACH (const Claim, claim, guessed->claims)
        fit += (claim->weight - proposal->clues->all.at[claim->clue].best_weight) / guessed->claims.count;
    if (fit < HOPELESS_FIT && !guessed->is_candidate)
        return INFINITY;
    if (!guessed->examined)
        examine(proposal, guessed);
    // The planes have first call on the clues.
    return guessed->is_candidate && guessed->surface.kind == SURFACE_PLANE ? -INFINITY
                                                                           : -guessed->signs - FOR_CLOSEST_FIT * fit;
}

static int compare_guesses(const void *left, const void *right) {
    int order = compare_doubles(left, right);
    return order ? order : ((const Guess *)left)->order - ((const Guess *)right)->order;
}

// An edge has two faces, which are not nearly the same.
static bool is_open(const Clues *clues, const Claim *claim) {
    int faces = 0;
    EACH (const Claim, earlier, clues->all.at[claim->clue].admitted) {
        if (claim->weight - earlier->weight + CLEARLY_CLOSER * (claim->anchors - earlier->anchors) >= CLEARLY_CLOSER)
            continue;
        if (vec_sine(earlier->normal, claim->normal) < DISTINCT_SINE)
            return false;
        faces += !earlier->yields;
    }
    return faces < 2;
}

static bool adds_enough(const Proposal *proposal, const Guess *guessed) {
    double fresh = 0, total = 0;
    EACH (const Claim, claim, guessed->claims) {
        double weight = proposal->clues->all.at[claim->clue].explained ? 0 : claim->weight;
        fresh += is_open(proposal->clues, claim) ? weight : 0;
        total += weight;
    }
    double most_doubt = proposal->round == ROUND_WIDE ? MOST_DOUBT_IF_WIDE : MOST_DOUBT;
    return fresh >= LEAST_NEW_WEIGHT && fresh >= LEAST_NEW_SHARE * total &&
           guessed->doubt - FOR_ALL_NEW * fresh / total < most_doubt;
}

// The same surface, found again from another stroke, may reach further.
static bool extends_candidate(const Proposal *proposal, const Guess *guessed) {
    return guessed->doubt < MOST_DOUBT_IF_WIDE &&
           find_candidate(proposal, &guessed->surface, box_common(guessed->room, proposal->bounds),
                          proposal->evidence->tolerance.drawn) >= 0;
}

// A later guess may be better than an earlier one, so all are judged afresh.
static void withdraw_guesses(Proposal *proposal) {
    int kept = 0;
    EACH (const Candidate, candidate, proposal->candidates)
        if (!candidate->guessed)
            proposal->candidates.at[kept++] = *candidate;
    proposal->candidates.count = kept;
    EACH (Clue, clue, proposal->clues->all)
        clue->admitted.count = 0;
}

// They stay candidates whatever they explain, but compete for the clues.
static void weigh_new_candidates(Proposal *proposal) {
    Clues *clues = proposal->clues;
    for (; clues->weighed < proposal->candidates.count; clues->weighed++) {
        const Candidate *candidate = &proposal->candidates.at[clues->weighed];
        int before = clues->guesses.count;
        guess(proposal, candidate->tiling.surface, candidate->box, candidate->box);
        if (clues->guesses.count == before)
            continue;
        LAST(clues->guesses).is_candidate = true;
        EACH (Claim, claim, LAST(clues->guesses).claims)
            claim->yields = proposal->round == ROUND_WIDE;
    }
}

static void admit(Proposal *proposal, const Guess *guessed) {
    int before = proposal->candidates.count;
    if (!guessed->is_candidate && propose_guess(proposal, guessed->surface, guessed->room) == before)
        LAST(proposal->candidates).guessed = true;
    EACH (const Claim, claim, guessed->claims)
        if (is_open(proposal->clues, claim))
            PUSH(proposal->arena, proposal->clues->all.at[claim->clue].admitted, *claim);
}

void admit_guesses(Proposal *proposal) {
    Clues *clues = proposal->clues;
    withdraw_guesses(proposal);
    weigh_new_candidates(proposal);
    note_normals(proposal->arena, proposal->evidence, &proposal->candidates, &proposal->corners);
    EACH (Guess, guessed, clues->guesses)
        guessed->doubt = doubt_of(proposal, guessed);
    SORT(clues->guesses, compare_guesses);
    EACH (const Guess, guessed, clues->guesses) {
        if (guessed->doubt == INFINITY)
            break;
        if (guessed->is_candidate || adds_enough(proposal, guessed) || extends_candidate(proposal, guessed))
            admit(proposal, guessed);
    }
}
