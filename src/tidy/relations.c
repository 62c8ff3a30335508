#include "tidy/relations.h"

#include "base/tolerance.h"

enum { MOST_AT_NODE = 16, MOST_MATCHES = 32, MOST_COMPARED = 64 };
static const double KINK_REACH = 2;         // how far a tangent point may lie from the node, in units of the noise
static const double WIDEST_KINK = 0.2;      // radians
static const double COMMON_ANGLE = PI / 12; // drafters favour its multiples
static const double UNSEEN_REACH = 0.5;     // of the noise, for a point that nothing in the view marks

typedef struct {
    Arena *arena;
    const Sketch *sketch;
    Relations found;
} Finder;

// The signed distance from the shape's line or conic, to first order, and the direction in which it grows.
static double offset_from(const Curve *curve, Vec point, Vec *normal) {
    Vec off = vec_sub(point, curve->origin);
    if (curve->kind == CURVE_LINE) {
        *normal = vec(-curve->u.y, curve->u.x, 0);
        return vec_dot(*normal, off);
    }
    Vec u = vec_scale(curve->u, 1 / vec_dot(curve->u, curve->u)),
        v = vec_scale(curve->v, 1 / vec_dot(curve->v, curve->v));
    Vec scaled = vec(vec_dot(off, u), vec_dot(off, v), 0), slope = vec_step(vec_scale(u, scaled.x), v, scaled.y);
    double reach = vec_length(scaled);
    *normal = vec_unit(slope);
    return reach > 0 ? (reach - 1) * reach / vec_length(slope) : -vec_length(curve->v);
}

// Of a line, or of an ellipse's major axis.
static double angle_of(const Sketch *sketch, const Shape *shape) {
    Curve curve = shape_curve(sketch, shape);
    return atan2(curve.u.y, curve.u.x);
}

double relation_residual(const Sketch *sketch, const Relation *relation) {
    Curve first = shape_curve(sketch, relation->first);
    Vec normal, other_normal;
    if (relation->kind == RELATION_EXTREME) {
        int k = relation->extreme->coordinate;
        return first.origin.at[k] + relation->extreme->side * vec_length(vec(first.u.at[k], first.v.at[k], 0)) -
               sketch->values.at[relation->extreme->unknown];
    }
    if (relation->kind == RELATION_PARALLEL) {
        double other = relation->second ? relation->sense * angle_of(sketch, relation->second) : 0;
        return relation->lever * remainder(angle_of(sketch, relation->first) - other - relation->angle, PI / 2);
    }
    double offset = offset_from(&first, node_point(sketch, relation->node), &normal);
    if (relation->kind == RELATION_ON)
        return offset;
    Curve second = shape_curve(sketch, relation->second);
    offset_from(&second, node_point(sketch, relation->node), &other_normal);
    return relation->lever * flat_cross(normal, other_normal);
}

static bool is_square_line(const Shape *shape) {
    return shape->kind == SHAPE_LINE &&
           (shape->ends[0].at[0] == shape->ends[1].at[0] || shape->ends[0].at[1] == shape->ends[1].at[1]);
}

static bool ends_at(const Shape *shape, Node node) {
    return !conic_is_closed(&shape->stroke->curve) &&
           (same_node(shape->ends[0], node) || same_node(shape->ends[1], node));
}

// Toward the centre of curvature, and as long as the curvature.
static Vec bend_at(const Curve *curve, Vec point) {
    double t = curve_nearest(curve, point);
    Vec velocity = curve_velocity(curve, t);
    return vec_scale(vec_across(curve_motion(curve, t).acceleration, vec_unit(velocity)),
                     1 / vec_dot(velocity, velocity));
}

static double angle_doubt(const Sketch *sketch, const Shape *shape) {
    const Curve *curve = &shape->stroke->curve;
    if (shape->kind == SHAPE_LINE)
        return is_square_line(shape) ? 0 : sketch->noise / (curve->to - curve->from);
    return curve->kind == CURVE_CIRCLE
               ? 0
               : sketch->noise / greater(sketch->noise, vec_length(curve->u) - vec_length(curve->v));
}

