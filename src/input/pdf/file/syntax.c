#include "input/pdf/file/syntax.h"

#include <limits.h>
#include <math.h>

enum { DEEPEST_NESTING = 100, MOST_DECIMALS = 15, OCTAL_DIGITS = 3 };

const PdfObject PDF_NOTHING = {.kind = PDF_NULL};

static bool is_digit(int c) {
    return c >= '0' && c <= '9';
}

static bool ends_word(int c) {
    return pdf_is_space(c) || c == '/' || c == '(' || c == ')' || c == '<' || c == '>' || c == '[' || c == ']' ||
           c == '{' || c == '}' || c == '%';
}

int pdf_hex_digit(int c) {
    return is_digit(c) ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : c >= 'A' && c <= 'F' ? c - 'A' + 10 : -1;
}

int pdf_integer(const PdfObject *object, int otherwise) {
    return object->kind == PDF_NUMBER && fabs(object->number) <= INT_MAX ? (int)object->number : otherwise;
}

const unsigned char *pdf_find(const unsigned char *from, const unsigned char *end, const char *word) {
    size_t length = strlen(word);
    for (; from < end && (from = memchr(from, *word, (size_t)(end - from))); from++)
        if ((size_t)(end - from) >= length && memcmp(from, word, length) == 0)
            return from;
    return NULL;
}

static void skip_space(PdfParser *parser) {
    for (bool comment = false; parser->at < parser->end; parser->at++) {
        int c = *parser->at;
        comment = c == '%' || (comment && c != '\n' && c != '\r');
        if (!comment && !pdf_is_space(c))
            return;
    }
}

// PDF's numbers have no exponent. Some writers double the minus sign.
static bool parse_number(const unsigned char *at, const unsigned char *end, PdfObject *object) {
    bool negative = *at == '-';
    while (at < end && (*at == '-' || *at == '+'))
        at++;
    const unsigned char *start = at;
    double digits = 0, divisor = 1;
    for (; at < end && is_digit(*at); at++)
        digits = digits * 10 + (*at - '0');
    bool point = at < end && *at == '.';
    int decimals = 0;
    at += point;
    for (int place = 1; at < end && is_digit(*at); at++, place++)
        if (place <= MOST_DECIMALS) {
            digits = digits * 10 + (*at - '0');
            divisor *= 10;
            decimals = *at == '0' ? decimals : place;
        }
    if (at != end || at - start == point || !isfinite(digits))
        return false;
    *object = (PdfObject){.kind = PDF_NUMBER, .number = (negative ? -digits : digits) / divisor, .decimals = decimals};
    return true;
}

static PdfObject parse_word(PdfParser *parser) {
    const unsigned char *start = parser->at++;
    if (*start == '>' && parser->at < parser->end && *parser->at == '>')
        parser->at++;
    while (!ends_word(*start) && parser->at < parser->end && !ends_word(*parser->at))
        parser->at++;
    PdfObject word = {.kind = PDF_KEYWORD, .text = (const char *)start, .count = (int)(parser->at - start)};
    if (parse_number(start, parser->at, &word))
        return word;
    if (pdf_is_keyword(&word, "true") || pdf_is_keyword(&word, "false"))
        return (PdfObject){.kind = PDF_BOOLEAN, .number = *start == 't'};
    return pdf_is_keyword(&word, "null") ? PDF_NOTHING : word;
}

static PdfObject parse_name(PdfParser *parser) {
    const unsigned char *at = ++parser->at;
    while (parser->at < parser->end && !ends_word(*parser->at))
        parser->at++;
    char *text = NEW(parser->arena, char, parser->at - at + 1);
    int count = 0;
    while (at < parser->at) {
        bool escaped = *at == '#' && parser->at - at > 2 && pdf_hex_digit(at[1]) >= 0 && pdf_hex_digit(at[2]) >= 0;
        text[count++] = (char)(escaped ? pdf_hex_digit(at[1]) * 16 + pdf_hex_digit(at[2]) : *at);
        at += escaped ? 3 : 1;
    }
    return (PdfObject){.kind = PDF_NAME, .text = text, .count = count};
}

static PdfObject parse_hex_string(PdfParser *parser) {
    const unsigned char *at = parser->at + 1, *close = pdf_find(at, parser->end, ">");
    parser->at = close ? close + 1 : parser->end;
    unsigned char *text = NEW(parser->arena, unsigned char, (parser->at - at) / 2 + 2);
    size_t digits = 0;
    for (; at < parser->at; at++)
        if (pdf_hex_digit(*at) >= 0) {
            text[digits / 2] |= (unsigned char)(pdf_hex_digit(*at) * (digits % 2 ? 1 : 16));
            digits++;
        }
    return (PdfObject){.kind = PDF_STRING, .text = (const char *)text, .count = (int)((digits + 1) / 2)};
}

