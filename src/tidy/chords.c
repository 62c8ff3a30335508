#include "tidy/chords.h"

#include "tidy/links.h"
#include "tidy/pieces.h"

enum { FEWEST_LOOSE_CHORDS = 4, FEWEST_LOOSE_SPLINE_CHORDS = 6 };

// The sharpest turn from chord to chord: anywhere within a polyline, between loose lines, and where there is no other
// view to tell a polygon by.
static const double POLYLINE_TURN = 50 * PI / 180, LOOSE_TURN = 31 * PI / 180, UNCHECKED_TURN = 16 * PI / 180;

static const double LENGTH_JUMP = 3.5;         // a line so much longer than both its neighbours is a straight stretch
static const double TURN_JUMP = 4;             // a turn so much sharper than both its neighbours is a corner,
static const double LEAST_CORNER = PI / 18;    // unless it is under this
static const double POLYGON_SHOWN_SHARE = 0.7; // of the corners; some of a circle's will match by chance
static const double COARSEST_SAG = 3e-3;       // of the part's size, for chords that fit no conic
static const double SLACK_PER_SAG = 0.5;

typedef struct {
    Arena *arena, *scratch;
    const Precision *precision;
    ChordSource source;
    double sharpest_turn;
    Planes *planes;
    int **links;      // for each plane
    Doubles shown[3]; // along each of the model's axes, where the other views have the ends of lines that are no chords
    bool shows_all[3]; // one of those views has hidden lines, and so must show every corner
    const Plane *plane;
    bool *replaced;
    Strokes added;
} Refitter;

static Vec end_point(const Strokes *strokes, int end) {
    return curve_tip(&strokes->at[end / 2].curve, end & 1);
}

// Away from that end.
static Vec leaving(const Strokes *strokes, int end) {
    return vec_scale(strokes->at[end / 2].curve.u, end & 1 ? -1 : 1);
}

static double line_length(const Strokes *strokes, int end) {
    return strokes->at[end / 2].curve.to - strokes->at[end / 2].curve.from;
}

static bool same_entity(const Stroke *a, const Stroke *b) {
    return a->entities.count == 1 && b->entities.count == 1 && a->entities.at[0] == b->entities.at[0];
}

// The cosine of the turn from one line into the other; -1 if they cannot be neighbouring chords.
static double straightness(const Refitter *refitter, const Strokes *strokes, int end, int other) {
    const Stroke *a = &strokes->at[end / 2], *b = &strokes->at[other / 2];
    if (a == b || a->curve.kind != CURVE_LINE || b->curve.kind != CURVE_LINE || a->pen != b->pen ||
        vec_distance(end_point(strokes, end), end_point(strokes, other)) > refitter->precision->exact)
        return -1;
    double cosine = -vec_dot(leaving(strokes, end), leaving(strokes, other));
    return cosine >= cos(refitter->sharpest_turn) ? cosine : -1;
}

static void link_polylines(const Refitter *refitter, const Strokes *strokes, int *links) {
    for (int i = 0, first = 0; i < strokes->count; i++) {
        bool runs_on = i + 1 < strokes->count && same_entity(&strokes->at[i], &strokes->at[i + 1]);
        int end = 2 * i + 1, next = 2 * (runs_on ? i + 1 : first);
        if (straightness(refitter, strokes, end, next) > 0) {
            links[end] = next;
            links[next] = end;
        }
        first = runs_on ? first : i + 1;
    }
}

static bool is_slanted_line(const Stroke *stroke, double exact) {
    const Curve *curve = &stroke->curve;
    return curve->kind == CURVE_LINE && lesser(fabs(curve->u.x), fabs(curve->u.y)) * (curve->to - curve->from) > exact;
}

static int best_follower(const Refitter *refitter, const Strokes *strokes, const BoxTree *tree, int end) {
    Box near = box_around(end_point(strokes, end), refitter->precision->exact);
    int best = UNLINKED;
    double best_score = 0;
    EACH_NEAR (stroke, *tree, near) {
        for (int other = 2 * stroke; other <= 2 * stroke + 1; other++) {
            double length = line_length(strokes, end), other_length = line_length(strokes, other);
            double likeness = lesser(length, other_length) / greater(length, other_length);
            double score = straightness(refitter, strokes, end, other) * likeness;
            if (score > best_score) {
                best_score = score;
                best = other;
            }
        }
    }
    return best;
}

