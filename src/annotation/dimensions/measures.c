// What the dimensions say, and of which lengths. A text may lie near several pairs of arrows, so the texts are shared
// out twice: by their places alone, and then again with a preference for the values that fit one scale.
#include "annotation/dimensions/dimensions.h"
#include "base/tolerance.h"
#include "phrases/holes.h"
#include "phrases/notes.h"

static const double PLOT_ERROR = 0.02; // millimetres of paper, beyond the rounding
static const double FIT_BONUS = 3;     // off the cost of a claim that fits the scale
static const double DRAWN_SHARE = 1e-3;

double drawing_error(const Page *page, int entity) {
    return page->drawing->plotted ? PLOT_ERROR + 1.5 * page->drawing->entities.at[entity].grain : 0;
}

void read_size(Measure *measure) {
    measure->sized = phrase_size(measure->text, &measure->size) && measure->size.number.value > 0;
}

bool names_one_circle(const Page *page, const Measure *measure) {
    Callout callout;
    return !measure->size.wordy ||
           (phrase_callout(page->arena, measure->text, 1, &callout) && callout.diameter == measure->size.number.value &&
            callout.major + callout.counterbore.diameter + callout.countersink.diameter == 0);
}

// A claim without geometry for each passage that says anything of a size, a hole or an edge.
static Claims blank_claims(const Page *page) {
    Claims blanks = {0};
    EACH (Passage, passage, page->passages) {
        Claim claim = {.passage = passage,
                       .arrows = {-1, -1},
                       .measure = {.entity = page->notes.at[passage->notes.at[0]].label->entity,
                                   .kind = DIMENSION_OTHER,
                                   .place = passage->middle,
                                   .text = passage->text}};
        run_poll(page->arena->run);
        const char *rest = passage->text;
        Callout callout;
        EdgeNote edge;
        read_size(&claim.measure);
        if (phrase_is_tolerance_frame(passage->text))
            continue;
        if (phrase_size(passage->text, &claim.measure.size) ||
            phrase_callout(page->arena, passage->text, 1, &callout) ||
            scan_edge_note(&rest, passage->text, 1, true, &edge))
            PUSH(page->arena, blanks, claim);
    }
    return blanks;
}

static bool states_length(const Measure *measure) {
    return measure->sized && measure->kind != DIMENSION_ANGULAR && measure->measured > 0;
}

// How far its stated over its measured length may be off, as a share.
static double looseness(const Measure *measure) {
    return measure->size.number.step / 2 / measure->size.number.value + measure->error / measure->measured +
           DRAWN_SHARE;
}

static double ratio_of(const Measure *measure) {
    return measure->size.number.value / measure->measured;
}

static bool fits(const Measure *measure, const Measure *model) {
    return model && states_length(measure) &&
           fabs(ratio_of(measure) / ratio_of(model) - 1) <= looseness(measure) + looseness(model);
}

// The measure whose scale most others share, or else one that is certain, or NULL. Close agreement counts for more.
static const Measure *model_among(const Page *page, const Claims *claims) {
    const Measure *model = NULL;
    double most = 0;
    EACH (const Claim, claim, *claims) {
        double support = states_length(&claim->measure) && claim->measure.certain ? ROUNDING : 0;
        run_spend(page->arena->run, 1 + claims->count / 16);
        EACH (const Claim, other, *claims)
            if (other != claim && states_length(&claim->measure) && fits(&other->measure, &claim->measure))
                support -= log(lesser(0.5, looseness(&claim->measure) + looseness(&other->measure)));
        if (support > most) {
            most = support;
            model = &claim->measure;
        }
    }
    return model;
}

// An arrow serves the dimensions on both its sides, but one that serves any is no leader.
static bool clashes(const Page *page, const Claim *a, const Claim *b) {
    if (a->passage == b->passage)
        return true;
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
            if (a->arrows[i] < 0 || b->arrows[j] < 0)
                continue;
            const Arrow *arrows = page->arrows.at, *shared = &arrows[a->arrows[i]];
            if (a->arrows[1] < 0 || b->arrows[1] < 0) {
                if (a->arrows[i] == b->arrows[j])
                    return true;
            } else if (vec_distance(shared->tip, arrows[b->arrows[j]].tip) <= shared->reach &&
                       vec_distance(arrows[a->arrows[!i]].tip, arrows[b->arrows[!j]].tip) <= shared->reach) {
                return true;
            }
        }
    }
    return false;
}

static int compare_places_in_file(const void *a, const void *b) {
    const Passage *first = ((const Claim *)a)->passage, *second = ((const Claim *)b)->passage;
    return (first > second) - (first < second);
}

static int compare_claims(const void *a, const void *b) {
    const Claim *first = a, *second = b;
    int order = compare_doubles(&first->cost, &second->cost);
    order = order ? order : compare_places_in_file(a, b);
    return order ? order : compare_ints(&first->arrows[0], &second->arrows[0]);
}

static Claims share_out(const Page *page, const Claims *claims, const Measure *model) {
    Claims offers = {0}, won = {0};
    EACH (const Claim, claim, *claims) {
        bool fitting = fits(&claim->measure, model);
        if (claim->needs_scale && !fitting)
            continue;
        PUSH(page->arena, offers, *claim);
        LAST(offers).cost -= fitting ? FIT_BONUS : 0;
    }
    SORT(offers, compare_claims);
    EACH (const Claim, offer, offers) {
        bool open = true;
        run_spend(page->arena->run, 1 + won.count / 16);
        for (int i = 0; i < won.count && open; i++)
            open = !clashes(page, offer, &won.at[i]);
        if (open)
            PUSH(page->arena, won, *offer);
    }
    return won;
}

void find_measures(Page *page) {
    add_dimension_entities(page);
    gather_passages(page);
    Claims blanks = blank_claims(page), claims = {0};
    claim_lengths(page, &blanks, &claims);
    claim_angles(page, &blanks, &claims);
    claim_arcs_and_leaders(page, &blanks, &claims);
    claim_ordinates(page, &blanks, &claims);
    Claims by_place = share_out(page, &claims, NULL);
    Claims won = share_out(page, &claims, model_among(page, &by_place));
    SORT(won, compare_places_in_file);
    EACH (const Claim, claim, won) {
        claim->passage->taken = true;
        EACH (const int, note, claim->passage->notes)
            page->notes.at[*note].taken = true;
        EACH (const int, line, claim->lines)
            mark_set_aside(&page->marks.at[*line], ROLE_DIMENSION, "it leads to an ordinate");
        PUSH(page->arena, page->measures, claim->measure);
    }
}
