// Each possible scale is weighed by how common it is, and by how likely it makes the texts. A text is usually the exact
// length, sometimes a rounded one, and now and then has nothing to do with the lines that it was paired with.
#include "arrangement/scale/votes.h"

enum { MOST_OWN_RATIOS = 24 };
static const double DRAWN_SHARE = 1e-3;   // of a length: how far a drafter's lines may miss the stated value
static const double PLOTTED_SHARE = 1e-4; // and a program's
static const double EXACT = 0.7, ROUNDED = 0.25, STRAY = 0.005, STRAY_IF_UNSURE = 0.1;
static const double NOTED_FAVOUR = 4, LEAST_NOTED = 0.02;
static const double ODD_CHANCE = 0.1, ODD_SPREAD = 1.3; // of a sheet fitted to other paper; its logarithm's spread
static const double ROUND_CHANCE = 1e-4;                // of each other scale with two digits
static const double MODEL_AT_SCALE = 0.05, MODEL_IN_OTHER_UNITS = 0.1, OWN_FACTOR = 0.1;

// True over drawn length, for the scales of ISO 5455 and ASME Y14.1 and those that offices add.
static const struct {
    double ratio, chance;
} USUAL[] = {{1, 0.3},        {2, 0.1},      {0.5, 0.1},      {5, 0.05},   {0.2, 0.05},    {10, 0.03},
             {0.1, 0.02},     {4, 0.02},     {0.25, 0.02},    {3, 0.02},   {1. / 3, 0.02}, {2.5, 0.01},
             {0.4, 0.005},    {1.5, 0.01},   {2. / 3, 0.01},  {20, 0.01},  {0.05, 0.005},  {8, 0.005},
             {0.125, 0.005},  {6, 0.003},    {1. / 6, 0.003}, {50, 0.003}, {0.02, 0.001},  {100, 0.002},
             {0.01, 5e-4},    {200, 5e-4},   {25, 0.001},     {16, 0.001}, {12, 0.001},    {15, 0.001},
             {30, 0.001},     {40, 0.001},   {24, 5e-4},      {500, 5e-4}, {1000, 5e-4},   {7, 0.001},
             {1. / 7, 0.001}, {0.75, 0.001}, {4. / 3, 0.001}};

typedef struct {
    const Page *page;
    const Votes *votes;
    Proportion best;
    double score;
} Contest;

bool is_usual_scale(double ratio) {
    for (int i = 0; i < LENGTH(USUAL); i++)
        if (fabs(ratio - USUAL[i].ratio) <= DRAWN_SHARE * ratio)
            return true;
    return false;
}

double measured_as_stated(const Measure *measure, Proportion proportion) {
    double own = measure->size.number.unit;
    return measure->measured * proportion.ratio * (own > 0 ? proportion.unit / own : 1);
}

static double error_as_stated(const Page *page, const Measure *measure, Proportion proportion) {
    return measured_as_stated(measure, proportion) *
           (measure->error / measure->measured + (page->drawing->plotted ? PLOTTED_SHARE : DRAWN_SHARE));
}

bool vote_agrees(const Page *page, const Measure *measure, Proportion proportion) {
    const SizeText *size = &measure->size;
    double off = measured_as_stated(measure, proportion) - size->number.value;
    double slack = size->number.step / 2 + error_as_stated(page, measure, proportion);
    return off >= lesser(size->below, 0) - slack && off <= greater(size->above, 0) + slack;
}

static double bell(double off, double spread) {
    return exp(-off * off / (2 * spread * spread)) / (spread * sqrt(TAU));
}

static double likelihood(const Page *page, const Measure *measure, Proportion proportion) {
    const SizeText *size = &measure->size;
    double error = error_as_stated(page, measure, proportion);
    double width = size->number.step + greater(size->above, 0) - lesser(size->below, 0) + 2 * error;
    return EXACT * bell(measured_as_stated(measure, proportion) - size->number.value, error / 2) +
           (vote_agrees(page, measure, proportion) ? ROUNDED / width : 0) +
           (measure->certain ? STRAY : STRAY_IF_UNSURE) / size->number.value;
}

// A length that is dimensioned twice was rounded the same way twice, and says no more than once.
static bool repeats(const Votes *votes, int index) {
    const Measure *vote = votes->at[index];
    for (int i = index > MOST_OWN_RATIOS ? index - MOST_OWN_RATIOS : 0; i < index; i++)
        if (votes->at[i]->size.number.value == vote->size.number.value &&
            fabs(votes->at[i]->measured - vote->measured) <= 2 * vote->error + DRAWN_SHARE * vote->measured)
            return true;
    return false;
}

static int supporters(const Contest *contest, Proportion proportion) {
    int count = 0;
    for (int i = 0; i < contest->votes->count; i++)
        count += vote_agrees(contest->page, contest->votes->at[i], proportion);
    return count;
}

