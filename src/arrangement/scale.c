#include "arrangement/scale.h"

#include "base/tolerance.h"
#include "phrases/phrases.h"

enum { MOST_OWN_RATIOS = 16 };
static const double INCH = 25.4;
static const double DRAWN_SHARE = 1e-3; // of a length: how far a drafter's lines may miss the stated value
static const double NEAR_VIEW = 0.5;    // of a view's size: how far from it its dimensions' points may lie

// True over drawn length, for the scales of ISO 5455 and ASME Y14.1 and a few that offices add.
static const double USUAL_RATIOS[] = {1,      2,  0.5, 5,    0.2, 10,   0.1, 4,    0.25, 2.5, 0.4, 3,
                                      1. / 3, 20, 50,  0.05, 8,   0.02, 100, 0.01, .125, 1.5, 6,   2. / 3.,
                                      200,    25, 16,  12,   15,  30,   40,  24,   500,  1000};

typedef struct {
    const Measure *measure;
    StatedLength stated;
} Vote;
typedef ARRAY(Vote) Votes;

static const char *unit_name(double millimetres) {
    static const struct {
        double millimetres;
        const char *name;
    } UNITS[] = {{1, "millimetres"}, {10, "centimetres"}, {1000, "metres"}, {25.4, "inches"}, {304.8, "feet"}};
    for (int i = 0; i < LENGTH(UNITS); i++)
        if (fabs(UNITS[i].millimetres - millimetres) <= ROUNDING * millimetres)
            return UNITS[i].name;
    return "custom units";
}

static void settle_units(Page *page) {
    Sheet *sheet = &page->sheet;
    double given = page->options->millimetres_per_unit, header = page->drawing->millimetres_per_unit;
    sheet->units_source = given > 0 ? SOURCE_OPTION : header > 0 ? SOURCE_HEADER : SOURCE_DEFAULT;
    sheet->millimetres_per_unit = given > 0 ? given : header > 0 ? header : 1;
    sheet->unit_name =
        sheet->units_source == SOURCE_HEADER ? page->drawing->unit_name : unit_name(sheet->millimetres_per_unit);
    if (sheet->units_source != SOURCE_DEFAULT)
        return;
    ASSUME(page, "The file gives no units, so they were taken as millimetres; --units sets them.");
    EACH (const Note, note, page->notes) {
        if (phrase_names_inches(note->folded)) {
            WARN(page, "The note at %s speaks of inches. If the drawing is in inches, give --units in.",
                 page_place(page, note->label->place));
            return;
        }
    }
}

// A detail has a scale of its own, so a dimension counts only if the nearest of the part's curves is in a view.
static bool is_on_view(const Page *page, const Arrangement *arrangement, const Measure *measure) {
    Box around = box_around(measure->from, page->touch);
    EACH_NEAR (i, page->mark_tree, around)
        if (page->marks.at[i].judgement.role == ROLE_DETAIL || page->marks.at[i].judgement.role == ROLE_UNPLACED)
            return false;
    EACH (const Placed, view, arrangement->views)
        if (distance_to_box(vec_mix(measure->from, measure->to, 0.5), view->figure->box) <=
            NEAR_VIEW * figure_size(view->figure) + (measure->certain ? 0 : figure_size(view->figure)))
            return true;
    return arrangement->views.count == 0;
}

static Votes gather_statements(const Page *page, const Arrangement *arrangement) {
    Votes statements = {0};
    EACH (const Measure, measure, page->measures) {
        Vote statement = {measure, {.value = measure->measured * measure->factor}};
        if ((*measure->text ? phrase_length(measure->text, &statement.stated) : statement.stated.value > 0) &&
            is_on_view(page, arrangement, measure))
            PUSH(page->arena, statements, statement);
    }
    return statements;
}

static bool agrees(const Vote *statement, double ratio) {
    return fabs(statement->measure->measured * ratio - statement->stated.value) <=
           statement->stated.step / 2 + DRAWN_SHARE * statement->stated.value;
}

// Round ratios come first, so that they win over one that merely fits the rounded texts as well.
static Doubles candidate_ratios(const Page *page, const Votes *statements) {
    Doubles ratios = {0};
    PUSH(page->arena, ratios, 1);
    for (int i = 0; i < statements->count && i < MOST_OWN_RATIOS; i++)
        if (statements->at[i].measure->factor > 0)
            PUSH(page->arena, ratios, statements->at[i].measure->factor);
    const double units[] = {1, INCH, 1 / INCH};
    for (int unit = 0; unit < LENGTH(units); unit++)
        for (int i = 0; i < LENGTH(USUAL_RATIOS); i++)
            PUSH(page->arena, ratios, USUAL_RATIOS[i] * units[unit]);
    EACH (const Note, note, page->notes)
        if (phrase_ratio(note->folded) > 0)
            PUSH(page->arena, ratios, 1 / phrase_ratio(note->folded));
    return ratios;
}

