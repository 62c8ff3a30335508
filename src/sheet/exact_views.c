#include "sheet/exact_views.h"

#include "base/tolerance.h"
#include "sheet/bend_lines.h"
#include "sheet/thin_edges.h"
#include "tidy/dash_gaps.h"
#include "tidy/flattened.h"
#include "tidy/plane.h"

static Stroke stroke_of(const Frame *frame, const Transform *map, const Mark *mark) {
    const Page *page = frame->page;
    Stroke stroke = {.curve = curve_transform(page->arena, &mark->curve, map),
                     .pen = mark->judgement.role == ROLE_HIDDEN ? PEN_HIDDEN : PEN_VISIBLE,
                     .slack = mark->slack * frame->factor,
                     .accuracy = {mark->accuracy.scatter * frame->factor, mark->accuracy.samples},
                     .all_round = mark->all_round,
                     .doubtful = mark->unsure,
                     .filler = mark->spare};
    EACH (const int, dash, mark->dashes)
        if (!stroke.entities.count || LAST(stroke.entities) != page->marks.at[*dash].entity)
            PUSH(page->arena, stroke.entities, page->marks.at[*dash].entity);
    if (!stroke.entities.count)
        PUSH(page->arena, stroke.entities, mark->entity);
    return stroke;
}

// Tangent edges are often drawn thin, even where they are outlines too.
static bool may_be_thin_edge(const Page *page, const Placed *view, const Mark *mark) {
    return page->drawing->plotted && !view->depths.count && mark->judgement.role == ROLE_CONSTRUCTION &&
           mark->doubtful && mark_is_line(mark) && box_encloses(box_grow(view->figure->box, page->touch), mark->box) &&
           !mark_end_is_free(page, mark, 0, page->touch) && !mark_end_is_free(page, mark, 1, page->touch);
}

static Strokes strokes_of(const Frame *frame, const Placed *view) {
    const Page *page = frame->page;
    Transform map = to_model(frame, view);
    Strokes strokes = {0};
    EACH (const int, index, view->figure->marks)
        PUSH(page->arena, strokes, stroke_of(frame, &map, &page->marks.at[*index]));
    return strokes;
}

static void add_thin_edges(const Frame *frame, TidyView *views) {
    const Page *page = frame->page;
    int count = frame->arrangement->views.count;
    for (int v = 0; v < count; v++) {
        const Placed *view = &frame->arrangement->views.at[v];
        Transform map = to_model(frame, view);
        EACH_NEAR (i, page->mark_tree, view->figure->box)
            if (may_be_thin_edge(page, view, &page->marks.at[i]))
                add_thin_edge(page->arena, views, count, v, stroke_of(frame, &map, &page->marks.at[i]),
                              page->touch * frame->factor);
    }
}

static void move_strokes(Arena *arena, TidyView *view, Vec shift) {
    Transform map = transform_identity();
    map.shift = vec_flatten(shift, view->axis);
    EACH (Stroke, stroke, view->strokes)
        stroke->curve = curve_transform(arena, &stroke->curve, &map);
}

static SizeWords words_of(const Frame *frame) {
    const Page *page = frame->page;
    const Statements *statements = &page->sheet.statements;
    SizeWords words = {.unit = statements->unit, .statements = statements};
    EACH (const StatedSize, size, statements->sizes) {
        ViewSize stated = {view_nearest(frame->arrangement, vec_mix(size->from, size->to, 0.5)), *size};
        Transform map = to_model(frame, &frame->arrangement->views.at[stated.view]);
        stated.size.from = transform_point(&map, size->from);
        stated.size.to = transform_point(&map, size->to);
        stated.size.apex = transform_point(&map, size->apex);
        stated.size.direction = vec_unit(transform_direction(&map, size->direction));
        PUSH(page->arena, words.stated, stated);
    }
    EACH (const Callout, callout, statements->callouts) {
        const double diameters[] = {callout->diameter, callout->counterbore.diameter, callout->countersink.diameter,
                                    callout->major, callout->tap_drill};
        for (int i = 0; i < LENGTH(diameters); i++)
            if (diameters[i] > 0)
                PUSH(page->arena, words.diameters, diameters[i]);
    }
    return words;
}

