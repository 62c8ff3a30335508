// The views in terms of an estimate's quantities, and what the steps of the fit share.
#ifndef ORTHO_SIZES_MODEL_H
#define ORTHO_SIZES_MODEL_H

#include "base/tolerance.h"
#include "sizes/estimate.h"
#include "sizes/sizes.h"
#include "tidy/plane.h"

// In standard deviations: how far out something may be that is surely meant, and that is probably meant.
#define SURELY 7.0
#define PROBABLY 3.0

typedef struct {
    int at[2]; // the quantities that are its x and y
} ModelPoint;

// A stroke. Curves other than lines and arcs stay as they are drawn, and only their ends take part.
typedef struct {
    const Stroke *stroke;
    int view;
    ModelPoint ends[2]; // unless it is closed
    ModelPoint centre;
    int radius;
} Element;

typedef struct {
    const Plane *plane;
    Element *elements;       // one for each stroke
    ARRAY(ModelPoint) nodes; // where strokes end; each once
    BoxTree tree;            // of the strokes
} ModelView;

typedef enum { LEVEL_LINE, LEVEL_NODE, LEVEL_EXTREME, LEVEL_CENTRE } LevelKind;

// A place along one of the model's axes: `quantity`, plus `side` times `radius`.
typedef struct {
    double value; // as it was when the levels were last sorted
    LevelKind kind;
    int view;
    int quantity, radius, side;
    bool firm; // of a line, or of so much of a circle that it cannot be a stand-in for some other curve
} Level;
typedef ARRAY(Level) Levels;

typedef struct {
    Arena *arena;
    Estimate *estimate;
    const SizeWords *words;
    double scatter; // of most points
    double reach;   // within which two points may be one
    ARRAY(ModelView) views;
    ARRAY(Element *) arcs, slants; // the best known first
    Levels levels[3];
    Level bounds[3][2]; // the part's least and greatest level
    int bound_uses[3];
    ARRAY(Condition) incidences; // without which the views are unsound
} Model;

Model model_of(Arena *arena, const Planes *planes, const SizeWords *words, double scatter);

// Writes the estimate back into the strokes.
void model_apply(const Model *model, Arena *arena, Planes *planes);

// Sorts the levels by their present values.
void model_sort_levels(Model *model);

static inline Vec model_point(const Model *model, ModelPoint point) {
    return vec(estimate_value(model->estimate, point.at[0]), estimate_value(model->estimate, point.at[1]), 0);
}

static inline bool same_point(ModelPoint a, ModelPoint b) {
    return a.at[0] == b.at[0] && a.at[1] == b.at[1];
}

static inline bool element_is_line(const Element *element) {
    return element->stroke->curve.kind == CURVE_LINE;
}

static inline bool element_is_arc(const Element *element) {
    return element->stroke->curve.kind == CURVE_CIRCLE;
}

static inline bool element_is_slanted(const Element *element) {
    return element_is_line(element) && element->ends[0].at[0] != element->ends[1].at[0] &&
           element->ends[0].at[1] != element->ends[1].at[1];
}

// conditions.c
void condition_add(Condition *condition, int quantity, double factor);
void condition_add_level(Condition *condition, const Level *level, double factor);
Condition quantities_equal(int a, int b);
Condition levels_apart(const Level *from, const Level *to, double distance);
Condition points_apart(ModelPoint a, ModelPoint b, double distance);
Condition point_off_line(const Element *line, ModelPoint point, double offset);
Condition line_at_angle(const Model *model, const ModelPoint line[2], const ModelPoint *other, double sense,
                        double angle);
double level_value(const Model *model, const Level *level);

// The radius of a nearly straight arc would match any other by chance, and is far from linear in its errors.
bool has_telling_radius(Model *model, const Element *arc);

// The steps of the fit, in their order.
void impose_own_ends(Model *model);                                   // incidence.c
void impose_agreement(Model *model, bool firm);                       // equalities.c: between views
void impose_incidence(Model *model);                                  // incidence.c
void impose_flats(Model *model);                                      // flats.c
void impose_dimensions(Model *model, bool trusted);                   // stated.c
void impose_notes(Model *model);                                      // noted.c
void impose_equal_arcs(Model *model);                                 // equalities.c
void impose_roundness(Model *model);                                  // likewise
void impose_round_arcs(Model *model);                                 // round_values.c
void impose_round_spans(Model *model);                                // likewise
void impose_symmetry(Model *model);                                   // equalities.c
void impose_angles(Model *model);                                     // round_values.c
void impose_equal_levels(Model *model, bool firm, double deviations); // equalities.c
void impose_round_levels(Model *model);                               // round_values.c

// Every condition that names a bound of the part ties all the others that do, which would cost the cube of their
// number. So once a few have, the bounds are fixed where they then are.
void note_use_of_bounds(Model *model, int axis);

#endif
