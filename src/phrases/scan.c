#include "phrases/scan.h"

#include <string.h>

enum { MOST_COUNT = 999, FINEST_FRACTION = 128, MOST_GRADE = 18, MINUTES = 60 };

static const char *after_spaces(const char *text) {
    return text + strspn(text, " ");
}

static bool starts_with(const char *text, const char *start, size_t length) {
    for (size_t i = 0; i < length; i++)
        if ((is_capital(text[i]) ? text[i] - 'A' + 'a' : text[i]) != start[i])
            return false;
    return true;
}

static bool scan_choice(const char **text, const char *choices, bool whole) {
    while (*choices) {
        size_t length = strcspn(choices, "|");
        if (starts_with(*text, choices, length) &&
            !(whole && is_letter(choices[length - 1]) && is_letter((*text)[length]))) {
            *text = after_spaces(*text + length);
            return true;
        }
        choices += length + (choices[length] == '|');
    }
    return false;
}

bool scan_any(const char **text, const char *choices) {
    return scan_choice(text, choices, false);
}

bool scan_word(const char **text, const char *choices) {
    return scan_choice(text, choices, true);
}

void scan_past(const char **text) {
    const char *at = *text;
    Number number;
    if (!*at || scan_decimal(text, &number))
        return;
    bool word = is_letter(*at++);
    while (word ? is_letter(*at) || is_digit(*at) : (*at & 0xC0) == 0x80)
        at++;
    *text = after_spaces(at);
}

bool scan_finds(const char *text, const char *choices) {
    for (; *text; scan_past(&text))
        if (scan_word(&text, choices))
            return true;
    return false;
}

bool scan_decimal(const char **text, Number *number) {
    const char *at = *text;
    double digits = 0, divisor = 1;
    for (; is_digit(*at); at++)
        digits = 10 * digits + (*at - '0');
    if ((*at == '.' || *at == ',') && is_digit(at[1]))
        for (at++; is_digit(*at); at++) {
            digits = 10 * digits + (*at - '0');
            divisor *= 10;
        }
    if (at == *text || !isfinite(digits) || !isfinite(divisor))
        return false;
    *number = (Number){digits / divisor, 1 / divisor, 0, **text == '.'};
    *text = after_spaces(at);
    return true;
}

// Turns the "3" of "3/8", or the "1" of "1 1/2" and "1-1/2", into the whole value.
static void scan_fraction(const char **text, Number *number) {
    static const char *const SIGNS[] = {"⅛", "¼", "⅜", "½", "⅝", "¾", "⅞"};
    const char *at = *text;
    for (int i = 0; i < LENGTH(SIGNS); i++)
        if (scan_any(text, SIGNS[i]))
            *number = (Number){number->value + (i + 1) / 8.0, 1 / 8.0, 0, true};
    Number above = *number, below = {0};
    scan_any(&at, "-");
    double whole = *at != '/' && scan_decimal(&at, &above) ? number->value : 0;
    if (number->step == 1 && above.step == 1 && scan_any(&at, "/|⁄") && scan_decimal(&at, &below) && below.step == 1 &&
        below.value > above.value && below.value <= FINEST_FRACTION && fmod(FINEST_FRACTION, below.value) == 0) {
        *number = (Number){whole + above.value / below.value, 1 / below.value, 0, true};
        *text = at;
    }
}

static double scan_unit(const char **text) {
    const char *at = *text;
    // "5 in line" and "4 M3" name no unit.
    if (scan_word(&at, "in.|in|m") && (!*at || strchr("\n)]", *at))) {
        bool metres = **text == 'm';
        bool inches = **text == 'i' || **text == 'I';
        *text = metres || inches ? at : *text;
        return metres ? 1000 : inches ? INCH : 0;
    }
    if (scan_word(text, "mm|мм|毫米"))
        return 1;
    if (scan_word(text, "cm|см"))
        return 10;
    return scan_word(text, "\"|''|″|”|inches|inch") ? INCH : 0;
}

