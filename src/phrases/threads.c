#include "phrases/threads.h"

static const double COARSEST = 0.26;             // pitch over diameter; a larger second number is a length
static const double SMALLEST = 1, LARGEST = 300; // metric diameters
static const double FEWEST_PER_INCH = 4, MOST_PER_INCH = 120;
static const double GAUGE_ZERO = 0.06, GAUGE_STEP = 0.013, LAST_GAUGE = 12; // numbered screws, in inches
static const double INSERT_GROWTH = 1.299, INSERT_DRILL = 0.25;             // in pitches, over the screw's diameter

// ISO 261, with the drills of DIN 336.
static const ThreadSize METRIC_COARSE[] = {
    {1, 0.25, 0.75},   {1.2, 0.25, 0.95}, {1.4, 0.3, 1.1}, {1.6, 0.35, 1.25}, {1.8, 0.35, 1.45}, {2, 0.4, 1.6},
    {2.2, 0.45, 1.75}, {2.5, 0.45, 2.05}, {3, 0.5, 2.5},   {3.5, 0.6, 2.9},   {4, 0.7, 3.3},     {5, 0.8, 4.2},
    {6, 1, 5},         {7, 1, 6},         {8, 1.25, 6.8},  {10, 1.5, 8.5},    {12, 1.75, 10.2},  {14, 2, 12},
    {16, 2, 14},       {18, 2.5, 15.5},   {20, 2.5, 17.5}, {22, 2.5, 19.5},   {24, 3, 21},       {27, 3, 24},
    {30, 3.5, 26.5},   {33, 3.5, 29.5},   {36, 4, 32},     {39, 4, 35},       {42, 4.5, 37.5},   {45, 4.5, 40.5},
    {48, 5, 43},       {52, 5, 47},       {56, 5.5, 50.5}, {60, 5.5, 54.5},   {64, 6, 58}};

// The diameter, threads per inch and drill, in inches.
static const double UNIFIED[][3] = {
    {0.06, 80, 0.0469},   {0.073, 64, 0.0595},  {0.073, 72, 0.0595}, {0.086, 56, 0.07},   {0.086, 64, 0.07},
    {0.099, 48, 0.0785},  {0.099, 56, 0.082},   {0.112, 40, 0.089},  {0.112, 48, 0.0935}, {0.125, 40, 0.1015},
    {0.125, 44, 0.104},   {0.138, 32, 0.1065},  {0.138, 40, 0.113},  {0.164, 32, 0.136},  {0.164, 36, 0.136},
    {0.19, 24, 0.1495},   {0.19, 32, 0.159},    {0.216, 24, 0.177},  {0.216, 28, 0.182},  {0.25, 20, 0.201},
    {0.25, 28, 0.213},    {0.3125, 18, 0.257},  {0.3125, 24, 0.272}, {0.375, 16, 0.3125}, {0.375, 24, 0.332},
    {0.4375, 14, 0.368},  {0.4375, 20, 0.3906}, {0.5, 13, 0.4219},   {0.5, 20, 0.4531},   {0.5625, 12, 0.4844},
    {0.5625, 18, 0.5156}, {0.625, 11, 0.5312},  {0.625, 18, 0.5781}, {0.75, 10, 0.6562},  {0.75, 16, 0.6875},
    {0.875, 9, 0.7656},   {0.875, 14, 0.8125},  {1, 8, 0.875},       {1, 12, 0.9219}};

// Pipe threads are named after the bore of their pipe, in inches.
static const struct {
    double bore;
    ThreadSize whitworth, american;
} PIPES[] = {
    {0.125, {9.728, 0.907, 8.8}, {10.287, 0.941, 8.6}},     {0.25, {13.157, 1.337, 11.8}, {13.716, 1.411, 11.1}},
    {0.375, {16.662, 1.337, 15.25}, {17.145, 1.411, 14.7}}, {0.5, {20.955, 1.814, 19}, {21.336, 1.814, 18.25}},
    {0.75, {26.441, 1.814, 24.5}, {26.67, 1.814, 23.4}},    {1, {33.249, 2.309, 30.75}, {33.401, 2.209, 29.4}}};

static bool same(double a, double b) {
    static const double SLIP = 1e-3; // .3125 may be written .312 or .313
    return fabs(a - b) < SLIP;
}

