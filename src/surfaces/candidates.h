// The surfaces on which faces may lie. A false candidate costs time; a missing one loses the part.
#ifndef ORTHO_SURFACES_CANDIDATES_H
#define ORTHO_SURFACES_CANDIDATES_H

#include "geometry/tiling.h"
#include "views/evidence.h"

enum { CHAMFER_RUNS = 7 };

typedef struct {
    Box box; // holds all its faces
    Tiling tiling;
    ViewSet cuts; // not a surface of the part, but the cutting plane of these views
    bool guessed;
    int run;        // chamfers with the same number follow each other round an edge; zero for other surfaces
    bool run_shows; // another view has the slant of that run
    bool assumed;   // no view shows its slope: only custom gives it
} Candidate;
typedef ARRAY(Candidate) Candidates;

static inline const Surface *surface_of(const Candidates *candidates, int index) {
    return &candidates->at[index].tiling.surface;
}

// Each round adds to the plain one.
typedef enum {
    ROUND_PLAIN,    // what the lines and arcs show directly
    ROUND_SLANTED,  // oblique axes, and fillets that no view shows in profile
    ROUND_WIDE,     // the same on weaker evidence
    ROUND_FREEFORM, // surfaces swept from ellipses and splines
    ROUNDS
} Round;

// What a round that failed hands to the next.
typedef struct {
    const bool *explained; // for each of the evidence's pieces; no surface is guessed for the sake of these
    int unexplained_strokes;
    Candidates guesses;
} Lead;

// `lead` may be empty.
Candidates propose_surfaces(Arena *arena, const Evidence *evidence, Round round, const Lead *lead);

#endif
