#include "phrases/phrases.h"

#include <string.h>

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

// Steps over one of the prefixes, which are separated by '|', and over the spaces after it.
static bool skip_any(const char **text, const char *prefixes) {
    while (*prefixes) {
        size_t length = strcspn(prefixes, "|");
        if (strncmp(*text, prefixes, length) == 0) {
            *text += length + strspn(*text + length, " ");
            return true;
        }
        prefixes += length + (prefixes[length] == '|');
    }
    return false;
}

// With a decimal point or comma.
static bool read_decimal(const char **text, StatedLength *number) {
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
    number->value = digits / divisor;
    number->step = 1 / divisor;
    *text = at + strspn(at, " ");
    return true;
}

// Turns the "3" of "3/8" or the "1" of "1 1/2" into the whole value.
static void read_fraction(const char **text, StatedLength *number) {
    const char *at = *text;
    StatedLength above = *number, below = {0};
    double whole = *at != '/' && read_decimal(&at, &above) ? number->value : 0;
    if (number->step == 1 && above.step == 1 && skip_any(&at, "/") && read_decimal(&at, &below) &&
        below.value > above.value) {
        number->value = whole + above.value / below.value;
        number->step = 1 / below.value;
        *text = at;
    }
}

bool phrase_length(const char *text, StatedLength *length) {
    static const char DIAMETER_SIGNS[] = "Ø|ø|⌀|∅|Φ|φ|Ф|ф";
    *length = (StatedLength){0};
    skip_any(&text, "(|[| ");
    const char *counted = text;
    if (read_decimal(&counted, length) && skip_any(&counted, "x|X|×|-") && !is_digit(*counted))
        text = counted;
    skip_any(&text, "S|s");
    length->diameter = skip_any(&text, DIAMETER_SIGNS);
    skip_any(&text, "R|r|□");
    if (!read_decimal(&text, length))
        return false;
    read_fraction(&text, length);
    return length->value > 0 && !skip_any(&text, "°|x|X|×|:|'|%|/");
}

bool phrase_thread(const char *text, double *diameter) {
    *diameter = 0;
    for (const char *at = strchr(text, 'm'); at; at = strchr(at + 1, 'm')) {
        const char *size = at + 1;
        StatedLength number;
        if ((at == text || !is_small_letter(at[-1]) || at[-1] == 'x') && read_decimal(&size, &number)) {
            *diameter = number.value;
            return true;
        }
    }
    return words_include(text, "unc.|unf.|unef.|npt|bsp|bsw.|tap.|tapped|thread|gewinde");
}

double phrase_thickness(const char *text) {
    static const char NAMES[] = "thickness|thick|thk.|thk|dicke|épaisseur|espesor|spessore|толщина|板厚|厚度|厚さ|δ";
    StatedLength number;
    for (const char *at = text; *at; at++) {
        const char *rest = at;
        if (at > text && (is_small_letter(at[-1]) || is_digit(at[-1]) || at[-1] == '.'))
            continue;
        if (skip_any(&rest, NAMES) || skip_any(&rest, "t=|t =")) {
            skip_any(&rest, "=|:");
            if (read_decimal(&rest, &number))
                return number.value;
        } else if (read_decimal(&rest, &number)) {
            skip_any(&rest, "mm|\"");
            if (skip_any(&rest, "thick|thk"))
                return number.value;
        }
    }
    return 0;
}

double phrase_ratio(const char *text) {
    for (const char *at = text; *at; at++) {
        const char *rest = at;
        StatedLength drawn, real;
        if (!read_decimal(&rest, &drawn))
            continue;
        if (skip_any(&rest, ":|：") && read_decimal(&rest, &real) && real.value > 0 &&
            (drawn.value == 1 || real.value == 1))
            return drawn.value / real.value;
        at = rest - 1;
    }
    return 0;
}

// The bytes of a Latin or Cyrillic capital, with any digit after it.
static size_t letter_length(const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = is_capital(*text) ? 1 : bytes[0] == 0xD0 && bytes[1] >= 0x90 && bytes[1] <= 0xAF ? 2 : 0;
    return length + (length && is_digit(text[length]));
}

const char *phrase_letter(Arena *arena, const char *text) {
    text += strspn(text, " ");
    size_t length = letter_length(text);
    bool alone = length && text[length + strspn(text + length, " '\n")] == '\0';
    return alone ? arena_format(arena, "%.*s", (int)length, text) : NULL;
}

const char *phrase_section_letter(Arena *arena, const char *text) {
    for (const char *at = text; *at; at++) {
        size_t length = letter_length(at);
        if (!length || (at > text && (is_capital(at[-1]) || is_small_letter(at[-1]))))
            continue;
        const char *second = at + length + strspn(at + length, " '");
        skip_any(&second, "-|–|—");
        if (strncmp(at, second, length) == 0 && !is_capital(second[length]) && !is_small_letter(second[length]))
            return arena_format(arena, "%.*s", (int)length, at);
    }
    return NULL;
}

bool phrase_names_detail(const char *text) {
    bool letter_first = is_small_letter(text[0]) && text[1] && strchr(" (\n", text[1]);
    return words_include(text, "detail.|détail|detalle|dettaglio|einzelheit|выносн|详图|局部|詳細|상세") ||
           (letter_first && phrase_ratio(text) > 1);
}

bool phrase_names_inches(const char *text) {
    return words_include(text, "inch.|inches.") && !words_include(text, "millimet|mm.");
}

ProjectionAngle phrase_angle(const char *text) {
    bool first = words_include(text, "first angle|first-angle|1st angle|第一角");
    bool third = words_include(text, "third angle|third-angle|3rd angle|第三角");
    return first == third ? ANGLE_UNKNOWN : first ? ANGLE_FIRST : ANGLE_THIRD;
}