// "- 6H", "-6g", "-2B", "LH".
static void scan_class(const char **text) {
    const char *at = *text;
    scan_any(&at, "-|–");
    while (is_digit(*at) && is_letter(at[1]) && !is_letter(at[2])) {
        at++;
        if (!scan_any(&at, "h|g|e|a|b"))
            return;
        *text = at;
    }
    if (scan_word(&at, "lh|-lh|- lh"))
        *text = at;
}

static bool scan_metric(const char **text, ThreadSize *thread) {
    const char *at = *text;
    Number major, pitch = {0};
    if (!scan_any(&at, "m|М|tr") || !is_digit(*at) || !scan_decimal(&at, &major) || major.value < SMALLEST ||
        major.value > LARGEST)
        return false;
    *thread = (ThreadSize){.major = major.value};
    *text = at;
    if ((scan_times(&at) || scan_any(&at, "-")) && scan_decimal(&at, &pitch) && pitch.value > 0 &&
        pitch.value <= COARSEST * major.value && !(pitch.step == 1 && scan_word(&at, "h|g|e"))) {
        *thread = (ThreadSize){major.value, pitch.value, major.value - pitch.value};
        *text = at;
    }
    for (int i = 0; i < LENGTH(METRIC_COARSE); i++)
        if (same(METRIC_COARSE[i].major, major.value) &&
            (!thread->pitch || same(METRIC_COARSE[i].pitch, thread->pitch)))
            *thread = METRIC_COARSE[i];
    return true;
}

static bool scan_pipe(const char **text, ThreadSize *thread) {
    const char *at = *text;
    Number bore, per_inch;
    bool whitworth = scan_any(&at, "g|rp|rc"), american = !whitworth && scan_word(&at, "npt");
    if (!scan_length(&at, &bore) || (whitworth && !bore.imperial && bore.unit != INCH))
        return false;
    if (scan_any(&at, "-"))
        scan_decimal(&at, &per_inch);
    whitworth |= scan_word(&at, "bspp|bspt|bsp");
    american |= scan_word(&at, "nptf|npt|nps");
    for (int i = 0; i < LENGTH(PIPES) && (whitworth || american); i++) {
        if (same(PIPES[i].bore, bore.value)) {
            *thread = whitworth ? PIPES[i].whitworth : PIPES[i].american;
            *text = at;
            return true;
        }
    }
    return false;
}

// The drill of a standard unified thread, in inches; zero for any other.
static double unified_drill(double major, double per_inch) {
    for (int i = 0; i < LENGTH(UNIFIED); i++)
        if (same(UNIFIED[i][0], major) && UNIFIED[i][1] == per_inch)
            return UNIFIED[i][2];
    return 0;
}

static bool scan_unified(const char **text, ThreadSize *thread) {
    const char *at = *text;
    Number size, per_inch;
    bool numbered = scan_any(&at, "#|no.");
    if (!scan_length(&at, &size) || !(scan_any(&at, "-|–") || scan_times(&at)) || !scan_decimal(&at, &per_inch) ||
        per_inch.step != 1 || per_inch.value < FEWEST_PER_INCH || per_inch.value > MOST_PER_INCH)
        return false;
    double gauge = GAUGE_ZERO + GAUGE_STEP * size.value;
    bool whole = size.step == 1 && size.unit == 0 && size.value <= LAST_GAUGE;
    numbered |= whole && (size.value > 2 || unified_drill(gauge, per_inch.value) > 0);
    double major = numbered ? gauge : size.value, drill = unified_drill(major, per_inch.value);
    bool named = scan_word(&at, "unc|unf|unef|uns|unjc|unjf|un|nc|nf|tpi|bsw|bsf|acme");
    // Without a series, only a standard size or a diameter to thousandths tells a thread from a range.
    if ((!named && !drill && size.step * 1000 > 1) || major * per_inch.value * COARSEST < 1)
        return false;
    *thread =
        (ThreadSize){major * INCH, INCH / per_inch.value, (drill > 0 ? drill : major - 1 / per_inch.value) * INCH};
    *text = at;
    return true;
}

bool scan_thread(const char **text, ThreadSize *thread) {
    if (!scan_metric(text, thread) && !scan_pipe(text, thread) && !scan_unified(text, thread))
        return false;
    scan_class(text);
    return true;
}

ThreadSize thread_for_insert(ThreadSize thread) {
    return (ThreadSize){thread.major + INSERT_GROWTH * thread.pitch, thread.pitch,
                        thread.major + INSERT_DRILL * thread.pitch};
}
