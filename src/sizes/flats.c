// Where a flat or a slot cuts a round face, two views each show one coordinate of the edge. Together they lie on the
// face's circle, though a view without hidden lines has no corner there to say so.
#include "sizes/model.h"

static const double LEAST_SHARE = 0.2; // of the radius: nearer an outline, one coordinate says nothing of the other
static const double ON_CIRCLE = 4;     // standard deviations

// A visible line along the axis of the circles, at a place on one of the other axes.
typedef struct {
    double from, to;
    int place;
} Side;
typedef ARRAY(Side) Sides;

static Sides sides_across(const Model *model, int along, int across) {
    Sides sides = {0};
    EACH (const ModelView, view, model->views) {
        int k = view->plane->axes[1] == along;
        if (view->plane->axes[k] != along || view->plane->axes[!k] != across)
            continue;
        for (const Element *line = view->elements; line < view->elements + view->plane->strokes.count; line++) {
            if (!element_is_line(line) || line->stroke->pen != PEN_VISIBLE ||
                line->ends[0].at[!k] != line->ends[1].at[!k])
                continue;
            Box box = curve_box(&line->stroke->curve);
            PUSH(model->arena, sides, (Side){box.low.at[k], box.high.at[k], line->ends[0].at[!k]});
        }
    }
    return sides;
}

static void put_on_circles(Model *model, const ModelView *view, ModelPoint edge) {
    Vec point = model_point(model, edge);
    Box near = box_around(point, model->reach);
    EACH_NEAR (i, view->tree, near) {
        const Element *arc = &view->elements[i];
        const Curve *circle = &arc->stroke->curve;
        Vec out = vec_sub(point, circle->origin);
        if (!element_is_arc(arc) || !conic_is_closed(circle) || curve_distance(circle, point) > model->reach ||
            lesser(fabs(out.x), fabs(out.y)) < LEAST_SHARE * curve_radius(circle))
            continue;
        Condition on = points_apart(arc->centre, edge, 0);
        condition_add(&on, arc->radius, -1);
        estimate_impose(model->estimate, &on, ON_CIRCLE);
    }
}

void impose_flats(Model *model) {
    EACH (const ModelView, view, model->views) {
        const int *axes = view->plane->axes;
        int along = 3 - axes[0] - axes[1];
        Sides firsts = sides_across(model, along, axes[0]), seconds = sides_across(model, along, axes[1]);
        EACH (const Side, a, firsts) {
            run_spend(model->arena->run, seconds.count / 64);
            EACH (const Side, b, seconds)
                if (greater(fabs(a->from - b->from), fabs(a->to - b->to)) <= 2 * model->reach)
                    put_on_circles(model, view, (ModelPoint){{a->place, b->place}});
        }
    }
}
