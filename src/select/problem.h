// The choice of patches as a formula. Its models are the solids that show the drawing.
#ifndef ORTHO_SELECT_PROBLEM_H
#define ORTHO_SELECT_PROBLEM_H

#include "faces/scene.h"
#include "select/formula.h"
#include "views/cover.h"

// Something that should hold, and what it costs if it does not.
typedef struct {
    Literal literal;
    int weight;
} Wish;
typedef ARRAY(Wish) Wishes;

typedef struct {
    Literal facing[2]; // chosen with its normal out of, or into, the material
    Literal chosen;
} PatchLiterals;

// Zero until first asked for.
typedef struct {
    Literal used, sharp, joint;
} LinkLiterals;

typedef struct {
    Arena *arena;
    const Complex *complex;
    Scene scene;
    Formula formula;
    PatchLiterals *patches;
    LinkLiterals *links;

    Literal flipped;        // the other projection angle is the right one
    Literal tangents_drawn; // every tangent edge is drawn
    Literal tangents_mixed; // some are, and some are not
    Wishes fidelity;        // to the drawing; they outrank all others
    bool fidelity_settled;  // no further departure is allowed
    Table missing_lines;
    Wishes plausibility;

    // The rules that only matter for chosen patches are added when a model first has them.
    bool *patch_met, *link_met;
    signed char *choice; // of the last model

    Passings passings;
    Events events;
    Ints literals;
} Problem;

// What a departure from the drawing costs. The lesser ones only decide between equals.
enum { COST_OF_SLIP = 10, COST_OF_MIXED_TANGENTS = 6, COST_OF_FLIP = 3 };

Problem *problem_of(Arena *arena, const Complex *complex);

// Answers yes only with a model that is one sound solid, which is then in `choice`.
Answer problem_solve(Problem *problem, Question question);

// topology.c
void require_closed_surface(Problem *problem);
Literal link_used(Problem *problem, int link);
Literal link_sharp(Problem *problem, int link); // its patches cross
Literal link_joint(Problem *problem, int link); // its patches lie on different surfaces

// sight.c
void require_views(Problem *problem);
void require_hidden_where_undrawn(Problem *problem, int link);

// material.c
void require_hatches(Problem *problem);
void require_material_behind(Problem *problem, int patch);
void forbid_piercing(Problem *problem, int patch);
bool require_one_body(Problem *problem); // true if the last model has it

// A literal that lets the solid depart from the drawing at a price; NEVER if it may not.
Literal allow_slip(Problem *problem, int cost);

#endif
