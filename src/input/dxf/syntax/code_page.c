#include "input/dxf/syntax/code_page.h"

#include "base/text.h"

#include <iconv.h>

enum { MOST_GROWTH = 4 }; // bytes of UTF-8 for one byte in any other encoding

static const char WESTERN[] = "CP1252";

// Of equally good ones, the first is taken.
static const char *const COMMON_PAGES[] = {WESTERN, "CP1251", "CP936", "CP932", "CP949", "CP950", "CP1250", "CP866"};

// What a character adds to a text's oddness.
static const double FAMILIAR = -1, IDEOGRAPH = 0.5, UNUSUAL = 1, RARE = 1.5, MISPLACED = 2, UNDEFINED = 4;
static const double CLEARLY_BETTER = 1.5;

// The commonest characters on Chinese, Japanese and Korean drawings. Almost any pair of bytes is some ideograph in each
// of their code pages, so only these tell the pages apart.
static const char DRAFTING_CHARACTERS[] =
    "线层图尺寸标注中心虚实粗细轮廓隐藏剖面文字框点划孔深通螺纹倒角圆比例材料单位名称号技术要求设计审核数量页公差"
    "線層圖標註虛實細輪隱點圓單稱號設計図法外形隠破鎖補助枠穴名質れかくのねじー"
    "선치수도면중심숨은외형문자해척재질구멍";

char *put_utf8(char *out, uint32_t c) {
    c = is_character(c) ? c : REPLACEMENT_CHARACTER;
    int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    *out++ = (char)(more ? (0xFF80U >> more) | (c >> (6 * more)) : c);
    while (more--)
        *out++ = (char)(0x80 | ((c >> (6 * more)) & 0x3F));
    return out;
}

static const char *digits_from(Arena *arena, const char *prefix, Slice name, size_t from) {
    while (from < name.length && !ascii_is_digit(name.at[from]))
        from++;
    size_t end = from;
    while (end < name.length && ascii_is_digit(name.at[end]))
        end++;
    return end > from ? arena_format(arena, "%s%.*s", prefix, (int)(end - from), name.at + from) : WESTERN;
}

const char *code_page_named(Arena *arena, Slice name) {
    static const char *const ALIASES[][2] = {{"GB", "CP936"},     {"BIG5", "CP950"},    {"KSC", "CP949"},
                                             {"JOHAB", "CP1361"}, {"MAC", "MACINTOSH"}, {"KOI8", "KOI8-R"},
                                             {"SHIFT", "CP932"},  {"SJIS", "CP932"}};
    static const char ISO[] = "8859";
    for (int i = 0; i < LENGTH(ALIASES); i++)
        if (slice_starts(name, ALIASES[i][0]))
            return ALIASES[i][1];
    for (size_t i = 0; i < name.length; i++)
        if (slice_starts((Slice){name.at + i, name.length - i}, ISO))
            return digits_from(arena, "ISO-8859-", name, i + strlen(ISO));
    bool numbered = slice_starts(name, "ANSI") || slice_starts(name, "DOS") || slice_starts(name, "CP") ||
                    slice_starts(name, "WIN");
    return numbered ? digits_from(arena, "CP", name, 0) : WESTERN;
}

bool code_page_has_pairs(const char *page) {
    static const char *const PAGES[] = {"CP932", "CP936", "CP949", "CP950", "CP1361"};
    for (int i = 0; i < LENGTH(PAGES); i++)
        if (strcmp(page, PAGES[i]) == 0)
            return true;
    return false;
}

static void close_converter(void *converter) {
    iconv_close(converter);
}

static void *open_converter(const char *page) {
    iconv_t converter = iconv_open("UTF-8", page);
    return (intptr_t)converter == -1 ? NULL : converter;
}

static void *converter_of(CodePages *pages, const char *page) {
    EACH (const CodePage, known, pages->open)
        if (strcmp(known->name, page) == 0)
            return known->converter;
    void **slot = arena_guard(pages->arena, close_converter);
    *slot = open_converter(page);
    if (!*slot)
        *slot = open_converter(WESTERN);
    PUSH(pages->arena, pages->open, (CodePage){page, *slot});
    return *slot;
}

static Slice decode(void *converter, Arena *arena, Slice raw, int *undefined) {
    size_t left = raw.length, room = MOST_GROWTH * raw.length;
    char *in = (char *)raw.at, *start = NEW(arena, char, room), *out = start;
    while (left) {
        if (converter) {
            iconv(converter, &in, &left, &out, &room);
            iconv(converter, NULL, NULL, &out, &room);
        }
        if (!left || room < MOST_GROWTH)
            break;
        char *after = put_utf8(out, (unsigned char)*in++);
        room -= (size_t)(after - out);
        out = after;
        left--;
        ++*undefined;
    }
    return (Slice){start, (size_t)(out - start)};
}

Slice code_page_decode(CodePages *pages, Arena *arena, const char *page, Slice raw) {
    return decode(converter_of(pages, page), arena, raw, &(int){0});
}

