#include "reconstruct/spaces.h"

#include "base/escape.h"

typedef struct {
    Arena *arena;
    const ortho_options *options;
    Stages *stages;
    Conversion conversion;
} Trial;

static void run_trial(void *data) {
    Trial *trial = data;
    trial->stages(trial->arena, trial->options, &trial->conversion);
}

static bool went_well(const Conversion *conversion) {
    return conversion->layout && conversion->status == ORTHO_OK;
}

// A solid that departs is better only than none.
static void try_alternative(Trial trial, Conversion *conversion) {
    Run *run = trial.arena->run;
    Failure failure = run_guarded(run, run_trial, &trial);
    if (failure != FAILURE_NONE && run->cancelled)
        run_fail(run, failure, "%s", run->message);
    bool departs = trial.conversion.status == ORTHO_DEPARTS && conversion->status == ORTHO_NO_SOLID;
    if (failure == FAILURE_NONE && (went_well(&trial.conversion) || departs))
        *conversion = trial.conversion;
    else
        arena_clear(trial.arena);
}

void convert_likeliest_space(Arena *arena, const ortho_options *options, Stages *stages, Conversion *conversion) {
    Conversion other = *conversion;
    other.drawing = conversion->drawing->alternative;
    stages(arena, options, conversion);
    if (other.drawing && !went_well(conversion))
        try_alternative((Trial){arena_child(arena), options, stages, other}, conversion);
    const char *omission = conversion->drawing->omission;
    if (omission && conversion->status != ORTHO_OK)
        conversion->message = printable(arena, arena_format(arena, "%s Without it: %s", omission, conversion->message));
}
