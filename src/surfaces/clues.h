// The edges and outlines against which guessed surfaces are weighed.
#ifndef ORTHO_SURFACES_CLUES_H
#define ORTHO_SURFACES_CLUES_H

#include "surfaces/proposal.h"
#include "surfaces/rims.h"

// A clue must stray this many times the matching distance from a point, or from an axis, to say anything.
enum { TELLING_LENGTH = 6 };

// A surface through the middle of a clue.
typedef struct {
    Vec normal;
    int clue;
    int anchors;   // the ends of the clue's stroke through which the surface passes exactly
    double weight; // the logarithm of the clue's breadth over the misfit
    bool yields;   // it takes no face's place: a guessed plane, which any flat edge gives, or what a round has tried
} Claim;
typedef ARRAY(Claim) Claims;

// What a piece of a stroke may stand for, unless it is a line along an axis. Few surfaces carry one by chance.
typedef struct {
    Box box;
    Rim rim; // flat, for an outline
    double breadth;
    int view, stroke;
    bool explained;     // by an earlier round, so that it can speak for a guess but needs none
    double best_weight; // of all claims
    Claims admitted;
} Clue;

typedef struct {
    double doubt; // the logarithm of the odds against it
    int order;
    Surface surface;
    Box room;
    Claims claims;
    bool is_candidate, examined;
    double signs; // the part of the odds that no other guess changes
} Guess;

typedef struct Clues {
    ARRAY(Clue) all; // open edges, then explained ones, then outlines
    int first_explained, first_outline;
    BoxTree open_tree, explained_tree, outline_tree;
    ARRAY(Guess) guesses;
    int weighed; // of the candidates
} Clues;

static inline const Stroke *clue_stroke(const Evidence *evidence, const Clue *clue) {
    return &evidence->views[clue->view].view->strokes.at[clue->stroke];
}

// A rim is made from two strokes, and so may be further off than either.
static inline double rim_reach(const Evidence *evidence, const Clue *clue) {
    return 1.6 * fit_reach(evidence, clue_stroke(evidence, clue), FIT_LOOSE);
}

#endif
