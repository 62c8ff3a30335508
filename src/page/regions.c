// Curves are flattened and split where they meet, and the faces are traced by always turning left.
#include "page/regions.h"

#include "base/sets.h"
#include "drawing/polyline.h"
#include "geometry/point_set.h"

enum { MOST_ENDS = 1 << 19 };          // of pieces; a figure with more is a tangle, and is given no faces
static const double SNAP_SHARE = 0.25; // of the page's `touch`: points this close are one

typedef struct {
    Box box;
    Vec ends[2];
    int mark;
} Chord;
typedef ARRAY(Chord) Chords;

typedef struct {
    int from, to;
    double angle;
    bool traced;
} HalfEdge;
typedef ARRAY(HalfEdge) HalfEdges;

// A face's outer loop has a positive area, and the outline of a connected set of curves a negative one.
typedef struct {
    Vecs points;
    double area;
    int component;
    bool chosen;
} Cycle;
typedef ARRAY(Cycle) Cycles;

static Chord chord_between(Vec a, Vec b, int mark, double snap) {
    return (Chord){box_grow(box_add(box_around(a, 0), b), snap), {a, b}, mark};
}

// Curves that were meant to meet may miss each other by more than the snap, and a face must not leak out there.
static void bridge_gaps(const Page *page, int index, double snap, Chords *chords) {
    for (int end = 0; end < 2; end++) {
        Vec point = mark_end(&page->marks.at[index], end);
        Box near = box_around(point, page->touch);
        EACH_NEAR (i, page->mark_tree, near) {
            const Mark *other = &page->marks.at[i];
            if (i == index || !mark_is_visible(other))
                continue;
            Vec nearest = curve_point(&other->curve, curve_nearest(&other->curve, point));
            double gap = vec_distance(point, nearest);
            if (gap > snap && gap <= page->touch)
                PUSH(page->arena, *chords, chord_between(point, nearest, index, snap));
        }
    }
}

static Chords flatten_figure(const Page *page, const Figure *figure, double snap) {
    Chords chords = {0};
    EACH (const int, index, figure->marks) {
        if (!mark_is_visible(&page->marks.at[*index]))
            continue;
        Vecs points = polyline_of(page->arena, &page->marks.at[*index].curve, page_sag(page));
        for (int from = 0, to = 1; to < points.count; to++) {
            Vec a = points.at[from], b = points.at[to];
            if (vec_distance(a, b) < 4 * snap && to < points.count - 1)
                continue;
            PUSH(page->arena, chords, chord_between(a, b, *index, snap));
            from = to;
        }
        bridge_gaps(page, *index, snap, &chords);
    }
    return chords;
}

// Appends the shares of `chord` at which `other` ends on it or crosses it.
static void add_splits(Arena *arena, const Chord *chord, const Chord *other, double snap, Doubles *shares) {
    Vec start = chord->ends[0], along = vec_sub(chord->ends[1], start),
        across = vec_sub(other->ends[1], other->ends[0]);
    bool touches = false;
    for (int end = 0; end < 2; end++) {
        touches |= segment_distance(chord->ends[end], other->ends[0], other->ends[1]) <= snap;
        if (segment_distance(other->ends[end], start, chord->ends[1]) <= snap && vec_length(along) > 0) {
            PUSH(arena, *shares, clamp(vec_dot(vec_sub(other->ends[end], start), along) / vec_dot(along, along), 0, 1));
            touches = true;
        }
    }
    double turn = vec_cross(along, across).z;
    if (touches || turn == 0)
        return;
    Vec offset = vec_sub(other->ends[0], start);
    double share = vec_cross(offset, across).z / turn, other_share = vec_cross(offset, along).z / turn;
    if (share > 0 && share < 1 && other_share > 0 && other_share < 1)
        PUSH(arena, *shares, share);
}

