// Guesses faces from the edges that are not explained yet, along every direction and about every axis that suggests
// itself (after Gong's auxiliary views).
#include "surfaces/profile.h"

enum { MOST_DIRECTIONS = 64 };

// In lengths of a rim's last step: where its corner is expected, and how far from there it may be.
static const double CORNER_AHEAD = 1.3, CORNER_REACH = 1.5;

typedef struct {
    Vec at[MOST_DIRECTIONS];
    int count;
} Directions;

static void add_direction(Directions *directions, Vec direction) {
    if (vec_length(direction) < GRAZING_SINE || directions->count == MOST_DIRECTIONS)
        return;
    direction = vec_unit(direction);
    for (int i = 0; i < directions->count; i++)
        if (vec_sine(directions->at[i], direction) < SAME_DIRECTION_SINE)
            return;
    directions->at[directions->count++] = direction;
}

// A cylinder's axis runs along the faces that it meets at the rim's corners, or stands on one of them.
static Directions directions_at(const Border *border) {
    Directions directions = {0};
    Vec start = border->points[0], chord = vec_sub(border->points[RIM_POINTS - 1], start);
    for (int end = 0; end < 2; end++)
        if (border->corners[end])
            EACH (const Vec, normal, border->corners[end]->normals)
                if (fabs(vec_dot(*normal, chord)) +
                        fabs(vec_dot(*normal, vec_sub(border->points[RIM_POINTS / 2], start))) <=
                    border->error)
                    add_direction(&directions, *normal);
    for (int pair = 0; pair < 3; pair++) {
        const Corner *first = border->corners[pair == 1], *second = border->corners[pair > 0];
        if (first && second)
            EACH (const Vec, a, first->normals)
                EACH (const Vec, b, second->normals)
                    add_direction(&directions, vec_cross(*a, *b));
    }
    return directions;
}

static void fit_faces(Proposal *proposal, const Border *border) {
    Directions directions = directions_at(border);
    for (int i = 0; i < directions.count; i++)
        guess_along(proposal, border, directions.at[i]);
    EACH (const Axis, axis, proposal->axes)
        guess_about(proposal, border, axis);
}

static Border border_of(const Proposal *proposal, const Piece *piece, const Rim *rim, bool whole) {
    Border border = {.error = rim->error};
    for (int i = 0; i < RIM_POINTS; i++)
        border.points[i] = rim->points[i];
    for (int end = 0; end < 2 && whole; end++) {
        Vec *last = &border.points[end ? RIM_POINTS - 1 : 0], before = last[end ? -1 : 1];
        Vec expected = vec_mix(before, *last, CORNER_AHEAD);
        double least = CORNER_REACH * vec_distance(before, *last);
        EACH (const int, index, proposal->corners.at_end[piece->view][2 * piece->stroke + end]) {
            const Corner *corner = &proposal->corners.all.at[*index];
            if (vec_distance(corner->point, expected) < least) {
                least = vec_distance(corner->point, expected);
                border.corners[end] = corner;
            }
        }
        *last = border.corners[end] ? border.corners[end]->point : *last;
    }
    return border;
}

// Two straight edges that do not meet may still lie in one plane.
static void pair_line(Proposal *proposal, Curve line, Curves *lines) {
    double reach = 3 * proposal->evidence->tolerance.point;
    EACH (const Curve, other, *lines)
        if (vec_distance(curve_at_share(other, 0.5), curve_at_share(&line, 0.5)) <= reach &&
            fabs(other->to - line.to) <= reach && vec_sine(other->u, line.u) < TANGENT_SINE)
            return;
    EACH (const Curve, other, *lines) {
        Vec normal = vec_cross(line.u, vec_sub(curve_at_share(other, 0.5), line.origin));
        if (vec_length(normal) < proposal->evidence->tolerance.loose ||
            fabs(vec_dot(vec_unit(normal), other->u)) * other->to > reach)
            continue;
        Box box = box_join(curve_box(&line), curve_box(other));
        guess_oblique_plane(proposal, line.origin, vec_unit(normal), box_grow(box, box_diagonal(box) / 4));
    }
    PUSH(proposal->arena, *lines, line);
}

// A closed stroke is taken in halves, so that each border has two ends.
static void fit_stroke(Proposal *proposal, const Piece *piece, Rims *rims, Curves *lines) {
    const Stroke *stroke = piece_stroke(proposal->evidence, piece);
    const Curve *curve = &stroke->curve;
    int parts = vec_distance(curve_start(curve), curve_end(curve)) > proposal->evidence->tolerance.drawn ? 1 : 2;
    for (int k = 0; k < parts; k++) {
        Curve part = curve_between_shares(curve, (double)k / parts, (k + 1.0) / parts);
        match_rims(proposal->arena, proposal->evidence, piece->view, stroke, &part, rims);
        EACH (const Rim, rim, *rims) {
            Border border = border_of(proposal, piece, rim, parts == 1);
            fit_faces(proposal, &border);
            if (curve->kind == CURVE_LINE && border.corners[0] && border.corners[1])
                pair_line(proposal, curve_line(border.points[0], border.points[RIM_POINTS - 1]), lines);
        }
    }
}

void guess_from_borders(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    note_normals(proposal->arena, evidence, &proposal->candidates, &proposal->corners);
    Rims rims = {0};
    Curves lines = {0};
    const Stroke *done = NULL;
    for (int i = 0; i < evidence->pieces.count; i++) {
        const Piece *piece = &evidence->pieces.at[i];
        if (piece_stroke(evidence, piece) != done && !is_square_line(&piece->curve) && !is_explained(proposal, i)) {
            done = piece_stroke(evidence, piece);
            fit_stroke(proposal, piece, &rims, &lines);
        }
    }
}
