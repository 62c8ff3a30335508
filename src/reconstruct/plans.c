#include "reconstruct/plans.h"

typedef struct {
    Arena *arena;
    const Layout *layouts;
    int layout_count;
    Plans plans;
} List;

bool plans_agree(Plan a, Plan b) {
    return a.layout == b.layout && a.grade == b.grade && a.trust.without_hidden == b.trust.without_hidden &&
           a.trust.slips == b.trust.slips && a.trust.plain_faces == b.trust.plain_faces &&
           a.trust.shared_planes == b.trust.shared_planes && a.trust.missing_lines == b.trust.missing_lines &&
           a.trust.one_pen == b.trust.one_pen;
}

bool plan_includes(Plan wider, Plan narrower) {
    bool surfaces = narrower.round == ROUND_PLAIN || narrower.round == wider.round || narrower.round == ROUND_SLANTED;
    return surfaces && wider.trust.plain_faces <= narrower.trust.plain_faces &&
           (!wider.trust.plain_faces || wider.trust.shared_planes >= narrower.trust.shared_planes) &&
           wider.trust.slips >= narrower.trust.slips &&
           !(narrower.trust.without_hidden & ~wider.trust.without_hidden) &&
           !(narrower.trust.missing_lines & ~wider.trust.missing_lines);
}

static ViewSet every_view(const Layout *layout) {
    return (1U << (layout->views.count < MOST_VIEWS ? layout->views.count : MOST_VIEWS)) - 1;
}

// The views that are known to leave out hidden lines, and if `lenient` also those that merely have none.
static ViewSet views_without_hidden(const Layout *layout, bool lenient) {
    ViewSet known = 0, with_hidden = 0;
    for (int v = 0; v < layout->views.count && v < MOST_VIEWS; v++) {
        const View *view = &layout->views.at[v];
        known |= (ViewSet)(view->omits_hidden || view->section.present) << v;
        EACH (const Stroke, stroke, view->strokes)
            with_hidden |= (ViewSet)(stroke->pen == PEN_HIDDEN) << v;
    }
    return known | (lenient ? every_view(layout) & ~with_hidden : 0);
}

ViewSet plan_doubted_views(Plan plan, const Layout *layout) {
    return plan.trust.without_hidden & ~views_without_hidden(layout, true);
}

static void add(List *list, Plan plan, bool lenient) {
    plan.trust.without_hidden |= views_without_hidden(&list->layouts[plan.layout], lenient) & ~plan.trust.one_pen;
    plan.trust.plain_faces &= plan.trust.without_hidden != 0;
    plan.trust.shared_planes &= plan.trust.plain_faces;
    EACH (const Plan, known, list->plans)
        if (known->round == plan.round && plans_agree(*known, plan))
            return;
    PUSH(list->arena, list->plans, plan);
}

// A drawing with no hidden line at all has most likely left them out. One that has some has most likely drawn all.
static void add_likely(List *list, Plan plan) {
    const Layout *layout = &list->layouts[plan.layout];
    add(list, plan, false);
    add(list, plan, views_without_hidden(layout, true) == every_view(layout));
}

static void add_for_each_layout(List *list, Round round) {
    for (int layout = 0; layout < list->layout_count; layout++)
        add_likely(list, (Plan){.layout = layout, .round = round});
}

static void add_at_grade(List *list, Grade grade) {
    add_likely(list, (Plan){.grade = grade});
    add_likely(list, (Plan){.grade = grade, .round = ROUND_SLANTED});
}

// Lines missing from one view at a time admit far fewer false edges than lines missing from any.
static void add_slips(List *list, Round round) {
    const Layout *layout = list->layouts;
    add_likely(list, (Plan){.round = round, .trust.slips = true});
    for (int v = 0; v < layout->views.count && v < MOST_VIEWS; v++)
        add_likely(list, (Plan){.round = round, .trust = {.slips = true, .missing_lines = 1U << v}});
}