// The byte that follows a backslash stands for; -1 for a line that is continued.
static int unescape(const unsigned char **at, const unsigned char *end) {
    static const char LETTERS[] = "nrtbf", MEANINGS[] = "\n\r\t\b\f";
    int octal = 0, digits = 0;
    for (; digits < OCTAL_DIGITS && *at < end && **at >= '0' && **at <= '7'; digits++)
        octal = octal * 8 + (*(*at)++ - '0');
    if (digits)
        return octal;
    int c = *(*at)++;
    if (c == '\r' && *at < end && **at == '\n')
        ++*at;
    const char *letter = c ? strchr(LETTERS, c) : NULL;
    return letter ? MEANINGS[letter - LETTERS] : c == '\r' || c == '\n' ? -1 : c;
}

static PdfObject parse_string(PdfParser *parser) {
    const unsigned char *at = parser->at + 1, *close = at;
    for (int depth = 1; close < parser->end; close++) {
        depth += (*close == '(') - (*close == ')');
        if (!depth)
            break;
        close += *close == '\\' && close + 1 < parser->end;
    }
    parser->at = close + (close < parser->end);
    char *text = NEW(parser->arena, char, close - at + 1);
    int count = 0;
    while (at < close) {
        int c = *at++;
        if (c == '\\' && at < close)
            c = unescape(&at, close);
        if (c >= 0)
            text[count++] = (char)c;
    }
    return (PdfObject){.kind = PDF_STRING, .text = text, .count = count};
}

static PdfObject parse_nested(PdfParser *parser, int depth);

static PdfObject parse_items(PdfParser *parser, const char *closer, int depth) {
    if (depth > DEEPEST_NESTING)
        run_fail(parser->arena->run, FAILURE_BAD_INPUT, "the PDF is damaged: its objects nest more than %d deep",
                 DEEPEST_NESTING);
    ARRAY(PdfObject) items = {0};
    for (;;) {
        run_poll(parser->arena->run);
        PdfObject item = parse_nested(parser, depth + 1);
        if (item.kind == PDF_END || pdf_is_keyword(&item, closer))
            return (PdfObject){.kind = PDF_ARRAY, .items = items.at, .count = items.count};
        if (pdf_is_keyword(&item, "R") && items.count >= 2) {
            items.count -= 2;
            item = (PdfObject){.kind = PDF_REFERENCE,
                               .id = pdf_integer(&items.at[items.count], 0),
                               .generation = pdf_integer(&items.at[items.count + 1], 0)};
        }
        PUSH(parser->arena, items, item);
    }
}

static int compare_keys(const void *a, const void *b) {
    return strcmp(pdf_name(a), pdf_name(b));
}

static PdfObject as_dictionary(PdfObject items) {
    items.kind = PDF_DICTIONARY;
    items.count /= 2;
    if (items.count > 1)
        qsort((PdfObject *)items.items, (size_t)items.count, 2 * sizeof *items.items, compare_keys);
    return items;
}

static PdfObject parse_nested(PdfParser *parser, int depth) {
    skip_space(parser);
    if (parser->at == parser->end)
        return (PdfObject){.kind = PDF_END};
    switch (*parser->at) {
    case '/':
        return parse_name(parser);
    case '(':
        return parse_string(parser);
    case '[':
        parser->at++;
        return parse_items(parser, "]", depth);
    case '<':
        if (parser->end - parser->at < 2 || parser->at[1] != '<')
            return parse_hex_string(parser);
        parser->at += 2;
        return as_dictionary(parse_items(parser, ">>", depth));
    default:
        return parse_word(parser);
    }
}

PdfObject pdf_parse(PdfParser *parser) {
    return parse_nested(parser, 0);
}

PdfObject pdf_parse_entries(PdfParser *parser, const char *closer) {
    return as_dictionary(parse_items(parser, closer, 0));
}

const PdfObject *pdf_entry(const PdfObject *dictionary, const char *key) {
    if (!pdf_has_entries(dictionary) || !dictionary->count)
        return &PDF_NOTHING;
    const PdfObject *found = bsearch(&(PdfObject){.kind = PDF_NAME, .text = key}, dictionary->items,
                                     (size_t)dictionary->count, 2 * sizeof *dictionary->items, compare_keys);
    return found ? found + 1 : &PDF_NOTHING;
}
