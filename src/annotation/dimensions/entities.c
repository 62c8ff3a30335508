// Dimensions that the file has as such.
#include "annotation/dimensions/dimensions.h"
#include "base/text.h"

static const double ANGLE_ERROR = 2e-3; // radians

static bool is_placed_by(const Drawing *drawing, int entity, int dimension) {
    while (entity > dimension)
        entity = drawing->entities.at[entity].parent;
    return entity == dimension;
}

// An angle is read from what its block shows: an arc about the apex, and two arrowheads with their tips on that arc.
static bool measure_angle(const Page *page, Measure *measure) {
    const Drawing *drawing = page->drawing;
    const Curve *arc = NULL;
    for (int e = measure->entity + 1; e < drawing->entities.count && is_placed_by(drawing, e, measure->entity); e++)
        if (drawing->entities.at[e].kind == ENTITY_ARC && drawing->entities.at[e].curve_count)
            arc = &drawing->curves.at[drawing->entities.at[e].first_curve].curve;
    Vecs tips = {0};
    run_spend(page->arena->run, drawing->fills.count / 16);
    EACH (const Fill, fill, drawing->fills) {
        if (!arc || !is_placed_by(drawing, fill->entity, measure->entity))
            continue;
        Vec tip = fill->corners[0];
        for (int i = 1; i < fill->corner_count; i++)
            if (fabs(vec_distance(fill->corners[i], arc->origin) - curve_radius(arc)) <
                fabs(vec_distance(tip, arc->origin) - curve_radius(arc)))
                tip = fill->corners[i];
        PUSH(page->arena, tips, tip);
    }
    if (!arc || tips.count != 2 || !measure->sized)
        return false;
    Vec from = vec_sub(tips.at[0], arc->origin), to = vec_sub(tips.at[1], arc->origin);
    double angle = atan2(vec_length(vec_cross(from, to)), vec_dot(from, to));
    bool reflex = measure->size.number.value * DEGREE > PI, swapped = (vec_cross(from, to).z < 0) != reflex;
    measure->apex = arc->origin;
    measure->from = tips.at[swapped];
    measure->to = tips.at[!swapped];
    measure->measured = reflex ? TAU - angle : angle;
    measure->error = ANGLE_ERROR;
    return true;
}

void add_dimension_entities(Page *page) {
    EACH (const Dimension, dimension, page->drawing->dimensions) {
        if (!page_shows(page, dimension->entity))
            continue;
        bool automatic = !*dimension->override || strstr(dimension->override, "<>");
        Measure measure = {.entity = dimension->entity,
                           .kind = dimension->kind,
                           .from = dimension->from,
                           .to = dimension->to,
                           .direction = dimension->direction,
                           .of_arc = dimension->kind == DIMENSION_RADIUS || dimension->kind == DIMENSION_DIAMETER,
                           .place = dimension->text_place,
                           .measured = dimension->measured,
                           .factor = automatic ? dimension->factor : 0,
                           .text = *dimension->text || automatic ? dimension->text : dimension->override};
        if (dimension->kind == DIMENSION_DIAMETER)
            measure.from = vec_mix(dimension->from, dimension->to, 0.5);
        read_size(&measure);
        measure.sized &= (measure.size.sign == SIGN_DEGREES) == (dimension->kind == DIMENSION_ANGULAR);
        if (!*measure.text && measure.factor > 0 && measure.measured > 0) {
            measure.sized = true;
            measure.size = (SizeText){.number.value = measure.measured * measure.factor, .count = 1};
        }
        measure.certain = !measure.of_arc || names_one_circle(page, &measure);
        if (dimension->kind == DIMENSION_ANGULAR ? measure_angle(page, &measure) : measure.measured > 0)
            PUSH(page->arena, page->measures, measure);
    }
}
