// The small steps by which phrases are read. Each moves the text on, past any spaces, only if it succeeds.
#ifndef ORTHO_PHRASES_SCAN_H
#define ORTHO_PHRASES_SCAN_H

#include "page/words.h"

#define INCH 25.4
#define DEGREE (PI / 180)

typedef struct {
    double value;
    double step;   // of its last digit
    double unit;   // millimetres in the unit that is written after it; zero if none is
    bool imperial; // it is a fraction, or has no zero before its point, as inches are written
} Number;

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c) {
    return is_small_letter(c) || is_capital(c);
}

// One of the choices, which are separated by '|'. They are in lower case, and match Latin letters of either case.
bool scan_any(const char **text, const char *choices);

// The same, but a choice must not stop in the middle of a word.
bool scan_word(const char **text, const char *choices);

// Over a word, a number or one other character.
void scan_past(const char **text);

// Whether one of the words is anywhere in the text.
bool scan_finds(const char *text, const char *choices);

// With a decimal point or comma.
bool scan_decimal(const char **text, Number *number);

// A decimal or a fraction, with its unit if it has one.
bool scan_length(const char **text, Number *number);

// "45°", "12°30'" or "45 deg". The value stays in degrees.
bool scan_angle(const char **text, Number *number);

bool scan_times(const char **text);
bool scan_diameter_sign(const char **text);

// "4x", "4 X" or "4-" before a size.
bool scan_leading_count(const char **text, int *count);

// "(4x)", "(x4)", "(6 x 60°)", "4 PLCS" or "8 holes".
bool scan_trailing_count(const char **text, int *count);

// "+0.1", "- 0,05" or "±.002". The last widens both bounds.
bool scan_deviation(const char **text, double *below, double *above);

// "H7", "js6" or "H7/g6".
bool scan_fit(const char **text);

// In millimetres, where `unit` is that of numbers that name none.
static inline double number_millimetres(Number number, double unit) {
    return number.value * (number.unit > 0 ? number.unit : unit);
}

#endif