// The ends of the pieces, two by two.
static Vecs split_chords(const Page *page, const Chords *chords, double snap) {
    BoxTree tree = BOX_TREE_OF(page->arena, *chords);
    Vecs ends = {0};
    Doubles shares = {0};
    EACH (const Chord, chord, *chords) {
        run_poll(page->arena->run);
        if (ends.count > MOST_ENDS)
            return (Vecs){0};
        shares.count = 0;
        PUSH(page->arena, shares, 0);
        PUSH(page->arena, shares, 1);
        EACH_NEAR (i, tree, chord->box)
            if (chords->at[i].mark != chord->mark)
                add_splits(page->arena, chord, &chords->at[i], snap, &shares);
        SORT(shares, compare_doubles);
        for (int i = 1; i < shares.count; i++) {
            PUSH(page->arena, ends, vec_mix(chord->ends[0], chord->ends[1], shares.at[i - 1]));
            PUSH(page->arena, ends, vec_mix(chord->ends[0], chord->ends[1], shares.at[i]));
        }
    }
    return ends;
}

static int compare_half_edges(const void *a, const void *b) {
    const HalfEdge *first = a, *second = b;
    int order = compare_ints(&first->from, &second->from);
    order = order ? order : compare_doubles(&first->angle, &second->angle);
    return order ? order : compare_ints(&first->to, &second->to);
}

static HalfEdge half_edge(const Vecs *points, int from, int to) {
    Vec along = vec_sub(points->at[to], points->at[from]);
    return (HalfEdge){from, to, atan2(along.y, along.x), false};
}

// Lines that overlap give many copies of an end, so those are joined first and only one of each is looked up.
static int *join_ends(Arena *arena, const Vecs *ends, double snap) {
    enum { COPIES_PER_SNAP = 100 };
    PointSet distinct = {.reach = snap / COPIES_PER_SNAP};
    int *same = sets_new(arena, ends->count);
    Ints firsts = {0};
    ARRAY(Box) boxes = {0};
    for (int i = 0; i < ends->count; i++) {
        int known = point_set_add(arena, &distinct, ends->at[i]);
        if (known == firsts.count) {
            PUSH(arena, firsts, i);
            PUSH(arena, boxes, box_around(ends->at[i], snap / 2));
        }
        sets_join(same, firsts.at[known], i);
    }
    BoxTree tree = box_tree_build(arena, boxes.at, boxes.count, sizeof *boxes.at);
    for (int i = 0; i < boxes.count; i++)
        EACH_NEAR (other, tree, boxes.at[i])
            sets_join(same, firsts.at[i], firsts.at[other]);
    return same;
}

// Sorted by their start, then anticlockwise, and none twice.
static HalfEdges link_ends(Arena *arena, const Vecs *ends, double snap) {
    int *same = join_ends(arena, ends, snap);
    HalfEdges edges = {0};
    for (int i = 0; i < ends->count; i++)
        if (sets_find(same, i) != sets_find(same, i ^ 1))
            PUSH(arena, edges, half_edge(ends, sets_find(same, i), sets_find(same, i ^ 1)));
    SORT(edges, compare_half_edges);
    int kept = 0;
    for (int i = 0; i < edges.count; i++)
        if (!kept || compare_half_edges(&edges.at[i], &edges.at[kept - 1]))
            edges.at[kept++] = edges.at[i];
    edges.count = kept;
    return edges;
}

// The half edge that leaves this one's end next clockwise from the way back.
static HalfEdge *next_half_edge(const HalfEdges *edges, const Vecs *points, const HalfEdge *edge) {
    HalfEdge key = half_edge(points, edge->to, edge->from);
    HalfEdge *back = bsearch(&key, edges->at, (size_t)edges->count, sizeof key, compare_half_edges);
    if (back && back > edges->at && back[-1].from == back->from)
        return back - 1;
    while (back && back + 1 < edges->at + edges->count && back[1].from == back->from)
        back++;
    return back;
}

