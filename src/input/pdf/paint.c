// Strokes and fills the current path.
#include "drawing/polyline.h"
#include "input/pdf/interpreter.h"

// Millimetres of paper.
#define ON_BORDER 0.05   // a line this near a clipping path is on it, since the two are rounded apart
#define WIDEST_BAR 1.0   // the widest pen that a filled rectangle stands for
#define SHORTEST_BAR 4.0 // shorter ones are letters and dashes of text

// A bar is more slender than the stem of any letter.
#define BAR_SLENDERNESS 20
// Its long sides differ by less than this share of its width, unlike those of a sliver of some larger fill.
#define BAR_SKEW 0.3

enum { ITEMS_PER_STEP = 64 };

static Curves clipped(const Interpreter *pdf, Curves curves, double margin, Box *box) {
    for (const Clip *clip = pdf->graphics.clip;; clip = clip->outer) {
        if (box_is_empty(*box))
            EACH (const Curve, curve, curves)
                *box = box_join(*box, curve_box(curve));
        if (!clip)
            return curves;
        if (clip->region.is_box && box_encloses(clip->region.box, *box))
            continue;
        Curves kept = {0};
        EACH (const Curve, curve, curves)
            clip_curve(pdf->arena, &clip->region, CLIP_KEEP_INSIDE, curve, margin, &kept);
        curves = kept;
        *box = box_empty();
    }
}

static void add_stroke(Interpreter *pdf, Painted stroke) {
    int uncut = stroke.curves.count;
    stroke.kind = PAINTED_STROKE;
    stroke.box = box_empty();
    stroke.curves = clipped(pdf, stroke.curves, clamp(stroke.width / 2, ON_BORDER, WIDEST_BAR / 2), &stroke.box);
    if (stroke.curves.count > uncut)
        pdf_spend(pdf, stroke.curves.count - uncut);
    if (stroke.curves.count)
        pdf_add_painted(pdf, stroke);
}

// An odd number of lengths is run through twice, with dashes and gaps changing places.
static Doubles dash_pattern(const Interpreter *pdf) {
    const Doubles *lengths = &pdf->graphics.dashes;
    Doubles pattern = {0};
    double gaps = 0, period = 0;
    for (int i = 0; i < lengths->count * (1 + lengths->count % 2); i++) {
        double length = lengths->at[i % lengths->count] * pdf_unit(pdf);
        PUSH(pdf->arena, pattern, i % 2 ? -length : length);
        gaps += i % 2 ? length : 0;
        period += length;
    }
    return gaps > 0 && isfinite(period) ? pattern : (Doubles){0};
}

static void stroke_path(Interpreter *pdf) {
    Painted stroke = {.rgb = pdf->graphics.stroke.rgb};
    stroke.dashes = dash_pattern(pdf);
    stroke.width = pdf->graphics.width * pdf_unit(pdf);
    EACH (const Subpath, subpath, pdf->path) {
        stroke.curves = subpath->curves;
        stroke.printed = subpath->printed;
        add_stroke(pdf, stroke);
    }
}

static bool hides(const Interpreter *pdf, const ClipRegion *region, Vec point) {
    run_poll(pdf->arena->run);
    return clip_keeps(region, CLIP_KEEP_INSIDE, point, 0) && pdf_shows(pdf, point);
}

// A line on the border of the fill is half seen.
static bool hides_curve(const Interpreter *pdf, const ClipRegion *region, const Curve *curve) {
    Curves outside = {0};
    clip_curve(pdf->arena, region, CLIP_KEEP_OUTSIDE, curve, ON_BORDER, &outside);
    return !outside.count && pdf_shows(pdf, curve_start(curve)) && pdf_shows(pdf, curve_end(curve));
}