static void add_if_tangent(Finder *finder, Node node, const Shape *first, const Shape *second) {
    const Sketch *sketch = finder->sketch;
    Vec point = node_point(sketch, node);
    double bend = vec_distance(bend_at(&first->stroke->curve, point), bend_at(&second->stroke->curve, point));
    Relation relation = {RELATION_TANGENT, false, first, second, node, .lever = 1};
    double doubt = KINK_REACH * sketch->noise * bend + (first->kind == SHAPE_LINE ? angle_doubt(sketch, first) : 0) +
                   (second->kind == SHAPE_LINE ? angle_doubt(sketch, second) : 0);
    if (bend * sketch->noise <= ROUNDING || fabs(relation_residual(sketch, &relation)) > lesser(doubt, WIDEST_KINK))
        return;
    relation.lever = 1 / bend;
    PUSH(finder->arena, finder->found, relation);
}

static void relate_node(Finder *finder, const SketchView *view, Node node) {
    const Sketch *sketch = finder->sketch;
    Vec point = node_point(sketch, node);
    Box near = box_around(point, 2 * sketch->noise);
    const Shape *through[MOST_AT_NODE];
    int count = 0;
    EACH_NEAR (i, view->tree, near) {
        const Shape *shape = &view->shapes[i];
        bool own = ends_at(shape, node);
        if (shape->kind == SHAPE_FREE || count == MOST_AT_NODE ||
            (!own && curve_distance(&shape->stroke->curve, point) > sketch->noise))
            continue;
        through[count++] = shape;
        if (shape->kind == SHAPE_CONIC || !own)
            PUSH(finder->arena, finder->found, (Relation){RELATION_ON, true, shape, .node = node});
    }
    for (int a = 0; a < count; a++)
        for (int b = 0; b < a; b++)
            add_if_tangent(finder, node, through[a], through[b]);
}

// A slanted line or an ellipse. Its angle is folded into [0, PI / 4], so that lines which are parallel, at right angles
// or mirror images, in whichever views, have the same.
typedef struct {
    double folded, sense, doubt;
    const Shape *shape;
    const SketchView *view;
    int order;
} Slant;
typedef ARRAY(Slant) Slants;

static int compare_doubts(const void *first, const void *second) {
    const Slant *a = first, *b = second;
    return a->doubt != b->doubt ? compare_doubles(&a->doubt, &b->doubt) : a->order - b->order;
}

static Slants slants_of(Finder *finder) {
    Slants slants = {0};
    EACH (const SketchView, view, finder->sketch->views)
        for (const Shape *shape = view->shapes; shape < view->shapes + view->plane->strokes.count; shape++) {
            double doubt = shape->kind == SHAPE_FREE ? 0 : angle_doubt(finder->sketch, shape);
            if (doubt <= 0 || doubt > WIDEST_KINK)
                continue;
            double angle = remainder(angle_of(finder->sketch, shape), PI / 2);
            PUSH(finder->arena, slants, (Slant){fabs(angle), copysign(1, angle), doubt, shape, view, slants.count});
        }
    SORT(slants, compare_doubts);
    return slants;
}

static bool is_in_line(const Sketch *sketch, const Slant *slant, const Slant *other) {
    if (slant->view != other->view || slant->shape->kind != SHAPE_LINE || other->shape->kind != SHAPE_LINE)
        return false;
    Curve line = shape_curve(sketch, slant->shape), surer = shape_curve(sketch, other->shape);
    Vec a = curve_start(&line), b = curve_end(&line);
    Vec far = vec_distance(surer.origin, a) > vec_distance(curve_end(&surer), a) ? surer.origin : curve_end(&surer);
    Curve whole = curve_line(far, vec_distance(far, a) > vec_distance(far, b) ? a : b);
    Vec points[] = {a, b, surer.origin, curve_end(&surer)};
    for (int i = 0; i < LENGTH(points); i++)
        if (fabs(flat_cross(whole.u, vec_sub(points[i], far))) > sketch->noise)
            return false;
    return true;
}

// Lines of about one angle, the surest first.
typedef struct {
    Slants members;
} Family;
typedef ARRAY(Family) Families;

static Family *nearest_family(const Families *families, const Slant *slant) {
    Family *nearest = NULL;
    double least = slant->doubt;
    EACH (Family, family, *families)
        if (fabs(family->members.at[0].folded - slant->folded) <= least) {
            least = fabs(family->members.at[0].folded - slant->folded);
            nearest = family;
        }
    return nearest;
}

static void join_family(Finder *finder, Family *family, const Slant *slant) {
    const Slant *head = family->members.at;
    PUSH(finder->arena, finder->found,
         (Relation){RELATION_PARALLEL, false, slant->shape, head->shape, .sense = slant->sense * head->sense,
                    .lever = finder->sketch->noise / slant->doubt});
    for (int i = 0; i < family->members.count && i < MOST_COMPARED; i++)
        if (is_in_line(finder->sketch, slant, &head[i])) {
            for (int end = 0; end < 2; end++)
                PUSH(finder->arena, finder->found,
                     (Relation){RELATION_ON, false, head[i].shape, .node = slant->shape->ends[end]});
            break;
        }
    PUSH(finder->arena, family->members, *slant);
}