static void link_loose_lines(const Refitter *refitter, const Strokes *strokes, int *links) {
    int slanted = 0;
    EACH (const Stroke, stroke, *strokes)
        slanted += is_slanted_line(stroke, refitter->precision->exact);
    if (slanted < FEWEST_LOOSE_CHORDS - 1)
        return;
    BoxTree tree = stroke_tree(refitter->scratch, strokes);
    int *choices = links_new(refitter->scratch, strokes->count);
    for (int end = 0; end < 2 * strokes->count; end++) {
        run_poll(refitter->arena->run);
        if (strokes->at[end / 2].curve.kind == CURVE_LINE)
            choices[end] = best_follower(refitter, strokes, &tree, end);
    }
    links_join_mutual(links, choices, strokes->count);
}

static double turn_at(const Strokes *strokes, const int *links, int end) {
    return links[end] == UNLINKED ? 0 : fabs(flat_turn(leaving(strokes, end ^ 1), leaving(strokes, links[end])));
}

static bool is_straight_stretch(const Strokes *strokes, const int *links, int end) {
    double longest = 0;
    for (int side = 0; side < 2; side++)
        if (links[end ^ side] != UNLINKED)
            longest = greater(longest, line_length(strokes, links[end ^ side]));
    return line_length(strokes, end) > LENGTH_JUMP * longest;
}

static bool is_corner(const Strokes *strokes, const int *links, int end) {
    double turn = turn_at(strokes, links, end);
    double beside = greater(turn_at(strokes, links, end ^ 1), turn_at(strokes, links, links[end] ^ 1));
    return turn > LEAST_CORNER && beside > 0 && turn > TURN_JUMP * beside;
}

static int *chord_links(const Refitter *refitter, const Strokes *strokes) {
    int *links = links_new(refitter->scratch, strokes->count), *kept = links_new(refitter->scratch, strokes->count);
    if (refitter->source == CHORDS_OF_POLYLINES)
        link_polylines(refitter, strokes, links);
    else
        link_loose_lines(refitter, strokes, links);
    for (int end = 0; end < 2 * strokes->count; end++)
        if (links[end] > end && !is_straight_stretch(strokes, links, end) &&
            !is_straight_stretch(strokes, links, links[end]) && !is_corner(strokes, links, end)) {
            kept[end] = links[end];
            kept[links[end]] = end;
        }
    return kept;
}

static void collect_shown(Refitter *refitter) {
    for (int axis = 0; axis < 3; axis++) {
        Doubles *shown = &refitter->shown[axis];
        shown->count = 0;
        refitter->shows_all[axis] = false;
        for (int p = 0; p < refitter->planes->count; p++) {
            const Plane *other = &refitter->planes->at[p];
            int coordinate = plane_coordinate(other, axis);
            if (coordinate < 0 || other->axes[0] == refitter->plane->axes[0])
                continue;
            EACH (const Stroke, stroke, other->strokes)
                refitter->shows_all[axis] |= stroke->pen == PEN_HIDDEN;
            for (int end = 0; end < 2 * other->strokes.count; end++)
                if (other->strokes.at[end / 2].curve.kind == CURVE_LINE && refitter->links[p][end] == UNLINKED)
                    PUSH(refitter->scratch, *shown, end_point(&other->strokes, end).at[coordinate]);
        }
        SORT(*shown, compare_doubles);
    }
}

typedef enum { CORNER_UNTOLD, CORNER_SHOWN, CORNER_NOT_SHOWN } CornerSign;

// A coordinate that a corner nearly shares with its neighbour, as on the flank of any curve, tells nothing by matching.
static CornerSign corner_sign(const Refitter *refitter, const Vec *corner) {
    CornerSign sign = CORNER_UNTOLD;
    double noise = refitter->precision->noise;
    for (int k = 0; k < 2; k++) {
        int axis = refitter->plane->axes[k];
        double value = corner->at[k], step = lesser(fabs(corner[-1].at[k] - value), fabs(corner[1].at[k] - value));
        if (sorted_distance(&refitter->shown[axis], value) <= noise)
            sign = step > 2 * noise ? CORNER_SHOWN : sign;
        else if (refitter->shows_all[axis])
            return CORNER_NOT_SHOWN;
        else if (refitter->shown[axis].count && sign == CORNER_UNTOLD)
            sign = CORNER_NOT_SHOWN;
    }
    return sign;
}

static bool corners_are_shown(const Refitter *refitter, const Vecs *points) {
    int counts[CORNER_NOT_SHOWN + 1] = {0};
    for (int i = 1; i < points->count - 1; i++)
        counts[corner_sign(refitter, &points->at[i])]++;
    int told = counts[CORNER_SHOWN] + counts[CORNER_NOT_SHOWN];
    if (told == 0)
        return refitter->shown[refitter->plane->axes[0]].count || refitter->shown[refitter->plane->axes[1]].count;
    return counts[CORNER_SHOWN] >= POLYGON_SHOWN_SHARE * told;
}

