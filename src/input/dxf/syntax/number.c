#include "input/dxf/syntax/number.h"

#include <float.h>
#include <stdint.h>

enum { WIDEST_EXPONENT = 400 }; // past the range of a double, whatever the digits
static const uint64_t FULL_MANTISSA = UINT64_C(1000000000000000000);

typedef struct {
    const char *at, *end;
} Cursor;

static bool take(Cursor *text, char either, char other) {
    if (text->at == text->end || (*text->at != either && *text->at != other))
        return false;
    text->at++;
    return true;
}

static bool take_minus(Cursor *text) {
    return take(text, '-', '+') && text->at[-1] == '-';
}

// Returns how many digits there were, and counts those that no longer fit.
static long take_digits(Cursor *text, uint64_t *value, long *dropped) {
    const char *start = text->at;
    for (; text->at < text->end && ascii_is_digit(*text->at); text->at++) {
        if (*value < FULL_MANTISSA)
            *value = *value * 10 + (uint64_t)(*text->at - '0');
        else
            ++*dropped;
    }
    return text->at - start;
}

static long double power_of_ten(long exponent) {
    long double power = 1, square = 10;
    for (long bits = exponent < WIDEST_EXPONENT ? exponent : WIDEST_EXPONENT; bits; bits >>= 1) {
        if (bits & 1)
            power *= square;
        square *= square;
    }
    return power;
}

bool number_parse(Slice text, double *value) {
    text = slice_trim(text);
    Cursor rest = {text.at, text.at + text.length};
    bool negative = take_minus(&rest);
    uint64_t mantissa = 0;
    long exponent = 0;
    long whole = take_digits(&rest, &mantissa, &exponent);
    long decimals = take(&rest, '.', ',') ? take_digits(&rest, &mantissa, &exponent) : 0;
    exponent -= decimals;
    if (take(&rest, 'e', 'E')) {
        bool down = take_minus(&rest);
        uint64_t written = 0;
        long ignored = 0;
        if (!take_digits(&rest, &written, &ignored))
            return false;
        exponent += (down ? -1 : 1) * (written < INT32_MAX / 2 ? (long)written : INT32_MAX / 2);
    }
    if (whole + decimals == 0 || rest.at != rest.end)
        return false;
    long double size = (long double)mantissa;
    if (mantissa)
        size = exponent < 0 ? size / power_of_ten(-exponent) : size * power_of_ten(exponent);
    if (size > DBL_MAX)
        return false;
    *value = (double)(negative ? -size : size);
    return true;
}
