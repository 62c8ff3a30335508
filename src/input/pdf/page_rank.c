#include "input/pdf/page_rank.h"

#include "base/sets.h"

#include <string.h>
#include <strings.h>

// Millimetres of paper.
#define TOUCHING 0.2
#define ALIGNED 0.3
#define SMALLEST_VIEW 8.0 // larger than letters, which also stand in rows
#define THINNEST_VIEW 0.1
#define LEAST_SPACING 4.0
#define LONGEST_ARROWHEAD 8.0

#define FRAME_SHARE 0.8            // of the paper's width or height; a longer stroke would join everything
#define TABLE_TEXT_SHARE 0.04      // of a figure's area; with more text in it, it is a table
#define ARROWHEAD_SLENDERNESS 0.25 // its area is less than this share of its length squared

enum { RANK_LINES = 1, RANK_NOT_FLAT = 3, RANK_DIMENSIONS = 2, RANK_PROJECTED = 5 };
_Static_assert(RANK_LINES + RANK_NOT_FLAT + RANK_DIMENSIONS + RANK_PROJECTED == BEST_PAGE_RANK, "all marks count");

enum { FEWEST_ARROWHEADS = 2, FULL_SET_OF_VIEWS = 3, PAIRS_PER_STEP = 128 };

// Strokes of one pen whose boxes touch. A view's outline is one, apart from the dimensions on it.
typedef struct {
    Box box;
    int pen;
} Figure;
typedef ARRAY(Figure) Figures;

static Figures strokes_of(Arena *arena, const Drawing *page) {
    Figures strokes = {0};
    Vec paper = box_span(page->paper);
    EACH (const DrawnCurve, drawn, page->curves) {
        const Entity *entity = &page->entities.at[drawn->entity];
        Box box = curve_box(&drawn->curve);
        if (!entity->unseen && !entity->linetype && box_span(box).x < FRAME_SHARE * paper.x &&
            box_span(box).y < FRAME_SHARE * paper.y)
            PUSH(arena, strokes, (Figure){box, entity->lineweight});
    }
    SORT(strokes, compare_doubles);
    return strokes;
}

static double area_of(Box box) {
    return box_is_empty(box) ? 0 : box_span(box).x * box_span(box).y;
}

static bool may_be_view(const Drawing *page, Box box) {
    Vec span = box_span(box);
    if (greater(span.x, span.y) < SMALLEST_VIEW || lesser(span.x, span.y) < THINNEST_VIEW)
        return false;
    double text = 0;
    EACH (const Label, label, page->labels)
        text += area_of(box_common(box, label->box));
    return text < TABLE_TEXT_SHARE * area_of(box);
}

static Figures views_of(Arena *arena, const Drawing *page) {
    Figures strokes = strokes_of(arena, page), views = {0};
    int *sets = sets_new(arena, strokes.count);
    for (int i = 0; i < strokes.count; i++) {
        Box reach = box_grow(strokes.at[i].box, TOUCHING);
        int k = i + 1;
        for (; k < strokes.count && strokes.at[k].box.low.x <= reach.high.x; k++)
            if (strokes.at[k].pen == strokes.at[i].pen && box_meets(reach, strokes.at[k].box))
                sets_join(sets, i, k);
        run_spend(arena->run, 1 + (k - i + page->labels.count) / PAIRS_PER_STEP);
    }
    for (int i = strokes.count - 1; i >= 0; i--) {
        Figure *whole = &strokes.at[sets_find(sets, i)];
        whole->box = box_join(whole->box, strokes.at[i].box);
        if (whole == &strokes.at[i] && may_be_view(page, whole->box))
            PUSH(arena, views, *whole);
    }
    return views;
}

static bool are_projected(const Figure *a, const Figure *b) {
    for (int axis = 0; axis < 2 && a->pen == b->pen; axis++)
        if (fabs(a->box.low.at[axis] - b->box.low.at[axis]) <= ALIGNED &&
            fabs(a->box.high.at[axis] - b->box.high.at[axis]) <= ALIGNED &&
            box_span(a->box).at[axis] >= SMALLEST_VIEW && !box_meets(box_grow(a->box, LEAST_SPACING), b->box))
            return true;
    return false;
}

static int count_projected_views(Arena *arena, const Drawing *page) {
    Figures views = views_of(arena, page);
    int count = 0;
    EACH (const Figure, view, views) {
        bool projected = false;
        run_spend(arena->run, views.count / PAIRS_PER_STEP);
        EACH (const Figure, other, views)
            projected = projected || are_projected(view, other);
        count += projected;
    }
    return count;
}

static bool is_arrowhead(const Vec *corners, int count) {
    double area = 0, length = 0;
    for (int i = 1; i < count; i++) {
        area += vec_cross(vec_sub(corners[i - 1], corners[0]), vec_sub(corners[i], corners[0])).z / 2;
        length = greater(length, vec_distance(corners[i], corners[0]));
        length = greater(length, vec_distance(corners[i], corners[i - 1]));
    }
    return length <= LONGEST_ARROWHEAD && fabs(area) < ARROWHEAD_SLENDERNESS * length * length;
}

// Known by filled arrowheads, or by signs that only sizes have.
static bool has_dimensions(const Drawing *page) {
    int arrowheads = 0;
    EACH (const Fill, fill, page->fills)
        arrowheads += is_arrowhead(fill->corners, fill->corner_count);
    EACH (const Label, label, page->labels)
        if (strstr(label->text, "Ø") || strstr(label->text, "±"))
            return true;
    return arrowheads >= FEWEST_ARROWHEADS;
}

static bool mentions(const char *text, const char *words) {
    for (; *text; text++)
        if (strncasecmp(text, words, strlen(words)) == 0)
            return true;
    return false;
}

// By its caption, or by the notes on its bend lines.
static bool has_flat_pattern(const Drawing *page) {
    static const char *const WORDS[] = {"FLAT PATTERN", "FLAT-PATTERN", "FLATTENED",  "UNFOLDED",
                                        "ABWICKLUNG",   "UITSLAG",      "DESARROLLO", "SVILUPPO",
                                        "展开",         "展開",         "UP 90",      "DOWN 90"};
    EACH (const Label, label, page->labels)
        for (int i = 0; i < LENGTH(WORDS); i++)
            if (mentions(label->text, WORDS[i]))
                return true;
    return false;
}

int pdf_page_rank(Arena *arena, const Drawing *page) {
    if (!page->curves.count)
        return 0;
    int views = count_projected_views(arena, page);
    bool dimensioned = has_dimensions(page), only_flat = views < FULL_SET_OF_VIEWS && has_flat_pattern(page);
    return RANK_LINES + RANK_PROJECTED * (views > 0) + RANK_DIMENSIONS * dimensioned +
           RANK_NOT_FLAT * (!only_flat && (dimensioned || views > 0));
}