static int votes_for(const Votes *statements, double ratio) {
    int votes = 0;
    EACH (const Vote, statement, *statements)
        votes += agrees(statement, ratio);
    return votes;
}

// Stated over measured length, as most dimensions have it; zero if they do not agree on one.
static double commonest_ratio(const Page *page, const Votes *statements) {
    Doubles ratios = candidate_ratios(page, statements);
    double best = 0, stated = 0, measured = 0;
    int most = 0;
    EACH (const double, ratio, ratios) {
        int votes = votes_for(statements, *ratio);
        best = votes > most ? *ratio : best;
        most = votes > most ? votes : most;
    }
    // An odd scale needs two witnesses: one alone is more likely a text that was typed over.
    for (int i = 0; i < statements->count && i < MOST_OWN_RATIOS; i++) {
        double ratio = statements->at[i].stated.value / statements->at[i].measure->measured;
        int votes = votes_for(statements, ratio);
        if (votes < 2 || 2 * votes <= 3 * most)
            continue;
        EACH (const Vote, statement, *statements) {
            stated += agrees(statement, ratio) ? statement->stated.value : 0;
            measured += agrees(statement, ratio) ? statement->measure->measured : 0;
        }
        return 2 * votes >= statements->count ? stated / measured : 0;
    }
    return 2 * most >= statements->count || best == 1 ? best : 0;
}

static bool is_usual(double ratio) {
    for (int i = 0; i < LENGTH(USUAL_RATIOS); i++)
        if (fabs(ratio - USUAL_RATIOS[i]) <= DRAWN_SHARE * ratio)
            return true;
    return false;
}

// Dimensions may be in other units than the lines: inches on a metric drawing, or millimetres on any.
static double scale_from_ratio(Page *page, double ratio) {
    double unit = page->sheet.millimetres_per_unit;
    if (unit == 1 && !is_usual(ratio) && is_usual(ratio * INCH)) {
        ASSUME(page, "The dimensions were taken to be in inches, and the lines in millimetres.");
        return 1 / (ratio * INCH);
    }
    if (unit != 1 && (fabs(ratio - unit) <= DRAWN_SHARE * unit || (!is_usual(ratio) && is_usual(ratio / unit)))) {
        ASSUME(page, "The dimensions were taken to be in millimetres, and the lines in %s.", page->sheet.unit_name);
        return unit / ratio;
    }
    return 1 / ratio;
}

static void list_contradictions(Page *page, const Votes *statements, double ratio) {
    EACH (const Vote, statement, *statements) {
        const Measure *measure = statement->measure;
        if (agrees(statement, ratio) || !measure->certain || !*measure->text)
            continue;
        PUSH(page->arena, page->sheet.contradictions,
             (Contradiction){measure->entity, measure->place, measure->text, statement->stated.value,
                             measure->measured * ratio});
        WARN(page, "The dimension at %s says %s, but its lines measure %s. The lines were followed.",
             page_place(page, measure->place), page_number(page, statement->stated.value),
             page_number(page, measure->measured * ratio));
    }
}

// Model space is usually drawn at full size whatever the title block says, so a note is not followed.
static void mention_noted_scale(Page *page) {
    EACH (const Note, note, page->notes) {
        double noted = phrase_ratio(note->folded);
        if (noted > 0 && noted != 1 && !phrase_names_detail(note->folded)) {
            WARN(page,
                 "The note at %s gives a scale, but no dimension bears it out, so the lines were taken as full size. "
                 "If they are not, give --scale %s:%s.",
                 page_place(page, note->label->place), page_number(page, greater(noted, 1)),
                 page_number(page, greater(1 / noted, 1)));
            return;
        }
    }
}

void scale_settle(Page *page, const Arrangement *arrangement) {
    Sheet *sheet = &page->sheet;
    settle_units(page);
    Votes statements = gather_statements(page, arrangement);
    double ratio = commonest_ratio(page, &statements);
    if (arrangement->views.count)
        list_contradictions(page, &statements, ratio > 0 ? ratio : 1);
    if (page->options->scale > 0) {
        sheet->scale = page->options->scale;
        sheet->scale_source = SOURCE_OPTION;
    } else if (ratio > 0) {
        sheet->scale = scale_from_ratio(page, ratio);
        sheet->scale_source = SOURCE_DIMENSIONS;
    } else {
        sheet->scale = 1;
        mention_noted_scale(page);
    }
}