static void add_plain_faces(List *list, bool lenient) {
    for (int layout = 0; layout < list->layout_count; layout++)
        add(list, (Plan){.layout = layout, .trust.plain_faces = true}, lenient);
    add(list, (Plan){.round = ROUND_FREEFORM, .trust.plain_faces = true}, lenient);
    add(list, (Plan){.round = ROUND_SLANTED, .trust.plain_faces = true}, lenient);
    add(list, (Plan){.grade = GRADE_COARSE, .trust.plain_faces = true}, lenient);
    add(list, (Plan){.trust = {.plain_faces = true, .shared_planes = true}}, lenient);
}

// Hidden edges may be drawn as visible ones: on the whole sheet, or in one view of a sheet that has dashes elsewhere.
// Such a view must then show every edge, or nearly any stray line could be explained.
static void add_one_pen(List *list, Round round) {
    const Layout *layout = list->layouts;
    ViewSet undashed = views_without_hidden(layout, true), whole = 0;
    for (int v = 0; v < layout->views.count && v < MOST_VIEWS; v++)
        whole |= (ViewSet)!layout->views.at[v].section.present << v;
    if (layout->convention != CONVENTION_NONE || !(undashed & whole))
        return;
    add(list, (Plan){.round = round, .trust = {.one_pen = undashed & whole, .plain_faces = true}}, true);
    for (int v = 0; v < layout->views.count && v < MOST_VIEWS && undashed != every_view(layout); v++)
        if (view_in(undashed & whole, v))
            add(list, (Plan){.round = round, .trust = {.one_pen = 1U << v, .plain_faces = true}}, true);
}

Plans list_plans(Arena *arena, const Layout *layouts, int layout_count) {
    List list = {.arena = arena, .layouts = layouts, .layout_count = layout_count};
    int unseen = __builtin_popcount(views_without_hidden(layouts, false));
    bool plotted = layouts->scatter > 0, plain_first = 2 * unseen > layouts->views.count || (unseen > 0 && plotted);
    if (plain_first)
        add_plain_faces(&list, false);
    else
        add(&list, (Plan){0}, false);
    if (plotted)
        add_plain_faces(&list, true);
    if (plain_first)
        add(&list, (Plan){.trust = {.plain_faces = true, .slips = true}}, false);
    add_for_each_layout(&list, ROUND_PLAIN);
    add_for_each_layout(&list, ROUND_SLANTED);
    add_at_grade(&list, GRADE_COARSE);
    add_at_grade(&list, GRADE_FINE);
    add_likely(&list, (Plan){.round = ROUND_WIDE});
    add_at_grade(&list, GRADE_ROUGH);
    add_for_each_layout(&list, ROUND_FREEFORM);
    for (Round round = ROUND_WIDE; round < ROUNDS; round++)
        for (Grade grade = GRADE_ROUGH; grade > GRADE_USUAL; grade--)
            add_likely(&list, (Plan){.grade = grade, .round = round});
    add_for_each_layout(&list, ROUND_WIDE);
    for (Round round = ROUND_PLAIN; round <= ROUND_SLANTED; round++)
        for (int layout = 0; layout < layout_count; layout++)
            add(&list, (Plan){.layout = layout, .round = round}, true);
    for (int slips = 0; slips < 2 && layouts->finished; slips++)
        add(&list, (Plan){.trust = {.without_hidden = every_view(layouts), .plain_faces = true, .slips = slips}}, true);
    add_one_pen(&list, ROUND_PLAIN);
    add_one_pen(&list, ROUND_SLANTED);
    add_slips(&list, ROUND_PLAIN);
    add_likely(&list, (Plan){.trust = {.slips = true, .missing_lines = every_view(layouts)}});
    add_slips(&list, ROUND_SLANTED);
    add(&list, (Plan){.trust.slips = true}, true);
    add_likely(&list, (Plan){.round = ROUND_WIDE, .trust.slips = true});
    return list.plans;
}