static bool hides_item(const Interpreter *pdf, const ClipRegion *region, const Painted *item) {
    if (item->kind != PAINTED_STROKE) {
        Vec low = item->box.low, high = item->box.high;
        return hides(pdf, region, low) && hides(pdf, region, high) && hides(pdf, region, vec(low.x, high.y, 0)) &&
               hides(pdf, region, vec(high.x, low.y, 0)) && hides(pdf, region, box_middle(item->box));
    }
    EACH (const Curve, curve, item->curves)
        if (!hides_curve(pdf, region, curve))
            return false;
    return true;
}

// Lines that only pass under a white fill stay whole: it is there to make a text legible, and the edge goes on.
static void cover(Interpreter *pdf, ClipRegion region) {
    Box reach = box_common(region.box, pdf->graphics.clip->box);
    run_spend(pdf->arena->run, pdf->painting.items.count / ITEMS_PER_STEP);
    EACH (Painted, item, pdf->painting.items)
        if (!item->covered && box_encloses(reach, item->box))
            item->covered = hides_item(pdf, &region, item);
}

// The middle line and the width of a filled rectangle that stands for a line.
static bool is_bar(const Vecs *loop, Curve *middle, double *width) {
    if (loop->count != 4)
        return false;
    int first = vec_distance(loop->at[0], loop->at[1]) < vec_distance(loop->at[1], loop->at[2]);
    Vec a = loop->at[first], b = loop->at[first + 1], c = loop->at[first + 2], d = loop->at[(first + 3) % 4];
    double length = vec_distance(a, b);
    *width = vec_length(vec_across(vec_sub(d, a), vec_unit(vec_sub(b, a))));
    if (*width > WIDEST_BAR || length < greater(SHORTEST_BAR, BAR_SLENDERNESS * *width) ||
        vec_distance(vec_sub(b, a), vec_sub(c, d)) > BAR_SKEW * *width)
        return false;
    *middle = curve_line(vec_mix(a, d, 0.5), vec_mix(b, c, 0.5));
    return true;
}

static bool add_bars(Interpreter *pdf, const Painted *fill) {
    Curve middle;
    double width = 0;
    EACH (const Vecs, loop, fill->loops)
        if (!is_bar(loop, &middle, &width))
            return false;
    EACH (const Vecs, loop, fill->loops) {
        Painted stroke = {.rgb = fill->rgb, .printed = fill->printed};
        stroke.curves = (Curves){NEW(pdf->arena, Curve, 1), 1, 1};
        is_bar(loop, stroke.curves.at, &stroke.width);
        add_stroke(pdf, stroke);
    }
    return true;
}

// Arrowheads may be filled several at a time; triangles that touch their neighbours tile some other shape.
static bool are_separate_triangles(const Polygons *loops) {
    Box previous = box_empty();
    EACH (Vecs, loop, *loops) {
        Box box = polygons_box(&(Polygons){loop, 1, 1});
        if (loop->count != 3 || box_meets(box, previous))
            return false;
        previous = box;
    }
    return true;
}

static void add_fills(Interpreter *pdf, const Painted *whole) {
    EACH (Vecs, loop, whole->loops) {
        Painted fill = *whole;
        fill.kind = PAINTED_FILL;
        fill.loops = (Polygons){loop, 1, 1};
        fill.box = polygons_box(&fill.loops);
        pdf_add_painted(pdf, fill);
    }
}