static Relation common_angle(const Sketch *sketch, const Slant *slant) {
    return (Relation){RELATION_PARALLEL, false, slant->shape,
                      .angle = slant->sense * COMMON_ANGLE * rint(slant->folded / COMMON_ANGLE),
                      .lever = sketch->noise / slant->doubt};
}

static Families relate_slants(Finder *finder) {
    Slants slants = slants_of(finder);
    Families families = {0};
    EACH (const Slant, slant, slants) {
        run_poll(finder->arena->run);
        Family *family = nearest_family(&families, slant);
        if (slant->shape->kind == SHAPE_CONIC && slant->folded <= slant->doubt) {
            PUSH(finder->arena, finder->found, common_angle(finder->sketch, slant));
        } else if (family) {
            join_family(finder, family, slant);
        } else {
            PUSH(finder->arena, families, (Family){0});
            PUSH(finder->arena, LAST(families).members, *slant);
        }
    }
    return families;
}

static void relate_unseen_point(Finder *finder, const SketchView *view, Node node) {
    Vec point = node_point(finder->sketch, node);
    double reach = UNSEEN_REACH * finder->sketch->noise;
    Box near = box_around(point, 2 * finder->sketch->noise);
    EACH_NEAR (i, view->tree, near) {
        const Shape *shape = &view->shapes[i];
        if (shape->kind == SHAPE_FREE || is_square_line(shape) || ends_at(shape, node))
            continue;
        Curve curve = shape_curve(finder->sketch, shape);
        if (curve_distance(&curve, point) <= reach &&
            curve_distance(&shape->stroke->curve, point) <= finder->sketch->noise)
            PUSH(finder->arena, finder->found, (Relation){RELATION_ON, false, shape, .node = node});
    }
}

// Two views fix a corner in space, and the third may show it only as some point in the middle of a curve.
static void relate_corners(Finder *finder, const SketchView *view, const SketchView *with_x, const SketchView *with_y) {
    Arena *arena = finder->arena;
    Ints *heights = NEW(arena, Ints, finder->sketch->values.count); // for each depth, the y that it is seen with
    int y = plane_coordinate(with_y->plane, view->plane->axes[1]),
        x = plane_coordinate(with_x->plane, view->plane->axes[0]);
    EACH (const Node, node, with_y->nodes)
        if (heights[node->at[1 - y]].count < MOST_MATCHES)
            PUSH(arena, heights[node->at[1 - y]], node->at[y]);
    EACH (const Node, node, with_x->nodes) {
        run_poll(arena->run);
        EACH (const int, height, heights[node->at[1 - x]])
            relate_unseen_point(finder, view, (Node){{node->at[x], *height}});
    }
}

// The view that has one of this view's axes, and not the other.
static const SketchView *neighbour(const Sketch *sketch, const SketchView *view, int coordinate) {
    EACH (const SketchView, other, sketch->views)
        if (plane_coordinate(other->plane, view->plane->axes[coordinate]) >= 0 &&
            plane_coordinate(other->plane, view->plane->axes[1 - coordinate]) < 0)
            return other;
    return NULL;
}

Relations find_relations(Arena *arena, const Sketch *sketch) {
    Finder finder = {arena, sketch, {0}};
    EACH (const Extreme, extreme, sketch->extremes)
        PUSH(arena, finder.found, (Relation){RELATION_EXTREME, true, extreme->conic, .extreme = extreme});
    EACH (const SketchView, view, sketch->views)
        EACH (const Node, node, view->nodes) {
            run_poll(arena->run);
            relate_node(&finder, view, *node);
        }
    Families families = relate_slants(&finder);
    EACH (const SketchView, view, sketch->views)
        if (neighbour(sketch, view, 0) && neighbour(sketch, view, 1))
            relate_corners(&finder, view, neighbour(sketch, view, 0), neighbour(sketch, view, 1));
    EACH (const Family, family, families) {
        Relation relation = common_angle(sketch, family->members.at);
        if (fabs(relation_residual(sketch, &relation)) <= UNSEEN_REACH * sketch->noise)
            PUSH(arena, finder.found, relation);
    }
    return finder.found;
}