static Cycles trace_cycles(const Page *page, const Figure *figure) {
    double snap = SNAP_SHARE * page->touch;
    Chords chords = flatten_figure(page, figure, snap);
    Vecs points = split_chords(page, &chords, snap);
    if (!points.count)
        return (Cycles){0};
    HalfEdges edges = link_ends(page->arena, &points, snap);
    int *connected = sets_new(page->arena, points.count);
    EACH (const HalfEdge, edge, edges)
        sets_join(connected, edge->from, edge->to);
    Cycles cycles = {0};
    EACH (HalfEdge, first, edges) {
        Cycle cycle = {.component = sets_find(connected, first->from)};
        Vec origin = points.at[first->from];
        for (HalfEdge *edge = first; edge && !edge->traced; edge = next_half_edge(&edges, &points, edge)) {
            edge->traced = true;
            cycle.area += vec_cross(vec_sub(points.at[edge->from], origin), vec_sub(points.at[edge->to], origin)).z / 2;
            PUSH(page->arena, cycle.points, points.at[edge->from]);
        }
        if (fabs(cycle.area) > snap * snap)
            PUSH(page->arena, cycles, cycle);
    }
    return cycles;
}

static bool polygon_holds(const Vecs *polygon, Vec point) {
    bool inside = false;
    for (int i = 0, j = polygon->count - 1; i < polygon->count; j = i++) {
        Vec a = polygon->at[i], b = polygon->at[j];
        if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y))
            inside = !inside;
    }
    return inside;
}

bool regions_hold(const Polygons *loops, Vec point) {
    bool inside = false;
    EACH (const Vecs, loop, *loops)
        inside ^= polygon_holds(loop, point);
    return inside;
}

bool regions_touch(const Page *page, const Polygons *loops, Vec point) {
    EACH (const Vecs, loop, *loops)
        for (int i = 0; i < loop->count; i++)
            if (segment_distance(point, loop->at[i], loop->at[(i + 1) % loop->count]) <= page->touch)
                return true;
    return false;
}

// The smallest face round the point, leaving out those of one component; NULL if there is none.
static Cycle *face_around(const Cycles *cycles, Vec point, int other_than) {
    Cycle *best = NULL;
    EACH (Cycle, cycle, *cycles)
        if (cycle->area > 0 && cycle->component != other_than && (!best || cycle->area < best->area) &&
            polygon_holds(&cycle->points, point))
            best = cycle;
    return best;
}

static Cycles choose_faces(const Page *page, const Figure *figure, const Vecs *points) {
    Cycles cycles = trace_cycles(page, figure);
    EACH (const Vec, point, *points) {
        run_poll(page->arena->run);
        Cycle *face = face_around(&cycles, *point, -1);
        if (face)
            face->chosen = true;
    }
    return cycles;
}

Polygons regions_narrow(const Page *page, const Figure *figure, const Vecs *points, Vec direction, double width) {
    Cycles cycles = choose_faces(page, figure, points);
    Polygons loops = {0};
    EACH (const Cycle, cycle, cycles) {
        double low = INFINITY, high = -INFINITY;
        EACH (const Vec, point, cycle->points) {
            low = lesser(low, vec_dot(*point, direction));
            high = greater(high, vec_dot(*point, direction));
        }
        if (cycle->area > 0 && !cycle->chosen && high - low < width)
            PUSH(page->arena, loops, cycle->points);
    }
    return loops;
}

Polygons regions_around(const Page *page, const Figure *figure, const Vecs *points) {
    Cycles cycles = choose_faces(page, figure, points);
    Polygons loops = {0};
    EACH (const Cycle, cycle, cycles) {
        run_poll(page->arena->run);
        const Cycle *face = cycle->area > 0 ? cycle : face_around(&cycles, cycle->points.at[0], cycle->component);
        if (face && face->chosen)
            PUSH(page->arena, loops, cycle->points);
    }
    return loops;
}

Polygons regions_outlines(const Page *page, const Figure *figure) {
    Cycles cycles = trace_cycles(page, figure);
    Polygons loops = {0};
    EACH (const Cycle, cycle, cycles)
        if (cycle->area < 0)
            PUSH(page->arena, loops, cycle->points);
    return loops;
}