// Too few points prove no circle by lying on it, but they do by being evenly spaced.
static bool refit_few_chords(Refitter *refitter, const Vecs *points, const Stroke *model) {
    double first = vec_distance(points->at[0], points->at[1]), exact = refitter->precision->exact;
    for (int i = 2; i < points->count; i++)
        if (fabs(vec_distance(points->at[i - 1], points->at[i]) - first) > exact)
            return false;
    Fit fit;
    if (!fit_curve(CURVE_CIRCLE, points->at, points->count, exact, &fit))
        return false;
    PUSH(refitter->arena, refitter->added, stroke_like(model, fit.curve, fit.error));
    return true;
}

static bool refit_as_spline(Refitter *refitter, const Vecs *points, const Stroke *model) {
    if (refitter->source == CHORDS_LOOSE && points->count <= FEWEST_LOOSE_SPLINE_CHORDS)
        return false;
    Curve spline = curve_through(refitter->arena, points->at, points->count);
    double sag = 0, size = refitter->precision->size;
    for (const Knot *knot = spline.knots; knot < spline.knots + spline.knot_count - 1; knot++)
        sag =
            greater(sag, segment_distance(curve_point(&spline, (knot->t + knot[1].t) / 2), knot->point, knot[1].point));
    if (sag > COARSEST_SAG * size)
        return false;
    PUSH(refitter->arena, refitter->added, stroke_like(model, spline, SLACK_PER_SAG * sag + SPLINE_SHARE * size));
    return true;
}

static void refit_chain(Refitter *refitter, const Chain *chain) {
    const Strokes *strokes = &refitter->plane->strokes;
    Vecs points = {0};
    Ints members = {0};
    PUSH(refitter->scratch, points, end_point(strokes, chain->entries.at[0]));
    EACH (const int, entry, chain->entries) {
        PUSH(refitter->scratch, points, end_point(strokes, *entry ^ 1));
        PUSH(refitter->scratch, members, *entry / 2);
    }
    if (chain->closed)
        LAST(points) = points.at[0];
    if ((refitter->source == CHORDS_LOOSE && members.count < FEWEST_LOOSE_CHORDS) ||
        corners_are_shown(refitter, &points))
        return;
    Stroke model = strokes->at[chain->entries.at[0] / 2];
    model.entities = entities_of(refitter->arena, strokes, members.at, members.count);
    PointRun run = {points.at, points.count, 1, REFIT_SHARE * refitter->precision->size};
    if (refit_run(refitter->arena, &run, refitter->precision, &model, &refitter->added) ||
        (points.count < POINTS_FOR_CIRCLE && refit_few_chords(refitter, &points, &model)) ||
        refit_as_spline(refitter, &points, &model))
        EACH (const int, member, members)
            refitter->replaced[*member] = true;
}

static Strokes refit_plane(Refitter *refitter, int index) {
    const Plane *plane = refitter->plane = &refitter->planes->at[index];
    Chains chains = links_chains(refitter->scratch, refitter->links[index], plane->strokes.count);
    if (!chains.count)
        return plane->strokes;
    collect_shown(refitter);
    refitter->replaced = NEW(refitter->scratch, bool, plane->strokes.count);
    refitter->added = (Strokes){0};
    EACH (const Chain, chain, chains) {
        run_poll(refitter->arena->run);
        refit_chain(refitter, chain);
    }
    Strokes result = {0};
    for (int i = 0; i < plane->strokes.count; i++)
        if (!refitter->replaced[i])
            PUSH(refitter->arena, result, plane->strokes.at[i]);
    EACH (const Stroke, stroke, refitter->added)
        PUSH(refitter->arena, result, *stroke);
    return result;
}

void refit_chords(Arena *arena, Planes *planes, ChordSource source, const Precision *precision) {
    Refitter refitter = {arena, arena_child(arena), precision, source, UNCHECKED_TURN, planes, .plane = NULL};
    EACH (const Plane, plane, *planes)
        if (plane->axes[0] != planes->at[0].axes[0])
            refitter.sharpest_turn = source == CHORDS_LOOSE ? LOOSE_TURN : POLYLINE_TURN;
    refitter.links = NEW(refitter.scratch, int *, planes->count);
    Strokes *results = NEW(refitter.scratch, Strokes, planes->count);
    for (int p = 0; p < planes->count; p++)
        refitter.links[p] = chord_links(&refitter, &planes->at[p].strokes);
    for (int p = 0; p < planes->count; p++)
        results[p] = refit_plane(&refitter, p);
    for (int p = 0; p < planes->count; p++)
        planes->at[p].strokes = results[p];
    arena_clear(refitter.scratch);
}
