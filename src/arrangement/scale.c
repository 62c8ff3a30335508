#include "arrangement/scale.h"

#include "arrangement/scale/stating.h"
#include "arrangement/scale/units.h"
#include "base/text.h"
#include "phrases/phrases.h"

static const double NEAR_VIEW = 0.5; // of a view's size: how far from it its dimensions' points may lie
static const double SAME_SHARE = 0.02;

double scale_unit_of_words(const Page *page) {
    double given = page->options->millimetres_per_unit, named = unit_named_in_words(page).millimetres;
    if (given > 0)
        return given;
    if (page->drawing->plotted)
        return chance_of_inches(page) > 0.5 ? INCH : 1;
    return named > 0 ? named : page->drawing->millimetres_per_unit > 0 ? page->drawing->millimetres_per_unit : 1;
}

static bool touches(const Page *page, const Measure *measure, Role role) {
    for (int end = measure->of_arc; end < 2; end++) {
        Box around = box_around(end ? measure->to : measure->from, page->touch);
        EACH_NEAR (i, page->mark_tree, around)
            if (page->marks.at[i].judgement.role == role)
                return true;
    }
    return false;
}

// A detail or an inset has a scale of its own, so a dimension counts only if the nearest figure is a view.
static bool is_on_view(const Page *page, const Arrangement *arrangement, const Measure *measure) {
    if (touches(page, measure, ROLE_DETAIL) || touches(page, measure, ROLE_UNPLACED) ||
        touches(page, measure, ROLE_PICTORIAL))
        return false;
    Vec point = measure->of_arc ? measure->to : vec_mix(measure->from, measure->to, 0.5);
    EACH (const Placed, view, arrangement->views)
        if (distance_to_box(point, view->figure->box) <= NEAR_VIEW * figure_size(view->figure))
            return true;
    return arrangement->views.count == 0;
}

static bool states_length(const Measure *measure) {
    return measure->sized && measure->measured > 0 && measure->kind != DIMENSION_ANGULAR;
}

// Whether it is drawn at the scale in the title of a detail.
static bool has_scale_of_detail(const Page *page, const Measure *measure, double unit) {
    run_spend(page->arena->run, page->passages.count / 4);
    double drawn = measure->measured / number_millimetres(measure->size.number, unit);
    EACH (const Passage, passage, page->passages) {
        double noted = phrase_ratio(passage->text);
        if (noted > 0 &&
            fabs(drawn - noted) <= (SAME_SHARE + measure->size.number.step / measure->size.number.value) * noted &&
            phrase_names_detail(words_fold(page->arena, passage->text)))
            return true;
    }
    return false;
}

// A plot gives no size without its dimensions, so where the views have none, the others must do.
static Votes gather_votes(const Page *page, const Arrangement *arrangement) {
    Votes votes = {0}, others = {0};
    double unit = scale_unit_of_words(page);
    EACH (const Measure, measure, page->measures) {
        if (!states_length(measure))
            continue;
        bool of_detail =
            page->drawing->plotted && !arrangement->views.count && has_scale_of_detail(page, measure, unit);
        if (is_on_view(page, arrangement, measure) && !of_detail)
            PUSH(page->arena, votes, measure);
        else if (!touches(page, measure, ROLE_DETAIL))
            PUSH(page->arena, others, measure);
    }
    return votes.count || !page->drawing->plotted ? votes : others;
}

// The note that gives the sheet's scale, rather than that of one view; NULL if there is none.
static const Note *scale_note(const Page *page) {
    const Note *best = NULL;
    int highest = 0;
    EACH (const Passage, passage, page->passages) {
        const char *folded = words_fold(page->arena, passage->text);
        if (phrase_names_detail(folded))
            continue;
        EACH (const int, index, passage->notes) {
            const Note *note = &page->notes.at[*index];
            bool titled = strchr(note->folded, '(') || phrase_section_letter(page->arena, passage->text);
            int rank = 1 + 2 * !titled + words_include(folded, "scale|maßstab|massstab|chelle|escala|масштаб|比例");
            if (phrase_ratio(note->folded) > 0 && rank > highest) {
                highest = rank;
                best = note;
            }
        }
    }
    return best;
}

static const char *scale_words(const Page *page, double scale) {
    return arena_format(page->arena, "%s:%s", page_number(page, greater(scale, 1)),
                        page_number(page, greater(1 / scale, 1)));
}

