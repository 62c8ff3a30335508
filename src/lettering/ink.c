#include "lettering/ink.h"

#include "base/table.h"
#include "base/tolerance.h"
#include "drawing/polyline.h"

#include <limits.h>

enum {
    MOST_CHORDS = 2000,   // of a letter
    MOST_PIECES = 400,    // of a letter
    STROKES_BACK = 6,     // how far back in the file a stroke looks for one that it touches
    FILLS_BACK = 48,      // the triangles of a letter come in any order
    MOST_TILE_CHORDS = 6, // fills with more are whole letters, which may touch in tight type
    MOST_ARROW_SIDES = 5,
    CURVES_IN_STRETCH = 16, // a long outline is cut up, so that a search near it looks at little of it
    CROWD = 200,            // so many pieces at one point are a tangle, and no text
    CHORDS_IN_TURN = 24,
    CHORDS_IN_SPAN = 4, // of a spline
};
static const double LARGEST_ON_PAPER = 25; // millimetres
static const double LARGEST_SHARE = 0.06;  // of a drawing that is not on paper
static const double TOUCH = 0.01;          // of the smaller piece's size
static const double SIDE_STEP = 0.002;     // of a blot's size
static const double STRAIGHT = 1.05;       // a straight stroke is no longer than this many times its box's diagonal
static const double HATCH_SAG = 0.002;     // of the largest letter

static uint64_t pen_of(const Entity *entity, bool filled) {
    uint64_t pen = key_with(key_with(key_with(filled, entity->layer), entity->colour), entity->rgb);
    return filled ? pen : key_with(pen, entity->lineweight);
}

static Piece new_piece(const Ink *ink, int entity, bool filled, Box box) {
    return (Piece){.box = box,
                   .entity = entity,
                   .pen = pen_of(&ink->drawing->entities.at[entity], filled),
                   .first_chord = ink->chords.count,
                   .filled = filled};
}

static void add_piece(Ink *ink, Piece piece) {
    if (ink->chords.count - piece.first_chord > MOST_CHORDS || box_diagonal(piece.box) > ink->largest)
        ink->chords.count = piece.first_chord;
    piece.end_chord = ink->chords.count;
    PUSH(ink->arena, ink->pieces, piece);
}

static void add_chords(Ink *ink, const Curve *curve) {
    int count = curve->kind == CURVE_LINE     ? 1
                : curve->kind == CURVE_SPLINE ? CHORDS_IN_SPAN * (curve->knot_count - 1)
                                              : 2 + (int)(CHORDS_IN_TURN * (curve->to - curve->from) / TAU);
    Vec from = curve_start(curve);
    for (int i = 1; i <= count; i++) {
        Vec to = curve_at_share(curve, (double)i / count);
        PUSH(ink->arena, ink->chords, (Chord){from, to, false});
        from = to;
    }
}

static Piece piece_of_curves(const Ink *ink, int entity, int first, int end) {
    Piece piece = new_piece(ink, entity, false, box_empty());
    piece.first_curve = first;
    piece.end_curve = end;
    for (int i = first; i < end; i++)
        piece.box = box_join(piece.box, curve_box(&ink->drawing->curves.at[i].curve));
    return piece;
}

static void add_stroke(Ink *ink, int index) {
    const Entity *entity = &ink->drawing->entities.at[index];
    int first = entity->first_curve, end = first + entity->curve_count;
    Piece piece = piece_of_curves(ink, index, first, end);
    ink->thinnest = entity->lineweight < ink->thinnest ? entity->lineweight : ink->thinnest;
    if (box_diagonal(piece.box) > ink->largest || entity->curve_count > MOST_CHORDS) {
        for (int i = first; i < end; i += CURVES_IN_STRETCH)
            add_piece(ink, piece_of_curves(ink, index, i, i + CURVES_IN_STRETCH < end ? i + CURVES_IN_STRETCH : end));
        return;
    }
    for (int i = first; i < end && !ink->drawing->linetypes.at[entity->linetype].pattern.count; i++)
        add_chords(ink, &ink->drawing->curves.at[i].curve);
    add_piece(ink, piece);
}

static void add_loop(Ink *ink, const Vec *points, int count) {
    for (int i = 0; i < count; i++)
        PUSH(ink->arena, ink->chords, (Chord){points[i], points[(i + 1) % count], false});
}

static Box box_of(const Vec *points, int count) {
    Box box = box_empty();
    for (int i = 0; i < count; i++)
        box = box_add(box, points[i]);
    return box;
}

// One path may hold a whole line of text. A letter's holes come straight before or after its outline.
static void add_outlines(Ink *ink, int entity, const Polygons *loops) {
    int first = ink->pieces.count;
    EACH (const Vecs, loop, *loops) {
        Piece piece = new_piece(ink, entity, true, box_of(loop->at, loop->count));
        while (ink->pieces.count > first &&
               (box_encloses(LAST(ink->pieces).box, piece.box) || box_encloses(piece.box, LAST(ink->pieces).box))) {
            piece.box = box_join(piece.box, LAST(ink->pieces).box);
            piece.first_chord = ink->pieces.at[--ink->pieces.count].first_chord;
        }
        add_loop(ink, loop->at, loop->count);
        add_piece(ink, piece);
    }
}

