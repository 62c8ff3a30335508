#include "phrases/sizes.h"

#include "base/tolerance.h"
#include "phrases/threads.h"

#include <string.h>

static const double WIDEST_LIMITS = 0.1; // of the size; deviations are smaller still than this,
static const double MOST_DEVIATION = 1;  // or than this many units

static const char BREAKS[] = " \n";

static bool scan_second_unit(const char **text, Number *other) {
    const char *at = *text;
    if (!scan_any(&at, "["))
        return false;
    if (!scan_diameter_sign(&at))
        scan_any(&at, "r");
    if (!scan_length(&at, other) || !strchr(at, ']'))
        return false;
    *text = strchr(at, ']') + 1;
    return true;
}

static bool scan_zero(const char **text) {
    const char *at = *text;
    Number number;
    if (!scan_length(&at, &number) || number.value != 0)
        return false;
    *text = at;
    return true;
}

// The value with the fewest digits between two limits, or their middle if that has no more.
static double round_between(double low, double high, double step) {
    double middle = (low + high) / 2;
    for (int digits = 0; pow(10, -digits) > step * (1 + ROUNDING); digits++) {
        double power = pow(10, digits), rounded = round(middle * power) / power;
        if (rounded >= low && rounded <= high)
            return rounded;
    }
    return middle;
}

bool are_limits(Number a, Number b) {
    return a.step == b.step && a.step < 1 && a.value != b.value &&
           fabs(a.value - b.value) <= lesser(WIDEST_LIMITS * a.value, MOST_DEVIATION);
}

static bool scan_other_limit(const char **text, SizeText *size) {
    const char *at = *text + strspn(*text, BREAKS);
    Number first = size->number, second;
    scan_any(&at, "/|-|–");
    scan_diameter_sign(&at);
    if (!scan_length(&at, &second) || !are_limits(first, second))
        return false;
    double low = lesser(first.value, second.value), high = greater(first.value, second.value);
    size->number.value = round_between(low, high, first.step);
    size->number.unit = greater(first.unit, second.unit);
    size->below = low - size->number.value;
    size->above = high - size->number.value;
    size->limits = true;
    *text = at;
    return true;
}

// Reads what follows the number, to the end of the text.
static void read_qualifiers(const char *text, SizeText *size) {
    double below = INFINITY, above = -INFINITY;
    int deviations = 0;
    for (text += strspn(text, BREAKS); *text; text += strspn(text, BREAKS)) {
        if (scan_trailing_count(&text, &size->count) || scan_second_unit(&text, &size->other) || scan_fit(&text))
            continue;
        if (scan_deviation(&text, &below, &above)) {
            deviations++;
        } else if (scan_word(&text, "typical|typ")) {
            size->typical = true;
        } else if (scan_word(&text, "ref")) {
            size->reference = true;
        } else if (scan_word(&text, "dia") && size->sign == SIGN_NONE) {
            size->sign = SIGN_DIAMETER;
        } else if (!scan_zero(&text) && !scan_word(&text, "min|max|nom|bsc|basic|a/f|af|(|)|]|/|.|,|*")) {
            size->wordy = true;
            scan_past(&text);
        }
    }
    if (deviations && greater(-below, above) <= greater(MOST_DEVIATION, WIDEST_LIMITS * size->number.value)) {
        size->below = deviations > 1 ? below : lesser(below, 0);
        size->above = deviations > 1 ? above : greater(above, 0);
    } else if (deviations) {
        size->wordy = true;
    }
}

static SizeSign scan_sign(const char **text) {
    scan_any(text, "sw|s|c|□|~|≈"); // across flats, spherical, controlled, square, about
    if (scan_diameter_sign(text) || scan_word(text, "dia.|dia"))
        return SIGN_DIAMETER;
    return scan_any(text, "r") ? SIGN_RADIUS : SIGN_NONE;
}

bool phrase_size(const char *text, SizeText *size) {
    *size = (SizeText){.count = 1};
    text += strspn(text, BREAKS);
    const char *after = text;
    if (scan_second_unit(&after, &size->other) && after[strspn(after, BREAKS)])
        text = after + strspn(after, BREAKS);
    size->reference = scan_any(&text, "(|（");
    scan_any(&text, "[");
    scan_leading_count(&text, &size->count);
    text += strspn(text, BREAKS);
    size->reference |= scan_any(&text, "(");
    bool chamfer = *text == 'C' || *text == 'c';
    const char *start = text;
    size->sign = scan_sign(&text);
    if (scan_angle(&text, &size->number))
        size->sign = SIGN_DEGREES;
    else if (!scan_length(&text, &size->number) || (chamfer && size->sign == SIGN_NONE))
        return false;
    // A row of equal steps is dimensioned as "5x 12 (=60)".
    if (size->count > 1 && scan_any(&text, "(=|=") && scan_length(&text, &size->number))
        size->count = 1;
    scan_other_limit(&text, size);
    after = text;
    bool product = size->sign != SIGN_DIAMETER && scan_times(&after);
    bool date = (*text == '/' || *text == '.') && is_digit(text[1]);
    ThreadSize thread;
    if (product || date || scan_thread(&start, &thread) || scan_any(&text, ":|'|%"))
        return false;
    read_qualifiers(text, size);
    return true;
}

bool phrase_qualifies(const char *text) {
    SizeText size = {.sign = SIGN_NONE};
    read_qualifiers(text, &size);
    return !size.wordy && !(phrase_size(text, &size) && *text != '[');
}

bool phrase_is_tolerance_frame(const char *text) {
    Number width;
    scan_diameter_sign(&text);
    if (!scan_decimal(&text, &width) || width.value >= MOST_DEVIATION || !*text)
        return false;
    while (is_capital(*text) && !is_letter(text[1]) && !is_digit(text[1]) && *text != 'X') {
        scan_past(&text);
        scan_any(&text, "-");
    }
    return !*text;
}

bool phrase_deviates(const char *text) {
    double below = 0, above = 0;
    text += strspn(text, BREAKS);
    while (scan_deviation(&text, &below, &above))
        scan_any(&text, "/");
    return !*text;
}

bool phrase_introduces(const char *text) {
    int count = 0;
    bool counted = scan_leading_count(&text, &count);
    return (scan_any(&text, "Ø|ø|⌀|∅|Φ|φ|o|r|⌴|⌵") || counted) && !*text;
}
