#include "page/figures.h"

#include "base/sets.h"
#include "drawing/polyline.h"

static const double SAME_STOP_SHARE = 1e-3; // of the page's `touch`

// On a crowded sheet the corner of a pictorial view may reach into another view's box. A plot lacks no lines, so each
// of its views has one outline that holds the rest.
static const double PLOTTED_OVERLAP = 0.8;

static int compare_larger_first(const void *a, const void *b) {
    const Figure *first = a, *second = b;
    double larger = figure_size(second), smaller = figure_size(first);
    int order = compare_doubles(&larger, &smaller);
    return order ? order : compare_ints(first->marks.at, second->marks.at);
}

Figures figures_touching(const Page *page) {
    int count = page->marks.count;
    int *group = sets_new(page->arena, count), *figure_of = NEW(page->arena, int, count);
    bool *covered = NEW(page->arena, bool, count); // within a box whose neighbours have been joined
    for (int i = 0; i < count; i++) {
        if (!mark_is_part(&page->marks.at[i]) || covered[i])
            continue;
        run_poll(page->arena->run);
        Box near = box_grow(page->marks.at[i].box, page->touch);
        EACH_NEAR (other, page->mark_tree, near) {
            if (mark_is_part(&page->marks.at[other]))
                sets_join(group, i, other);
            covered[other] |= box_encloses(page->marks.at[i].box, page->marks.at[other].box);
        }
    }
    Figures figures = {0};
    for (int i = 0; i < count; i++) {
        if (!mark_is_part(&page->marks.at[i]))
            continue;
        int first = sets_find(group, i);
        if (first == i) {
            figure_of[i] = figures.count;
            PUSH(page->arena, figures, (Figure){.box = box_empty()});
        }
        Figure *figure = &figures.at[figure_of[first]];
        figure->core = figure->box = box_join(figure->box, page->marks.at[i].box);
        PUSH(page->arena, figure->marks, i);
    }
    SORT(figures, compare_larger_first);
    return figures;
}

// Of the smaller box, along the axis where it is least.
static double share_in_common(Box a, Box b) {
    Vec common = box_span(box_common(a, b));
    double least = 1;
    for (int axis = 0; axis < 2; axis++) {
        double span = lesser(box_span(a).at[axis], box_span(b).at[axis]);
        least = span > 0 ? lesser(least, common.at[axis] / span) : least;
    }
    return least;
}

// Lets each group's box swallow those that it overlaps, for as long as it grows. Returns whether any did. A group's
// box is kept at its first figure.
static bool join_overlapping(Arena *scratch, Box *boxes, int *group, int count, double least_share) {
    BoxTree tree = box_tree_build(scratch, boxes, count, sizeof *boxes);
    bool joined = false;
    for (int i = 0; i < count; i++) {
        for (Box searched = box_empty(); group[i] == i && !box_encloses(searched, boxes[i]);) {
            run_poll(scratch->run);
            searched = boxes[i];
            EACH_NEAR (other, tree, searched) {
                int own = sets_find(group, i), found = sets_find(group, other);
                if (least_share > 0 && share_in_common(boxes[own], boxes[found]) < least_share)
                    continue;
                joined |= own != found;
                boxes[own] = boxes[found] = box_join(boxes[own], boxes[found]);
                sets_join(group, own, found);
            }
        }
    }
    arena_clear(scratch);
    return joined;
}

Figures figures_merge(const Page *page, Figures figures) {
    Arena *scratch = arena_child(page->arena);
    Box *boxes = NEW(page->arena, Box, figures.count);
    int *group = sets_new(page->arena, figures.count), *figure_of = NEW(page->arena, int, figures.count);
    for (int i = 0; i < figures.count; i++)
        boxes[i] = figures.at[i].box;
    while (join_overlapping(scratch, boxes, group, figures.count, page->drawing->plotted ? PLOTTED_OVERLAP : 0))
        continue;
    Figures merged = {0};
    for (int i = 0; i < figures.count; i++) {
        int first = sets_find(group, i);
        if (first == i) {
            figure_of[i] = merged.count;
            PUSH(page->arena, merged, (Figure){.box = boxes[i], .core = boxes[i]});
        }
        EACH (const int, mark, figures.at[i].marks)
            PUSH(page->arena, merged.at[figure_of[first]].marks, *mark);
    }
    EACH (Figure, figure, merged)
        SORT(figure->marks, compare_ints);
    SORT(merged, compare_larger_first);
    return merged;
}