static void enter(Contest *contest, Proportion proportion, double chance) {
    double score = log(chance);
    run_spend(contest->page->arena->run, 1 + contest->votes->count / 4);
    for (int i = 0; i < contest->votes->count; i++)
        score += repeats(contest->votes, i) ? 0 : log(likelihood(contest->page, contest->votes->at[i], proportion));
    if (score > contest->score) {
        contest->score = score;
        contest->best = proportion;
    }
}

// The ratio of one dimension, refined by least squares over those that it makes exact, in which long ones weigh most.
// `spread` gets the share by which it is still uncertain.
static Proportion fitted_to(const Contest *contest, const Measure *first, double unit, double *spread) {
    Proportion proportion = {1, unit, true};
    proportion.ratio = first->size.number.value / measured_as_stated(first, proportion);
    double own = error_as_stated(contest->page, first, proportion) / first->size.number.value, sum = 0, weights = 0;
    for (int i = 0; i < contest->votes->count; i++) {
        const Measure *vote = contest->votes->at[i];
        double length = measured_as_stated(vote, proportion), factor = vote->size.number.value / length;
        double share = error_as_stated(contest->page, vote, proportion) / length;
        if (fabs(factor - 1) <= share + own) {
            sum += factor / (share * share);
            weights += 1 / (share * share);
        }
    }
    proportion.ratio *= sum / weights;
    *spread = 1 / sqrt(weights) / 2;
    return proportion;
}

// Some programs choose a scale such as 0.7 to fill the sheet.
static double to_two_digits(double value) {
    double step = pow(10, floor(log10(value)) - 1);
    return round(value / step) * step;
}

Proportion proportion_of_plot(const Page *page, const Votes *votes, double in_inches, double noted) {
    Contest contest = {.page = page, .votes = votes, .score = -INFINITY};
    double given = page->options->millimetres_per_unit;
    const double units[] = {given > 0 ? given : 1, INCH}, chances[] = {given > 0 ? 1 : 1 - in_inches, in_inches};
    for (int u = 0; u < (given > 0 ? 1 : 2); u++) {
        double unit = units[u], spread = 0;
        for (int i = 0; i < LENGTH(USUAL); i++)
            enter(&contest, (Proportion){USUAL[i].ratio / unit, unit, false},
                  chances[u] * USUAL[i].chance *
                      (fabs(USUAL[i].ratio - noted) <= DRAWN_SHARE * noted ? NOTED_FAVOUR : 1));
        if (noted > 0)
            enter(&contest, (Proportion){noted / unit, unit, false}, chances[u] * NOTED_FAVOUR * LEAST_NOTED);
        for (int i = 0; i < votes->count && i < MOST_OWN_RATIOS; i++) {
            Proportion odd = fitted_to(&contest, votes->at[i], unit, &spread);
            enter(&contest, odd,
                  chances[u] * ODD_CHANCE * bell(log(odd.ratio * unit), ODD_SPREAD) * spread * sqrt(TAU));
            enter(&contest, (Proportion){1 / (to_two_digits(1 / (odd.ratio * unit)) * unit), unit, false},
                  chances[u] * ROUND_CHANCE);
        }
    }
    if (!supporters(&contest, contest.best))
        contest.best.ratio = 0;
    return contest.best;
}

Proportion proportion_of_model(const Page *page, const Votes *votes, double unit, double noted) {
    Contest contest = {.page = page, .votes = votes, .score = -INFINITY};
    enter(&contest, (Proportion){1, unit, false}, 1);
    for (int i = 0; i < votes->count && i < MOST_OWN_RATIOS; i++)
        if (votes->at[i]->factor > 0)
            enter(&contest, (Proportion){votes->at[i]->factor, unit, false}, OWN_FACTOR);
    const double conversions[] = {1, INCH, 1 / INCH};
    for (int c = 0; c < LENGTH(conversions); c++)
        for (int i = 0; i < LENGTH(USUAL); i++)
            enter(&contest, (Proportion){USUAL[i].ratio * conversions[c], unit, false},
                  MODEL_AT_SCALE * USUAL[i].chance * (c ? MODEL_IN_OTHER_UNITS : 1));
    if (noted > 0)
        enter(&contest, (Proportion){noted, unit, false}, MODEL_AT_SCALE * LEAST_NOTED);
    // An odd scale needs two witnesses, and clearly more than a usual one: one alone was more likely typed over.
    Proportion best = contest.best;
    int most = supporters(&contest, best);
    for (int i = 0; i < votes->count && i < MOST_OWN_RATIOS && !best.odd; i++) {
        double spread = 0;
        Proportion odd = fitted_to(&contest, votes->at[i], unit, &spread);
        int count = supporters(&contest, odd);
        if (count >= 2 && 2 * count > 3 * most) {
            best = odd;
            most = count;
        }
    }
    if (!most || (2 * most < votes->count && best.ratio != 1))
        best.ratio = 0;
    return best;
}