// The direction of the longest line in a tiling pattern's cell. Not a number if it has none.
static double paint_cell(Interpreter *pdf, const PdfObject *pattern) {
    Transform matrix = pdf_matrix(pdf->document, pdf_get(pdf->document, pattern, "Matrix"));
    Transform map = transform_chain(&pdf->content->base, &matrix);
    Interpreter cell = *pdf;
    Ink black = {.space = &PDF_NOTHING, .pattern = &PDF_NOTHING, .opacity = 1};
    cell.graphics = (Graphics){.stroke = black, .fill = black, .width = 1, .text = {.stretch = 1}};
    cell.painting = (Painting){0};
    cell.layers = cell.patterns = (Table){0};
    cell.hatch_angles = (Doubles){0};
    cell.path.at = NULL, cell.path.count = cell.path.capacity = 0;
    cell.pending_clip = RULE_NONE;
    Box bounds = pdf_rectangle(pdf->document, pdf_get(pdf->document, pattern, "BBox"));
    if (box_is_empty(bounds))
        return NAN;
    pdf_clip_to_box(&cell, &map, bounds);
    pdf_run_stream(&cell, pattern, pdf_get(pdf->document, pattern, "Resources"), &map);
    pdf->spent = cell.spent;
    double longest = 0, angle = NAN;
    EACH (const Painted, item, cell.painting.items)
        for (int i = 0; item->kind == PAINTED_STROKE && i < item->curves.count; i++) {
            Vec chord = vec_sub(curve_end(&item->curves.at[i]), curve_start(&item->curves.at[i]));
            if (vec_length(chord) > longest)
                angle = fmod(atan2(chord.y, chord.x) + TAU, PI);
            longest = greater(longest, vec_length(chord));
        }
    return angle;
}

// A pattern of lines is hatching. Any other, and any shading, is a picture.
static void fill_with_pattern(Interpreter *pdf, Painted fill) {
    const PdfObject *pattern = pdf->graphics.fill.pattern;
    uint64_t key = key_with(0, pattern->id);
    if (pattern->kind == PDF_STREAM && !table_get(&pdf->patterns, key)) {
        double angle = paint_cell(pdf, pattern);
        PUSH(pdf->arena, pdf->hatch_angles, angle);
        *table_at(pdf->arena, &pdf->patterns, key) = pdf->hatch_angles.count;
    }
    fill.hatch_angle = pattern->kind == PDF_STREAM ? pdf->hatch_angles.at[table_get(&pdf->patterns, key) - 1] : NAN;
    fill.kind = isnan(fill.hatch_angle) ? PAINTED_IMAGE : PAINTED_HATCH;
    pdf_add_painted(pdf, fill);
}

// A rectangle that is poured through a clipping path takes the shape of that path.
static Polygons visible_loops(const Interpreter *pdf, Polygons loops) {
    const ClipRegion filled = clip_region(loops, false), *clip = &pdf->graphics.clip->region;
    return filled.is_box && box_encloses(filled.box, clip->box) ? clip->loops : loops;
}

static void fill_path(Interpreter *pdf, bool even_odd, bool stroked) {
    const Ink *ink = &pdf->graphics.fill;
    Polygons loops = pdf_path_loops(pdf);
    if (!loops.count)
        return;
    if (!pdf_ink_shows(ink)) {
        if (ink->opacity >= 1 && !pdf->graphics.blends && !pdf->visibility.unseen)
            cover(pdf, clip_region(loops, even_odd));
        return;
    }
    Painted fill = {.kind = PAINTED_SHAPE, .rgb = ink->rgb, .printed = pdf->path.at->printed};
    fill.loops = visible_loops(pdf, loops);
    fill.box = polygons_box(&fill.loops);
    if (ink->pattern->kind != PDF_NULL)
        fill_with_pattern(pdf, fill);
    else if (!stroked && add_bars(pdf, &fill))
        return;
    else if ((fill.loops.count == 1 && fill.loops.at->count == 4) || are_separate_triangles(&fill.loops))
        add_fills(pdf, &fill);
    else
        pdf_add_painted(pdf, fill);
}

void pdf_paint_path(Interpreter *pdf, const Operands *operands) {
    bool stroked = (operands->variant & PAINT_STROKE) && pdf_ink_shows(&pdf->graphics.stroke);
    if (operands->variant & PAINT_CLOSED)
        pdf_close(pdf, operands);
    if (operands->variant & PAINT_FILL)
        fill_path(pdf, operands->variant & PAINT_EVEN_ODD, stroked);
    if (stroked)
        stroke_path(pdf);
    if (pdf->pending_clip != RULE_NONE && pdf->path.count)
        pdf_clip_to(pdf, pdf_path_loops(pdf), pdf->pending_clip);
    pdf->pending_clip = RULE_NONE;
    pdf->path.count = 0;
}
