// Builds the current path, on the paper, and makes loops and clipping regions of it.
#include "drawing/polyline.h"
#include "input/pdf/interpreter.h"

// Millimetres of paper. Points that are closer differ only by arithmetic.
#define SAME_POINT 1e-6

// A handle of no length would leave a Bezier curve without a direction at its end, so it gets this share of the next.
#define LEAST_HANDLE_SHARE 1e-6

enum { DEEPEST_CLIP = 1000 };

static void note_number(PrintedNumbers *printed, const PdfObject *number) {
    int digits = 0;
    for (long long whole = (long long)lesser(fabs(number->number), INT32_MAX); whole > 0; whole /= 10)
        digits++;
    if (digits > printed->digits || (digits == printed->digits && number->decimals > printed->decimals))
        *printed = (PrintedNumbers){printed->unit, digits, number->decimals};
}

static void note_numbers(Interpreter *pdf, const Operands *operands) {
    for (int i = 0; i < operands->count; i++)
        note_number(&LAST(pdf->path).printed, &operands->at[i]);
}

static Vec point_at(const Interpreter *pdf, const Operands *operands, int index) {
    return pdf_place(pdf, &pdf->graphics.map, operand(operands, index), operand(operands, index + 1));
}

static void start_subpath(Interpreter *pdf, Vec start) {
    if (pdf->path.count && !LAST(pdf->path).curves.count)
        pdf->path.count--;
    PUSH(pdf->arena, pdf->path, (Subpath){.start = start, .end = start, .printed = {.unit = pdf_unit(pdf)}});
}

// Most subpaths have one segment, so they start with room for no more.
static void add_segment(Interpreter *pdf, Curve curve, Vec end) {
    Subpath *subpath = &LAST(pdf->path);
    pdf_spend(pdf, 1);
    if (!subpath->curves.capacity)
        subpath->curves = (Curves){NEW(pdf->arena, Curve, 1), 0, 1};
    PUSH(pdf->arena, subpath->curves, curve);
    subpath->end = end;
}

static void line_to(Interpreter *pdf, Vec end) {
    if (!pdf->path.count)
        start_subpath(pdf, end);
    if (vec_distance(LAST(pdf->path).end, end) > SAME_POINT)
        add_segment(pdf, curve_line(LAST(pdf->path).end, end), end);
}

void pdf_move(Interpreter *pdf, const Operands *operands) {
    start_subpath(pdf, point_at(pdf, operands, 0));
    note_numbers(pdf, operands);
}

void pdf_line(Interpreter *pdf, const Operands *operands) {
    line_to(pdf, point_at(pdf, operands, 0));
    note_numbers(pdf, operands);
}

static Vec end_velocity(Vec handle, Vec to_other_handle) {
    return vec_scale(vec_length(handle) > SAME_POINT ? handle : vec_scale(to_other_handle, LEAST_HANDLE_SHARE), 3);
}

void pdf_curve(Interpreter *pdf, const Operands *operands) {
    Vec end = point_at(pdf, operands, operands->count - 2);
    if (!pdf->path.count)
        start_subpath(pdf, end);
    note_numbers(pdf, operands);
    Vec start = LAST(pdf->path).end;
    Vec first = operands->variant == BEZIER_LACKS_FIRST_HANDLE ? start : point_at(pdf, operands, 0);
    Vec last = operands->variant == BEZIER_LACKS_LAST_HANDLE ? end : point_at(pdf, operands, operands->count - 4);
    if (segment_distance(first, start, end) <= SAME_POINT && segment_distance(last, start, end) <= SAME_POINT) {
        line_to(pdf, end);
        return;
    }
    Knot *knots = NEW(pdf->arena, Knot, 2);
    knots[0] = (Knot){0, start, end_velocity(vec_sub(first, start), vec_sub(last, start))};
    knots[1] = (Knot){1, end, end_velocity(vec_sub(end, last), vec_sub(end, first))};
    add_segment(pdf, curve_spline(knots, 2), end);
}

// What is drawn after a closed subpath is a new one.
void pdf_close(Interpreter *pdf, const Operands *operands) {
    (void)operands;
    if (!pdf->path.count)
        return;
    line_to(pdf, LAST(pdf->path).start);
    start_subpath(pdf, LAST(pdf->path).start);
}

void pdf_add_rectangle(Interpreter *pdf, const Operands *operands) {
    const Transform *map = &pdf->graphics.map;
    double x = operand(operands, 0), y = operand(operands, 1);
    double far_x = x + operand(operands, 2), far_y = y + operand(operands, 3);
    pdf_move(pdf, operands);
    line_to(pdf, pdf_place(pdf, map, far_x, y));
    line_to(pdf, pdf_place(pdf, map, far_x, far_y));
    line_to(pdf, pdf_place(pdf, map, x, far_y));
    pdf_close(pdf, operands);
}

static void add_corner(Arena *arena, Vecs *loop, Vec point) {
    if (!loop->count || vec_distance(LAST(*loop), point) > SAME_POINT)
        PUSH(arena, *loop, point);
}

static Vecs flatten(Arena *arena, const Subpath *subpath) {
    Vecs loop = {0};
    EACH (const Curve, curve, subpath->curves) {
        if (curve->kind == CURVE_LINE) {
            add_corner(arena, &loop, curve->origin);
            continue;
        }
        Vecs points = polyline_of(arena, curve, OUTLINE_SAG);
        run_spend(arena->run, points.count);
        EACH (const Vec, point, points)
            add_corner(arena, &loop, *point);
    }
    add_corner(arena, &loop, subpath->end);
    while (loop.count > 1 && vec_distance(LAST(loop), loop.at[0]) <= SAME_POINT)
        loop.count--;
    return loop;
}

Polygons pdf_path_loops(const Interpreter *pdf) {
    Polygons loops = {0};
    EACH (const Subpath, subpath, pdf->path) {
        Vecs loop = flatten(pdf->arena, subpath);
        if (loop.count >= 3)
            PUSH(pdf->arena, loops, loop);
    }
    return loops;
}

void pdf_clip_to(Interpreter *pdf, Polygons loops, FillRule rule) {
    const Clip *outer = pdf->graphics.clip;
    ClipRegion region = clip_region(loops, rule == RULE_EVEN_ODD);
    if (outer && region.is_box && box_encloses(region.box, outer->box))
        return;
    int depth = 0;
    for (const Clip *clip = outer; clip; clip = clip->outer)
        if (++depth > DEEPEST_CLIP)
            pdf_fail(pdf, "its clipping paths nest without end");
    Clip *clip = NEW(pdf->arena, Clip, 1);
    *clip = (Clip){region, outer ? box_common(outer->box, region.box) : region.box, outer};
    pdf->graphics.clip = clip;
}

void pdf_clip_to_box(Interpreter *pdf, const Transform *map, Box box) {
    Vecs *loop = NEW(pdf->arena, Vecs, 1);
    PUSH(pdf->arena, *loop, pdf_place(pdf, map, box.low.x, box.low.y));
    PUSH(pdf->arena, *loop, pdf_place(pdf, map, box.high.x, box.low.y));
    PUSH(pdf->arena, *loop, pdf_place(pdf, map, box.high.x, box.high.y));
    PUSH(pdf->arena, *loop, pdf_place(pdf, map, box.low.x, box.high.y));
    pdf_clip_to(pdf, (Polygons){loop, 1, 1}, RULE_NONZERO);
}
