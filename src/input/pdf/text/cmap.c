#include "input/pdf/text/cmap.h"

enum { LONGEST_CODE = 4, MOST_SPACES = 100 };

static const struct {
    const char *opener;
    int words; // of each entry
    bool ranged;
} SECTIONS[] = {
    {"begincodespacerange", 2, true}, {"beginbfchar", 2, false},  {"begincidchar", 2, false},
    {"beginbfrange", 3, true},        {"begincidrange", 3, true},
};
enum { CODE_SPACES = 0, NO_SECTION = -1 };

uint32_t pdf_code_of(const unsigned char *bytes, int length) {
    uint32_t code = 0;
    for (int i = 0; i < length; i++)
        code = code << 8 | bytes[i];
    return code;
}

static bool is_code(const PdfObject *word) {
    return word->kind == PDF_STRING && word->count >= 1 && word->count <= LONGEST_CODE;
}

static void add_entry(Arena *arena, CharacterMap *map, int section, const PdfObject *words) {
    const PdfObject *low = words, *high = words + SECTIONS[section].ranged;
    if (!is_code(low) || !is_code(high))
        return;
    CodeRange range = {pdf_code_of((const unsigned char *)low->text, low->count),
                       pdf_code_of((const unsigned char *)high->text, high->count), low->count,
                       words[SECTIONS[section].words - 1]};
    if (section != CODE_SPACES)
        PUSH(arena, map->mappings, range);
    else if (map->spaces.count < MOST_SPACES)
        PUSH(arena, map->spaces, range);
}

CharacterMap pdf_character_map(Arena *arena, PdfBytes source) {
    CharacterMap map = {0};
    PdfParser parser = pdf_parser(arena, source);
    PdfObject words[3];
    int section = NO_SECTION, count = 0;
    for (PdfObject word; (word = pdf_parse(&parser)).kind != PDF_END;) {
        run_poll(arena->run);
        if (word.kind == PDF_KEYWORD) {
            section = NO_SECTION, count = 0;
            for (int i = 0; i < LENGTH(SECTIONS); i++)
                section = pdf_is_keyword(&word, SECTIONS[i].opener) ? i : section;
        } else if (section != NO_SECTION) {
            words[count] = word;
            count = (count + 1) % SECTIONS[section].words;
            if (!count)
                add_entry(arena, &map, section, words);
        }
    }
    return map;
}

int pdf_code_length(const CharacterMap *map, const unsigned char *bytes, int count) {
    EACH (const CodeRange, space, map->spaces) {
        bool within = space->length <= count;
        for (int i = 0; within && i < space->length; i++) {
            int shift = 8 * (space->length - 1 - i);
            within = bytes[i] >= (uint8_t)(space->low >> shift) && bytes[i] <= (uint8_t)(space->high >> shift);
        }
        if (within)
            return space->length;
    }
    return 0;
}

// A later entry overrides an earlier one.
const CodeRange *pdf_find_code(const CodeRanges *ranges, uint32_t code) {
    for (int i = ranges->count - 1; i >= 0; i--)
        if (code >= ranges->at[i].low && code <= ranges->at[i].high)
            return &ranges->at[i];
    return NULL;
}