const Doubles *figure_stops(const Page *page, Figure *figure, int axis) {
    Doubles *stops = &figure->stops[axis];
    if (stops->count)
        return stops;
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        PUSH(page->arena, *stops, mark->box.low.at[axis]);
        PUSH(page->arena, *stops, mark->box.high.at[axis]);
        if (mark_is_circle(mark)) {
            PUSH(page->arena, *stops, mark->curve.origin.at[axis]);
        } else if (!mark_is_line(mark)) {
            PUSH(page->arena, *stops, mark_end(mark, 0).at[axis]);
            PUSH(page->arena, *stops, mark_end(mark, 1).at[axis]);
        }
    }
    sort_distinct(stops, SAME_STOP_SHARE * page->touch);
    return stops;
}

Doubles figure_crossings(const Page *page, const Figure *figure, int axis, double coordinate) {
    Doubles crossings = {0};
    EACH (const int, index, figure->marks) {
        const Mark *mark = &page->marks.at[*index];
        if (mark->box.low.at[axis] > coordinate || mark->box.high.at[axis] < coordinate)
            continue;
        Vecs points = polyline_of(page->arena, &mark->curve, page_sag(page));
        for (int i = 1; i < points.count; i++) {
            double before = points.at[i - 1].at[axis] - coordinate, after = points.at[i].at[axis] - coordinate;
            if (before * after <= 0 && before != after)
                PUSH(page->arena, crossings,
                     vec_mix(points.at[i - 1], points.at[i], before / (before - after)).at[!axis]);
        }
    }
    SORT(crossings, compare_doubles);
    return crossings;
}

const Mark *figure_centre_line(const Page *page, const Figure *figure, int across, double coordinate) {
    const Mark *longest = NULL;
    Box line = figure->box;
    line.low.at[across] = coordinate - page->touch;
    line.high.at[across] = coordinate + page->touch;
    EACH_NEAR (i, page->mark_tree, line) {
        const Mark *mark = &page->marks.at[i];
        if (mark->judgement.role == ROLE_CENTRE_LINE && !mark->joined && mark_runs_along(mark, vec_axis(!across)) &&
            (!longest || mark_size(mark) > mark_size(longest)))
            longest = mark;
    }
    return longest;
}

Vec figure_round_middle(const Page *page, const Figure *figure) {
    Vec middle = box_middle(figure->box);
    double largest = figure_size(figure) / 4;
    EACH (const int, index, figure->marks) {
        const Curve *curve = &page->marks.at[*index].curve;
        if (curve->kind == CURVE_CIRCLE && curve_radius(curve) > largest) {
            largest = curve_radius(curve);
            middle = curve->origin;
        }
    }
    return middle;
}

void figure_refresh(const Page *page, Figure *figure) {
    int kept = 0;
    figure->box = box_empty();
    EACH (const int, index, figure->marks) {
        if (mark_is_part(&page->marks.at[*index])) {
            figure->box = box_join(figure->box, page->marks.at[*index].box);
            figure->marks.at[kept++] = *index;
        }
    }
    figure->marks.count = kept;
    figure->core = box_common(figure->core, figure->box);
    figure->stops[0].count = figure->stops[1].count = 0;
}

void figure_mirror(Page *page, Figure *figure, int across, double coordinate) {
    Transform mirror = transform_identity();
    (across ? &mirror.y : &mirror.x)->at[across] = -1;
    mirror.shift.at[across] = 2 * coordinate;
    EACH (const int, index, figure->marks) {
        Mark image = page->marks.at[*index];
        if (mark_runs_along(&image, vec_axis(!across)) && fabs(image.box.low.at[across] - coordinate) <= page->touch) {
            mark_set_aside(&page->marks.at[*index], ROLE_CENTRE_LINE, "it lies on the line of symmetry");
            continue;
        }
        image.curve = curve_transform(page->arena, &image.curve, &mirror);
        image.box = curve_box(&image.curve);
        PUSH(page->arena, figure->marks, page->marks.count);
        PUSH(page->arena, page->marks, image);
    }
    figure_refresh(page, figure);
    figure->core = figure->box;
    page_index(page);
}

void figure_set_aside(Page *page, const Figure *figure, Role role, const char *reason) {
    EACH (const int, index, figure->marks) {
        Mark *mark = &page->marks.at[*index];
        mark->judgement = (Judgement){role, reason};
    }
}
