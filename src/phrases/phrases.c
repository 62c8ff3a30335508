#include "phrases/phrases.h"

#include "phrases/scan.h"

#include <string.h>

static const double MOST_TERM = 5; // of a ratio such as 2:3; larger ones are times of day

bool phrase_thread(const char *text, double *diameter) {
    *diameter = 0;
    for (const char *at = strchr(text, 'm'); at; at = strchr(at + 1, 'm')) {
        const char *size = at + 1;
        Number number;
        if ((at == text || !is_small_letter(at[-1]) || at[-1] == 'x') && scan_decimal(&size, &number)) {
            *diameter = number.value;
            return true;
        }
    }
    return words_include(text, "unc.|unf.|unef.|npt|bsp|bsw.|tap.|tapped|thread|gewinde");
}

double phrase_ratio(const char *text) {
    for (const char *at = text; *at; at++) {
        const char *rest = at;
        Number drawn, real;
        if (!scan_decimal(&rest, &drawn))
            continue;
        if (scan_any(&rest, ":|：") && scan_decimal(&rest, &real) && real.value > 0 && drawn.value > 0 &&
            (drawn.value == 1 || real.value == 1 || greater(drawn.value, real.value) <= MOST_TERM))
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
        scan_any(&second, "-|–|—");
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

ProjectionAngle phrase_angle(const char *text) {
    bool first = words_include(text, "first angle|first-angle|1st angle|第一角");
    bool third = words_include(text, "third angle|third-angle|3rd angle|第三角");
    return first == third ? ANGLE_UNKNOWN : first ? ANGLE_FIRST : ANGLE_THIRD;
}