bool scan_length(const char **text, Number *number) {
    Number inches;
    if (!scan_decimal(text, number))
        return false;
    scan_fraction(text, number);
    const char *at = *text;
    if (scan_any(&at, "'-|' -|′-") && is_digit(*at) && scan_decimal(&at, &inches)) {
        scan_fraction(&at, &inches);
        scan_unit(&at);
        *number = (Number){12 * number->value + inches.value, inches.step, INCH, true};
        *text = at;
    } else {
        number->unit = scan_unit(text);
    }
    return true;
}

bool scan_angle(const char **text, Number *number) {
    const char *at = *text;
    Number degrees, minutes;
    if (!scan_decimal(&at, &degrees) || !scan_word(&at, "°|º|˚|degrees|degree|deg|grad|度"))
        return false;
    *number = degrees;
    *text = at;
    if (scan_decimal(&at, &minutes) && scan_any(&at, "'|′")) {
        *number = (Number){.value = degrees.value + minutes.value / MINUTES, .step = minutes.step / MINUTES};
        *text = at;
    }
    return true;
}

bool scan_times(const char **text) {
    return scan_any(text, "x|×|*|х");
}

bool scan_diameter_sign(const char **text) {
    // Some fonts have no such sign, and their programs strike through an O.
    const char *at = *text;
    if (**text == 'O' && scan_any(&at, "o") && (is_digit(*at) || (*at == '.' && is_digit(at[1])))) {
        *text = at;
        return true;
    }
    return scan_any(text, "Ø|ø|⌀|∅|Φ|φ|ϕ|Ф|ф");
}

static bool scan_count(const char **text, int *count) {
    Number number;
    if (!scan_decimal(text, &number) || number.step != 1 || number.value < 1 || number.value > MOST_COUNT)
        return false;
    *count = (int)number.value;
    return true;
}

bool scan_leading_count(const char **text, int *count) {
    const char *at = *text;
    int found = 0;
    if (!scan_count(&at, &found))
        return false;
    if (!scan_times(&at)) {
        const char *size = scan_any(&at, "-|–") ? at : "";
        if (!scan_diameter_sign(&size) && !(scan_any(&size, "m|r|c") && is_digit(*size)))
            return false;
    }
    *count = found;
    *text = at;
    return true;
}

bool scan_trailing_count(const char **text, int *count) {
    static const char NOUNS[] =
        "places|place|plcs|plc's|plc|pls|pl|holes|off|times|bohrungen|löcher|stück|mal|处|个|孔";
    const char *at = *text;
    int found = 0;
    bool bracketed = scan_any(&at, "(|（");
    bool sign_first = bracketed && scan_times(&at);
    if (!scan_count(&at, &found))
        return false;
    Number spacing;
    if (!sign_first && !scan_word(&at, NOUNS) &&
        !(scan_times(&at) && (!*at || strchr(")\n", *at) || (bracketed && scan_angle(&at, &spacing)))))
        return false;
    scan_any(&at, ")|）");
    *count = found;
    *text = at;
    return true;
}

bool scan_deviation(const char **text, double *below, double *above) {
    const char *at = *text;
    bool both = scan_any(&at, "±|+/-|+-"), plus = !both && scan_any(&at, "+");
    Number number;
    if (!(both || plus || scan_any(&at, "-|−|–")) || !(scan_angle(&at, &number) || scan_length(&at, &number)))
        return false;
    *below = lesser(*below, plus ? number.value : -number.value);
    *above = greater(*above, plus || both ? number.value : -number.value);
    *text = at;
    return true;
}

bool scan_fit(const char **text) {
    const char *at = *text;
    int grade = 0;
    if (!scan_any(&at, "js|a|b|c|d|e|f|g|h|j|k|m|n|p|r|s|t|u") || at[-1] == ' ' || !scan_count(&at, &grade) ||
        grade > MOST_GRADE)
        return false;
    *text = at;
    return true;
}
