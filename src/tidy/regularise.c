#include "tidy/regularise.h"

#include "tidy/relations.h"
#include "tidy/solver.h"

// How far an unknown may be moved for one relation, in units of the noise.
static const double CERTAIN_ALLOWANCE = 1.5, LIKELY_ALLOWANCE = 0.75;

typedef struct {
    const Sketch *sketch;
    const Relation *relations;
} Context;

static double residual_of(const void *data, int index) {
    const Context *context = data;
    return relation_residual(context->sketch, &context->relations[index]);
}

static void depend_on(Equation *equation, const int *unknowns, int count) {
    for (int i = 0; i < count; i++) {
        Ints known = {equation->unknowns, equation->unknown_count, MOST_UNKNOWNS};
        if (!ints_contain(&known, unknowns[i]))
            equation->unknowns[equation->unknown_count++] = unknowns[i];
    }
}

static void depend_on_shape(Equation *equation, const Shape *shape) {
    if (shape->kind == SHAPE_LINE) {
        depend_on(equation, shape->ends[0].at, 2);
        depend_on(equation, shape->ends[1].at, 2);
    } else {
        depend_on(equation, shape->centre.at, 2);
        depend_on(equation, (int[]){shape->major, shape->minor, shape->turn}, shape->major == shape->minor ? 1 : 3);
    }
}

static Equation equation_of(const Relation *relation, double noise) {
    bool sure = relation->certain || relation->kind == RELATION_TANGENT;
    Equation equation = {.allowance = noise * (sure ? CERTAIN_ALLOWANCE : LIKELY_ALLOWANCE)};
    depend_on_shape(&equation, relation->first);
    if (relation->second)
        depend_on_shape(&equation, relation->second);
    if (relation->kind == RELATION_EXTREME)
        depend_on(&equation, &relation->extreme->unknown, 1);
    else if (relation->kind != RELATION_PARALLEL)
        depend_on(&equation, relation->node.at, 2);
    return equation;
}

static Curve solved_conic(const Sketch *sketch, const Shape *shape) {
    const Curve *drawn = &shape->stroke->curve;
    Curve conic = shape_curve(sketch, shape);
    conic = curve_conic(conic.origin, conic.u, conic.v, conic.from, conic.to);
    if (conic_is_closed(drawn) || conic.kind == CURVE_LINE)
        return conic;
    double from = curve_nearest(&conic, node_point(sketch, shape->ends[0]));
    double to = curve_nearest(&conic, node_point(sketch, shape->ends[1]));
    return curve_part(&conic, from, from + clamp(angle_from(to - from, drawn->to - drawn->from - PI), 0, TAU));
}

static Stroke solved_stroke(const Sketch *sketch, const Shape *shape) {
    Stroke stroke = *shape->stroke;
    stroke.curve = shape->kind == SHAPE_CONIC ? solved_conic(sketch, shape) : shape_curve(sketch, shape);
    // A line or an arc is fixed by its relations; other curves follow from surfaces, in ways that none of them states.
    bool fixed = stroke.curve.kind == CURVE_LINE || stroke.curve.kind == CURVE_CIRCLE;
    stroke.slack = fixed ? 0 : stroke.slack + sketch->noise;
    return stroke;
}

double regularise(Arena *arena, Planes *planes, double noise) {
    Arena *scratch = arena_child(arena);
    Sketch sketch = sketch_of(scratch, planes, noise);
    Relations relations = find_relations(scratch, &sketch);
    Context context = {&sketch, relations.at};
    System system = {NEW(scratch, Equation, relations.count), relations.count, residual_of, &context};
    for (int i = 0; i < relations.count; i++)
        system.equations[i] = equation_of(&relations.at[i], noise);
    solve_nearest(scratch, &(Unknowns){sketch.values.at, sketch.doubts.at, sketch.values.count}, &system, noise);
    double left = 0;
    EACH (const Relation, relation, relations)
        if (relation->certain)
            left = greater(left, lesser(fabs(relation_residual(&sketch, relation)), noise));
    for (int p = 0; p < planes->count; p++)
        for (int i = 0; i < planes->at[p].strokes.count; i++)
            planes->at[p].strokes.at[i] = solved_stroke(&sketch, &sketch.views.at[p].shapes[i]);
    arena_clear(scratch);
    return left;
}