static void add_pieces(Ink *ink) {
    const Drawing *drawing = ink->drawing;
    const Polygons **outlines = NEW(ink->arena, const Polygons *, drawing->entities.count);
    EACH (const FilledShape, shape, drawing->filled_shapes)
        outlines[shape->entity] = &shape->loops;
    EACH (const Hatch, hatch, drawing->hatches) {
        if (hatch->solid && ink->largest > 0) {
            Polygons *loops = NEW(ink->arena, Polygons, 1);
            *loops = hatch_polygons(ink->arena, hatch, HATCH_SAG * ink->largest, ROUNDING * ink->largest);
            outlines[hatch->entity] = loops;
        }
    }
    for (int i = 0, next_fill = 0; i < drawing->entities.count; i++) {
        const Entity *entity = &drawing->entities.at[i];
        run_poll(ink->arena->run);
        if (entity->annotation || entity->unseen)
            continue;
        for (; next_fill < drawing->fills.count && drawing->fills.at[next_fill].entity <= i; next_fill++) {
            const Fill *fill = &drawing->fills.at[next_fill];
            if (fill->entity < i)
                continue;
            Piece piece = new_piece(ink, i, true, box_of(fill->corners, fill->corner_count));
            add_loop(ink, fill->corners, fill->corner_count);
            add_piece(ink, piece);
        }
        if (outlines[i])
            add_outlines(ink, i, outlines[i]);
        else if (entity->curve_count)
            add_stroke(ink, i);
    }
}

static double side_of(const Chord *chord, Vec point) {
    return vec_cross(vec_sub(chord->to, chord->from), vec_sub(point, chord->from)).z;
}

static bool chords_touch(const Chord *a, const Chord *b, double reach) {
    return (side_of(a, b->from) * side_of(a, b->to) < 0 && side_of(b, a->from) * side_of(b, a->to) < 0) ||
           segment_distance(a->from, b->from, b->to) <= reach || segment_distance(a->to, b->from, b->to) <= reach ||
           segment_distance(b->from, a->from, a->to) <= reach || segment_distance(b->to, a->from, a->to) <= reach;
}

static Box chord_box(const Chord *chord) {
    return box_add(box_around(chord->from, 0), chord->to);
}

static bool is_plain(const Piece *piece) {
    return piece->end_chord - piece->first_chord <= (piece->filled ? MOST_TILE_CHORDS : 1);
}

static bool pieces_touch(const Ink *ink, const Piece *a, const Piece *b) {
    double reach = TOUCH * lesser(box_diagonal(a->box), box_diagonal(b->box));
    Box around_a = box_grow(a->box, reach), around_b = box_grow(b->box, reach);
    if (!box_meets(around_a, b->box))
        return false;
    if (a->pen != b->pen) // a letter may be both filled and stroked
        return a->filled != b->filled && box_encloses(around_a, b->box) && box_encloses(around_b, a->box);
    if (a->filled && !is_plain(a) && !is_plain(b))
        return false;
    for (int i = a->first_chord; i < a->end_chord; i++) {
        Box near = box_grow(chord_box(&ink->chords.at[i]), reach);
        if (!box_meets(near, b->box))
            continue;
        run_spend(ink->arena->run, (b->end_chord - b->first_chord) / MOST_PIECES);
        for (int k = b->first_chord; k < b->end_chord; k++)
            if (box_meets(near, chord_box(&ink->chords.at[k])) &&
                chords_touch(&ink->chords.at[i], &ink->chords.at[k], reach))
                return true;
    }
    return false;
}

static void add_to_blots(Ink *ink, int index) {
    const Piece *piece = &ink->pieces.at[index];
    Blot blot = {.box = piece->box, .first_piece = index, .end_piece = index + 1};
    int earliest = index - (piece->filled ? FILLS_BACK : STROKES_BACK);
    for (int i = index - 1; i >= 0 && i >= earliest; i--) {
        const Piece *other = &ink->pieces.at[i];
        if (other->first_chord == other->end_chord)
            break;
        if (i >= blot.first_piece)
            continue;
        // Only plain pieces are passed over, or the lines and arrowheads of a dimension would swallow its value.
        if (i < LAST(ink->blots).first_piece && !is_plain(other + 1))
            break;
        if (!pieces_touch(ink, piece, other))
            continue;
        while (blot.first_piece > i) {
            blot.box = box_join(blot.box, LAST(ink->blots).box);
            blot.first_piece = ink->blots.at[--ink->blots.count].first_piece;
        }
    }
    PUSH(ink->arena, ink->blots, blot);
}

static bool covers(const Ink *ink, const Piece *piece, Vec point) {
    bool inside = false;
    if (!piece->filled || !box_holds(piece->box, point))
        return false;
    for (int i = piece->first_chord; i < piece->end_chord; i++) {
        const Chord *chord = &ink->chords.at[i];
        if ((chord->from.y > point.y) != (chord->to.y > point.y))
            inside ^= (side_of(chord, point) > 0) == (chord->to.y > point.y);
    }
    return inside;
}