// The lines of a plot are in millimetres of paper, so its units are those of its words, and only the scale is open.
static Proportion settle_plot(Page *page, const Votes *votes, double noted) {
    Sheet *sheet = &page->sheet;
    Proportion proportion = proportion_of_plot(page, votes, chance_of_inches(page), noted > 0 ? 1 / noted : 0);
    sheet->millimetres_per_unit = 1;
    sheet->scale_source = proportion.ratio > 0 ? SOURCE_DIMENSIONS : noted > 0 ? SOURCE_NOTE : SOURCE_DEFAULT;
    if (proportion.ratio == 0)
        proportion.unit = scale_unit_of_words(page);
    sheet->scale = proportion.ratio > 0 ? 1 / (proportion.ratio * proportion.unit) : noted > 0 ? noted : 1;
    NamedUnit named = unit_named_in_words(page);
    sheet->unit_name = unit_name(proportion.unit);
    sheet->units_source = page->options->millimetres_per_unit > 0 ? SOURCE_OPTION
                          : named.millimetres == proportion.unit  ? named.source
                          : proportion.ratio > 0                  ? SOURCE_DIMENSIONS
                                                                  : SOURCE_DEFAULT;
    if (named.millimetres > 0 && sheet->units_source == SOURCE_DIMENSIONS && named.millimetres != proportion.unit)
        WARN(page, "A note speaks of %s, but the dimensions fit %s. The dimensions were followed.",
             unit_name(named.millimetres), sheet->unit_name);
    if (page->options->scale > 0)
        return proportion;
    if (proportion.ratio == 0)
        ASSUME(page, "No dimension gives the scale. It was taken as %s%s; --scale sets it.",
               scale_words(page, sheet->scale), noted > 0 ? ", as the sheet says" : "");
    else if (noted > 0 && fabs(sheet->scale / noted - 1) > SAME_SHARE / 10)
        ASSUME(page, "The sheet says %s, but its dimensions give %s. The dimensions were followed.",
               scale_words(page, noted), scale_words(page, sheet->scale));
    return proportion;
}

// Model space is usually drawn at full size whatever the title block says, so a noted scale is not followed.
static Proportion settle_model(Page *page, const Arrangement *arrangement, const Votes *votes, const Note *note) {
    double noted = note ? phrase_ratio(note->folded) : 0, size = 0;
    EACH (const Placed, view, arrangement->views)
        size = greater(size, figure_size(view->figure));
    Proportion proportion = proportion_of_model(page, votes, scale_unit_of_words(page), noted > 0 ? 1 / noted : 0);
    proportion.unit = settle_model_units(page, proportion.ratio, size);
    bool of_viewport = fabs(page->drawing->viewport_scale - noted) <= SAME_SHARE * noted;
    if (proportion.ratio == 0 && note && noted != 1 && !of_viewport && !(page->options->scale > 0))
        WARN(page,
             "The note at %s gives a scale, but no dimension bears it out, so the lines were taken as full size. "
             "If they are not, give --scale %s.",
             page_place(page, note->label->place), scale_words(page, noted));
    return proportion;
}

static void report_contradiction(Page *page, const Measure *measure, double measured) {
    const char *sign = measure->kind == DIMENSION_ANGULAR ? "°" : "";
    PUSH(page->arena, page->sheet.contradictions,
         (Contradiction){measure->entity, measure->place, measure->text, measure->size.number.value, measured});
    WARN(page, "The dimension at %s says %s%s, but its lines measure %s%s. The %s followed.",
         page_place(page, measure->place), page_number(page, measure->size.number.value), sign,
         page_number(page, measured), sign, page->options->trust_dimensions ? "dimension was" : "lines were");
}

// Those of the views are stated whatever their lines measure. One that stands apart, such as that of a shaded picture,
// is stated if it has the views' scale.
static void state_sizes(Page *page, const Arrangement *arrangement, Proportion proportion) {
    EACH (const Measure, measure, page->measures) {
        if (!measure->sized || !(measure->measured > 0))
            continue;
        const Number *stated = &measure->size.number;
        bool angle = measure->kind == DIMENSION_ANGULAR, on_view = is_on_view(page, arrangement, measure);
        bool agrees =
            angle ? fabs(measure->measured - stated->value * DEGREE) <= stated->step * DEGREE / 2 + measure->error
                  : vote_agrees(page, measure, proportion);
        bool contradicts = !agrees && on_view && measure->certain && *measure->text && arrangement->views.count;
        if (contradicts)
            report_contradiction(page, measure,
                                 angle ? measure->measured / DEGREE : measured_as_stated(measure, proportion));
        if (contradicts || (agrees && (on_view || (!angle && !touches(page, measure, ROLE_DETAIL)))))
            state_size(page, measure);
    }
}

void scale_settle(Page *page, const Arrangement *arrangement) {
    Sheet *sheet = &page->sheet;
    Votes votes = gather_votes(page, arrangement);
    const Note *note = scale_note(page);
    Proportion proportion = page->drawing->plotted ? settle_plot(page, &votes, note ? phrase_ratio(note->folded) : 0)
                                                   : settle_model(page, arrangement, &votes, note);
    sheet->scale_is_fitted = proportion.odd && proportion.ratio > 0;
    if (proportion.ratio == 0)
        proportion.ratio = scale_factor(page) / proportion.unit;
    double by_words = scale_factor(page);
    if (page->options->scale > 0) {
        sheet->scale = page->options->scale;
        sheet->scale_source = SOURCE_OPTION;
        sheet->scale_is_fitted = false;
    }
    sheet->statements.unit = proportion.unit;
    state_sizes(page, arrangement, proportion);
    state_callouts_and_notes(page);
    // At a scale that overrules the dimensions, they are no longer sizes of the part.
    if (fabs(scale_factor(page) / by_words - 1) > SAME_SHARE / 10)
        sheet->statements.sizes.count = 0;
}