typedef enum { SCRIPT_NONE, SCRIPT_ASCII, SCRIPT_ACCENTED, SCRIPT_ALPHABET, SCRIPT_EASTERN, SCRIPT_RARE } Script;
typedef enum { CASE_NONE, CASE_SMALL, CASE_CAPITAL } LetterCase;

typedef struct {
    uint32_t first, last;
    Script script;
    LetterCase letter_case;
} Range;

// The first that holds a character counts. Signs that drawings use belong to no script.
static const Range *range_of(uint32_t c) {
    static const Range RANGES[] = {
        {'a', 'z', SCRIPT_ASCII, CASE_SMALL},        {'A', 'Z', SCRIPT_ASCII, CASE_CAPITAL},
        {0, 0x7F, SCRIPT_NONE, CASE_NONE},           {0xB0, 0xB3, SCRIPT_NONE, CASE_NONE},
        {0xB5, 0xB5, SCRIPT_NONE, CASE_NONE},        {0xD7, 0xD8, SCRIPT_NONE, CASE_NONE},
        {0xC0, 0xDE, SCRIPT_ACCENTED, CASE_CAPITAL}, {0xDF, 0xFF, SCRIPT_ACCENTED, CASE_SMALL},
        {0x100, 0x17F, SCRIPT_ACCENTED, CASE_NONE},  {0x386, 0x3AB, SCRIPT_ALPHABET, CASE_CAPITAL},
        {0x3AC, 0x3CE, SCRIPT_ALPHABET, CASE_SMALL}, {0x410, 0x42F, SCRIPT_ALPHABET, CASE_CAPITAL},
        {0x430, 0x457, SCRIPT_ALPHABET, CASE_SMALL}, {0x5D0, 0x5EA, SCRIPT_ALPHABET, CASE_NONE},
        {0x621, 0x64A, SCRIPT_ALPHABET, CASE_NONE},  {0xE01, 0xE4E, SCRIPT_ALPHABET, CASE_NONE},
        {0x3000, 0x30FF, SCRIPT_EASTERN, CASE_NONE}, {0x4E00, 0x9FFF, SCRIPT_EASTERN, CASE_NONE},
        {0xAC00, 0xD7A3, SCRIPT_EASTERN, CASE_NONE}, {0xFF01, 0xFF5E, SCRIPT_EASTERN, CASE_NONE},
        {0, UINT32_MAX, SCRIPT_RARE, CASE_NONE}};
    const Range *range = RANGES;
    while (c < range->first || c > range->last)
        range++;
    return range;
}

// Words keep to one alphabet, have few accents in a row, and no capital after a small letter.
static double oddness_after(const Range *before, const Range *range) {
    bool latin_before = before->script == SCRIPT_ASCII, latin = range->script == SCRIPT_ASCII;
    if ((latin_before && range->script == SCRIPT_ALPHABET) || (latin && before->script == SCRIPT_ALPHABET))
        return MISPLACED;
    if (latin || range->script == SCRIPT_NONE)
        return 0;
    if (range->script == SCRIPT_RARE)
        return RARE;
    if (range->script == SCRIPT_EASTERN)
        return IDEOGRAPH + (latin_before && before->letter_case == CASE_SMALL ? UNUSUAL : 0);
    return (before->letter_case == CASE_SMALL && range->letter_case == CASE_CAPITAL ? MISPLACED : 0) +
           (before->script == SCRIPT_ACCENTED && range->script == SCRIPT_ACCENTED ? UNUSUAL : 0);
}

double text_oddness(Slice text) {
    double oddness = 0;
    const Range *before = range_of(' ');
    for (size_t i = 0, step = 0; i < text.length; i += step ? step : 1) {
        uint32_t c = 0;
        char character[UTF8_LONGEST + 1] = "";
        step = utf8_decode(text.at + i, text.length - i, &c);
        memcpy(character, text.at + i, step);
        const Range *range = range_of(c);
        bool familiar = range->script == SCRIPT_EASTERN && strstr(DRAFTING_CHARACTERS, character);
        oddness += familiar ? FAMILIAR : oddness_after(before, range);
        before = range;
    }
    return oddness;
}

static double oddness_in(CodePages *pages, const char *page, Slice sample) {
    int undefined = 0;
    return text_oddness(decode(converter_of(pages, page), pages->arena, sample, &undefined)) + UNDEFINED * undefined;
}

const char *code_page_choose(CodePages *pages, const char *stated, Slice sample) {
    const char *best = stated;
    double least = oddness_in(pages, stated, sample);
    if (least < CLEARLY_BETTER)
        return stated;
    least = least / 2 < least - CLEARLY_BETTER ? least / 2 : least - CLEARLY_BETTER;
    for (int i = 0; i < LENGTH(COMMON_PAGES); i++) {
        double oddness = oddness_in(pages, COMMON_PAGES[i], sample);
        if (oddness < least) {
            least = oddness;
            best = COMMON_PAGES[i];
        }
    }
    return best;
}
