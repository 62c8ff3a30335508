#include "drawing/clip.h"

#include "base/tolerance.h"
#include "drawing/polyline.h"

// Chords only bracket the crossings, which are then found on the curve itself.
#define BRACKET_SAG_SHARE 1e-4
enum { BISECTIONS = 50, EDGES_PER_STEP = 256 };

static bool is_upright_rectangle(const Vecs *loop) {
    if (loop->count != 4)
        return false;
    const Vec *at = loop->at;
    return (at[0].x == at[1].x && at[1].y == at[2].y && at[2].x == at[3].x && at[3].y == at[0].y) ||
           (at[0].y == at[1].y && at[1].x == at[2].x && at[2].y == at[3].y && at[3].x == at[0].x);
}

ClipRegion clip_region(Polygons loops, bool even_odd) {
    return (ClipRegion){.loops = loops,
                        .even_odd = even_odd,
                        .is_box = loops.count == 1 && is_upright_rectangle(loops.at),
                        .box = polygons_box(&loops)};
}

// Positive to the left of the line from `a` to `b`.
static double side_of(Vec a, Vec b, Vec point) {
    return vec_cross(vec_sub(b, a), vec_sub(point, a)).z;
}

bool clip_keeps(const ClipRegion *region, ClipSide side, Vec point, double margin) {
    if (!box_meets(region->box, box_around(point, margin)))
        return side == CLIP_KEEP_OUTSIDE;
    int winding = 0;
    EACH (const Vecs, loop, region->loops)
        for (int i = 0; i < loop->count; i++) {
            Vec a = loop->at[i], b = loop->at[(i + 1) % loop->count];
            if (segment_distance(point, a, b) <= margin)
                return true;
            if (a.y <= point.y && b.y > point.y && side_of(a, b, point) > 0)
                winding++;
            if (a.y > point.y && b.y <= point.y && side_of(a, b, point) < 0)
                winding--;
        }
    bool inside = region->even_odd ? winding % 2 != 0 : winding != 0;
    return inside == (side == CLIP_KEEP_INSIDE);
}

// The curve is on different sides of the line at `from` and at `to`.
static double crossing_between(const Curve *curve, double from, double to, Vec a, Vec b) {
    double first = side_of(a, b, curve_point(curve, from));
    if (curve->kind == CURVE_LINE)
        return from + (to - from) * first / (first - side_of(a, b, curve_point(curve, to)));
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (from + to) / 2;
        if ((side_of(a, b, curve_point(curve, middle)) > 0) == (first > 0))
            from = middle;
        else
            to = middle;
    }
    return (from + to) / 2;
}

static void add_crossings(Arena *arena, const Vecs *loop, const Curve *stretch, double reach, Doubles *cuts) {
    Vec start = curve_start(stretch), end = curve_end(stretch);
    Box near = box_join(box_around(start, reach), box_around(end, reach));
    for (int i = 0; i < loop->count; i++) {
        Vec a = loop->at[i], b = loop->at[(i + 1) % loop->count];
        if (!box_meets(near, box_add((Box){a, a}, b)) || (side_of(a, b, start) > 0) == (side_of(a, b, end) > 0))
            continue;
        double t = crossing_between(stretch, stretch->from, stretch->to, a, b);
        if (segment_distance(curve_point(stretch, t), a, b) <= reach)
            PUSH(arena, *cuts, clamp(t, stretch->from, stretch->to));
    }
}

// The parameters of the curve's ends, and of its crossings with the border, in rising order.
static Doubles find_cuts(Arena *arena, const ClipRegion *region, const Curve *curve, double sag, double margin) {
    Doubles samples = {0}, cuts = {0};
    curve_sample(arena, curve, sag, &samples);
    double reach = margin + (curve->kind == CURVE_LINE ? sag * ROUNDING / BRACKET_SAG_SHARE : sag);
    for (int i = 1; i < samples.count; i++) {
        Curve stretch = curve_part(curve, samples.at[i - 1], samples.at[i]);
        EACH (const Vecs, loop, region->loops) {
            run_spend(arena->run, 1 + loop->count / EDGES_PER_STEP);
            add_crossings(arena, loop, &stretch, reach, &cuts);
        }
    }
    PUSH(arena, cuts, curve->from);
    PUSH(arena, cuts, curve->to);
    SORT(cuts, compare_doubles);
    return cuts;
}

// Where a curve only touches the side that is kept, nothing of it is.
static void keep_part(Arena *arena, const Curve *curve, double from, double to, double margin, Curves *kept) {
    Curve part = curve_part(curve, from, to);
    bool whole = from == curve->from && to == curve->to;
    if (whole || (from < to && curve_length(&part) > greater(margin, ROUNDING * curve_length(curve))))
        PUSH(arena, *kept, part);
}

void clip_curve(Arena *arena, const ClipRegion *region, ClipSide side, const Curve *curve, double margin,
                Curves *kept) {
    Box box = curve_box(curve), reached = box_grow(region->box, margin);
    bool apart = !box_meets(box, reached);
    if (apart || (side == CLIP_KEEP_INSIDE && region->is_box && box_encloses(reached, box))) {
        if (apart == (side == CLIP_KEEP_OUTSIDE))
            PUSH(arena, *kept, *curve);
        return;
    }
    Doubles cuts = find_cuts(arena, region, curve, BRACKET_SAG_SHARE * box_diagonal(box), margin);
    double from = curve->from;
    for (int i = 1; i < cuts.count; i++) {
        double low = cuts.at[i - 1], high = cuts.at[i];
        // A curve that touches the border in its middle is not on it, so two places are tried.
        if (low == high || (clip_keeps(region, side, curve_point(curve, low + (high - low) / 3), margin) &&
                            clip_keeps(region, side, curve_point(curve, high - (high - low) / 3), margin)))
            continue;
        keep_part(arena, curve, from, low, margin, kept);
        from = high;
        run_poll(arena->run);
    }
    keep_part(arena, curve, from, curve->to, margin, kept);
}