static bool blot_covers(const Ink *ink, const Blot *blot, Vec point) {
    for (int i = blot->first_piece; i < blot->end_piece; i++)
        if (covers(ink, &ink->pieces.at[i], point))
            return true;
    return false;
}

static bool is_inner(const Ink *ink, const Blot *blot, const Chord *chord) {
    static const double SHARES[] = {0.5, 0.15, 0.85};
    Vec across = vec_cross(vec_unit(vec_sub(chord->to, chord->from)), vec_axis(2));
    double step = SIDE_STEP * box_diagonal(blot->box);
    run_poll(ink->arena->run);
    for (int i = 0; i < LENGTH(SHARES); i++) {
        Vec point = vec_mix(chord->from, chord->to, SHARES[i]);
        if (!blot_covers(ink, blot, vec_step(point, across, step)) ||
            !blot_covers(ink, blot, vec_step(point, across, -step)))
            return false;
    }
    return true;
}

static void describe(Ink *ink, Blot *blot) {
    const Piece *first = &ink->pieces.at[blot->first_piece], *last = &ink->pieces.at[blot->end_piece - 1];
    double size = box_diagonal(blot->box);
    if (size > ink->largest || last - first >= MOST_PIECES || last->end_chord - first->first_chord > MOST_CHORDS)
        return;
    int sides = 0;
    for (const Piece *piece = first; piece <= last; piece++) {
        for (Chord *chord = &ink->chords.at[piece->first_chord]; chord < &ink->chords.at[piece->end_chord]; chord++) {
            chord->inner = first->filled && last > first && is_inner(ink, blot, chord);
            sides += piece->filled && !chord->inner;
            blot->length += chord->inner ? 0 : vec_distance(chord->from, chord->to);
        }
    }
    bool circle = first == last && ink->drawing->entities.at[first->entity].kind == ENTITY_CIRCLE;
    blot->intricate = sides ? sides > MOST_ARROW_SIDES : blot->length > STRAIGHT * size && !circle;
}

Ink ink_of(Arena *arena, const Drawing *drawing) {
    Ink ink = {.arena = arena, .drawing = drawing, .thinnest = INT_MAX};
    if (drawing->plotted)
        ink.largest = LARGEST_ON_PAPER;
    else if (!box_is_empty(drawing->box))
        ink.largest = LARGEST_SHARE * box_diagonal(drawing->box);
    add_pieces(&ink);
    for (int i = 0; i < ink.pieces.count; i++) {
        const Piece *piece = &ink.pieces.at[i];
        run_poll(arena->run);
        if (piece->first_chord < piece->end_chord)
            add_to_blots(&ink, i);
    }
    EACH (Blot, blot, ink.blots)
        describe(&ink, blot);
    if (ink.blots.count)
        ink.piece_tree = BOX_TREE_OF(arena, ink.pieces);
    return ink;
}

static bool lies_on_line(const Ink *ink, Vec point, Box own, double reach) {
    Box near = box_around(point, reach);
    int seen = 0;
    EACH_NEAR (i, ink->piece_tree, near) {
        if (++seen > CROWD)
            return true;
        const Piece *piece = &ink->pieces.at[i];
        run_spend(ink->arena->run, 1 + (piece->end_curve - piece->first_curve) / CURVES_IN_STRETCH);
        if (piece->taken || box_encloses(own, piece->box))
            continue;
        for (int k = piece->first_curve; k < piece->end_curve; k++)
            if (curve_distance(&ink->drawing->curves.at[k].curve, point) <= reach)
                return true;
    }
    return false;
}

bool ink_is_attached(const Ink *ink, const Ints *pieces, double reach) {
    Box own = box_empty();
    EACH (const int, index, *pieces)
        own = box_join(own, box_grow(ink->pieces.at[*index].box, reach));
    EACH (const int, index, *pieces) {
        const Piece *piece = &ink->pieces.at[*index];
        if (!piece->filled && (lies_on_line(ink, ink->chords.at[piece->first_chord].from, own, reach) ||
                               lies_on_line(ink, ink->chords.at[piece->end_chord - 1].to, own, reach)))
            return true;
    }
    return false;
}

Vec ink_slanted_line_beside(const Ink *ink, Box box, double reach) {
    Vec middle = box_middle(box), direction = vec(0, 0, 0);
    Box near = box_around(middle, reach);
    int seen = 0;
    EACH_NEAR (i, ink->piece_tree, near) {
        if (++seen > MOST_CHORDS)
            break;
        run_poll(ink->arena->run);
        for (int k = ink->pieces.at[i].first_curve; k < ink->pieces.at[i].end_curve; k++) {
            const Curve *curve = &ink->drawing->curves.at[k].curve;
            if (curve->kind == CURVE_LINE && curve->to - curve->from > box_diagonal(box) &&
                fabs(curve->u.x * curve->u.y) > TANGENT_SINE && curve_distance(curve, middle) < reach) {
                reach = curve_distance(curve, middle);
                direction = curve->u;
            }
        }
    }
    return direction;
}
