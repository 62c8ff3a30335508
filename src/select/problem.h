// The choice of patches as a formula. Its models are the solids that show the drawing.
#ifndef ORTHO_SELECT_PROBLEM_H
#define ORTHO_SELECT_PROBLEM_H

#include "faces/measure.h"
#include "faces/scene.h"
#include "select/formula.h"
#include "select/select.h"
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

// A link on a line of sight.
typedef struct {
    double depth, distance;
    Vec point;
    int link;
    Literal clear[2]; // for each projection angle: the viewer can see it there; zero until looked at
} Sighting;
typedef ARRAY(Sighting) Sightings;

// A span of a stroke, and the links that may explain it.
typedef struct {
    int view, stroke;
    Sightings sightings;      // by rising depth
    Literal stray, wrong_pen; // the slips that excuse the whole stroke
} Demand;

typedef struct {
    Arena *arena;
    const Complex *complex;
    Scene scene;
    Formula formula;
    PatchLiterals *patches;
    LinkLiterals *links;
    Literal *shows; // for each link and view; zero until first asked for

    Literal flipped;        // the other projection angle is the right one
    Literal tangents_drawn; // every tangent edge is drawn
    Literal tangents_mixed; // some are, and some are not
    Wishes fidelity;        // to the drawing; they outrank all others
    bool fidelity_settled;  // no further departure is allowed
    Table missing_lines;
    ARRAY(Demand) demands;
    Wishes plausibility;

    // The rules that only matter for chosen patches are added when a model first has them.
    bool *patch_met, *link_met;
    Table probed_sheets;
    Measure *measures;   // of each patch; zero until first asked for
    signed char *choice; // of the last model

    Passings passings;
    Events events;
    Ints literals;
} Problem;

// NULL if it is plain at once that there is no model.
Problem *problem_of(Arena *arena, const Complex *complex);

// Answers yes only with a model that is one sound solid, which is then in `choice`.
Answer problem_solve(Problem *problem, Question question);

// The steps of work that the run has taken. Limits on effort are set in these, and so hold alike on every machine.
static inline long effort_so_far(const Problem *problem) {
    return problem->arena->run->work;
}

// topology.c
void require_closed_surface(Problem *problem);
Literal link_used(Problem *problem, int link);
Literal link_sharp(Problem *problem, int link); // its patches cross
Literal link_joint(Problem *problem, int link); // its patches lie on different surfaces

// sight.c
Literal link_shows(Problem *problem, int link, int view, Vec point);      // as a sharp edge, a silhouette or a cut
void look_at(Problem *problem, int view, Sighting *sightings, int count); // given by rising depth

static inline Literal angle_is(const Problem *problem, int flip) {
    return flip ? problem->flipped : -problem->flipped;
}

// strokes.c
bool find_sightings(Problem *problem); // false if a stroke that must be explained has no link on it
void require_strokes_explained(Problem *problem);
void require_pens(Problem *problem);

// undrawn.c
void require_edges_drawn(Problem *problem);
void require_hidden_where_undrawn(Problem *problem, int link);

// material.c
void require_hatches(Problem *problem);
void require_material_behind(Problem *problem, int patch);
void forbid_piercing(Problem *problem, int patch);
void forbid_separate_bodies(Problem *problem); // those that no choice of patches could join
bool require_one_body(Problem *problem);       // true if the last model has it

// callouts.c
void require_called_faces(Problem *problem);

// A literal that lets the solid depart from the drawing at a price; NEVER if it may not.
Literal allow_slip(Problem *problem, int cost);

#endif