// Dimensions and leaders go with their lines, so that they can be found on the solid.
static void move_words(const Frame *frame, const SizeWords *words) {
    Page *page = frame->page;
    const Placed *views = frame->arrangement->views.at;
    for (int i = 0; i < words->stated.count; i++) {
        StatedSize *size = &page->sheet.statements.sizes.at[i];
        const Placed *view = &views[words->stated.at[i].view];
        Vec out = vec_unit(vec_sub(size->to, size->from));
        double radius = size->nominal / frame->factor / (size->kind == DIMENSION_DIAMETER ? 2 : 1);
        size->from = followed(frame, view, size->from);
        size->to = size->of_arc ? vec_step(size->from, out, radius) : followed(frame, view, size->to);
        size->apex = followed(frame, view, size->apex);
        if (size->kind != DIMENSION_ANGULAR && size->kind != DIMENSION_DIAMETER && !size->reference &&
            fabs(drawn_size(size) * frame->factor - size->nominal) > size->step + page->touch * frame->factor)
            WARN(page, "The lines could not be made to follow the dimension %s, which others contradict.", size->text);
    }
    EACH (Callout, callout, page->sheet.statements.callouts)
        callout->tip = followed(frame, &views[view_nearest(frame->arrangement, callout->tip)], callout->tip);
}

// Of the hidden lines whose dashes were separate strokes; zero if there are none.
static double dash_gap(const Drawing *drawing) {
    double gap = 0;
    EACH (const Linetype, linetype, drawing->linetypes)
        if (linetype->measured && linetype->pattern.count == 2)
            gap = greater(gap, -linetype->pattern.at[1]);
    return gap;
}

static bool has_only_lines(const TidyView *views, int count) {
    for (const TidyView *view = views; view < views + count; view++)
        EACH (const Stroke, stroke, view->strokes)
            if (stroke->curve.kind != CURVE_LINE)
                return false;
    return true;
}

static Tidied make_exact(const Page *page, TidyView *views, int count, const SizeWords *words) {
    if (page->drawing->plotted)
        return sizes_fit_plot(page->arena, views, count, words, page->options->tolerance);
    bool only_lines = has_only_lines(views, count);
    Tidied tidied = tidy_views(page->arena, views, count, page->options->tolerance);
    return only_lines && restore_flattened_arcs(page->arena, views, count)
               ? sizes_fit_plot(page->arena, views, count, words, 0)
               : tidied;
}

static void gather_strokes(const Frame *frame, TidyView *views) {
    for (int i = 0; i < frame->arrangement->views.count; i++) {
        const Placed *view = &frame->arrangement->views.at[i];
        views[i] = (TidyView){vec_longest_axis(placed_normal(view)), strokes_of(frame, view)};
    }
}

static void refine_scale(Frame *frame, TidyView *views) {
    Page *page = frame->page;
    SizeWords words = words_of(frame);
    double scatter = sizes_usual_scatter(page->arena, views, frame->arrangement->views.count);
    double stretch = sizes_find_stretch(page->arena, &words, scatter, !page->sheet.scale_is_fitted);
    if (stretch == 1)
        return;
    page->sheet.scale /= stretch;
    page->sheet.scale_is_fitted = true;
    frame->factor *= stretch;
    frame->origin = least_corner(frame);
    gather_strokes(frame, views);
}

Tidied tidy_in_frame(Frame *frame, TidyView *views) {
    const Page *page = frame->page;
    int count = frame->arrangement->views.count;
    gather_strokes(frame, views);
    if (page->drawing->plotted && page->sheet.scale_source != SOURCE_OPTION)
        refine_scale(frame, views);
    SizeWords words = words_of(frame);
    Tidied tidied = make_exact(page, views, count, &words);
    if (page->options->trust_dimensions && page->sheet.contradictions.count > 0) {
        frame->warp = sizes_follow_dimensions(page->arena, views, count, &words);
        tidied.box = box_of_views(views, count);
        move_words(frame, &words);
    }
    Vec drift = vec_flatten(tidied.box.low, frame->arrangement->convention == CONVENTION_NONE ? -1 : 1);
    if (vec_length(drift) > ROUNDING * box_diagonal(tidied.box)) {
        for (int i = 0; i < count; i++)
            move_strokes(page->arena, &views[i], vec_scale(drift, -1));
        frame->origin = vec_step(frame->origin, drift, 1 / frame->factor);
        tidied.box.high = vec_sub(tidied.box.high, drift);
        frame->drift = drift;
    }
    tidied.box.low = vec(0, 0, 0);
    double gap = dash_gap(page->drawing) * frame->factor;
    for (int i = 0; i < count && gap > 0; i++)
        fill_dash_gaps(page->arena, &views[i].strokes, gap, box_flatten(tidied.box, views[i].axis));
    for (int i = 0; i < count && is_finished(frame->page); i++)
        doubt_bend_lines(page->arena, &views[i].strokes, tidied.tolerance);
    add_thin_edges(frame, views);
    return tidied;
}
