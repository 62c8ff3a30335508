#include "input/pdf/text/unicode.h"

#include <uchar.h>

enum { FIRST_HIGH = 0x80, FIRST_LATIN = 0xA0, LAST_CODE = 0xFF, DELETE = 0x7F };

// Each starts at code 0x80, with a question mark where there is no character. Beyond its end it is Latin-1.
static const char16_t WINDOWS[] = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
static const char16_t DOCUMENT[] = u"•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž?€";
static const char16_t MAC[] = u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ"
                              u"∞±≤≥¥µ∂∑∏π∫ªºΩæø¿¡¬√ƒ≈∆«»… ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄¤‹›ﬁﬂ"
                              u"‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ?ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
static const char16_t STANDARD[] = u"????????????????????????????????"
                                   u"?¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ?–†‡·?¶•‚„”»…‰?¿"
                                   u"?`´ˆ˜¯˘˙¨?˚¸?˝˛ˇ—???????????????"
                                   u"?Æ?ª????ŁØŒº?????æ???ı??łøœß????";
_Static_assert(LENGTH(MAC) == FIRST_HIGH + 1 && LENGTH(STANDARD) == FIRST_HIGH + 1, "a character for each code");

uint32_t pdf_encoded_character(PdfEncoding encoding, unsigned code) {
    static const struct {
        const char16_t *characters;
        unsigned count;
    } HIGH[] = {[ENCODING_STANDARD] = {STANDARD, LENGTH(STANDARD) - 1},
                [ENCODING_WINDOWS] = {WINDOWS, LENGTH(WINDOWS) - 1},
                [ENCODING_MAC] = {MAC, LENGTH(MAC) - 1},
                [ENCODING_DOCUMENT] = {DOCUMENT, LENGTH(DOCUMENT) - 1}};
    if (code < ' ' || code == DELETE || code > LAST_CODE)
        return 0;
    if (code < FIRST_HIGH || code - FIRST_HIGH >= HIGH[encoding].count)
        return code;
    uint32_t character = HIGH[encoding].characters[code - FIRST_HIGH];
    return character == '?' ? 0 : character;
}

// Names of the characters from `first` on. Letters are their own names.
static const struct {
    uint32_t first;
    const char *names;
} GLYPH_NAMES[] = {
    {' ', "space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft parenright asterisk plus "
          "comma hyphen period slash zero one two three four five six seven eight nine colon semicolon less equal "
          "greater question at"},
    {'[', "bracketleft backslash bracketright asciicircum underscore grave"},
    {'{', "braceleft bar braceright asciitilde"},
    {FIRST_LATIN,
     "nbspace exclamdown cent sterling currency yen brokenbar section dieresis copyright ordfeminine guillemotleft "
     "logicalnot sfthyphen registered macron degree plusminus twosuperior threesuperior acute mu paragraph "
     "periodcentered cedilla onesuperior ordmasculine guillemotright onequarter onehalf threequarters questiondown "
     "Agrave Aacute Acircumflex Atilde Adieresis Aring AE Ccedilla Egrave Eacute Ecircumflex Edieresis Igrave Iacute "
     "Icircumflex Idieresis Eth Ntilde Ograve Oacute Ocircumflex Otilde Odieresis multiply Oslash Ugrave Uacute "
     "Ucircumflex Udieresis Yacute Thorn germandbls agrave aacute acircumflex atilde adieresis aring ae ccedilla "
     "egrave eacute ecircumflex edieresis igrave iacute icircumflex idieresis eth ntilde ograve oacute ocircumflex "
     "otilde odieresis divide oslash ugrave uacute ucircumflex udieresis yacute thorn ydieresis"},
    {u'˚', "ring"},
    {u'Φ', "Phi"},
    {u'α', "alpha beta gamma delta"},
    {u'φ', "phi"},
    {u'–', "endash emdash"},
    {u'‘', "quoteleft quoteright quotesinglbase quotereversed quotedblleft quotedblright quotedblbase"},
    {u'•', "bullet"},
    {u'…', "ellipsis"},
    {u'′', "minute second"},
    {u'⁄', "fraction"},
    {u'€', "Euro"},
    {u'™', "trademark"},
    {u'∅', "emptyset"},
    {u'−', "minus"},
    {u'≈', "approxequal"},
    {u'≤', "lessequal greaterequal"},
    {u'⌀', "diameter"},
    {u'ﬀ', "ff fi fl ffi ffl"},
};

// As in "uni2300" and "u1D400".
static uint32_t numbered_character(const char *name, size_t length) {
    size_t prefix = strncmp(name, "uni", 3) == 0 ? 3 : 1;
    if (*name != 'u' || length < prefix + 4 || length > prefix + 6)
        return 0;
    uint32_t character = 0;
    for (size_t i = prefix; i < length; i++) {
        if (pdf_hex_digit(name[i]) < 0)
            return 0;
        character = character * 16 + (uint32_t)pdf_hex_digit(name[i]);
    }
    return character;
}

uint32_t pdf_named_character(const char *glyph_name) {
    size_t length = strcspn(glyph_name, "."); // a suffix tells variants of one character apart
    if (length == 1)
        return pdf_encoded_character(ENCODING_STANDARD, (unsigned char)*glyph_name);
    for (int i = 0; i < LENGTH(GLYPH_NAMES); i++) {
        uint32_t character = GLYPH_NAMES[i].first;
        for (const char *name = GLYPH_NAMES[i].names; *name; character++) {
            size_t span = strcspn(name, " ");
            if (span == length && memcmp(name, glyph_name, length) == 0)
                return character;
            name += span + (name[span] == ' ');
        }
    }
    return numbered_character(glyph_name, length);
}

static uint32_t next_unit(const PdfObject *string, int *index) {
    uint32_t unit = 0;
    for (int i = 0; i < 2 && *index < string->count; i++)
        unit = unit << 8 | (unsigned char)string->text[(*index)++];
    return unit;
}

uint32_t pdf_utf16_character(const PdfObject *string, int *index) {
    enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATE_BITS = 10, FIRST_PAIRED = 0x10000 };
    uint32_t unit = next_unit(string, index);
    if (unit < HIGH_SURROGATE || unit >= LOW_SURROGATE)
        return unit;
    return FIRST_PAIRED + ((unit - HIGH_SURROGATE) << SURROGATE_BITS) +
           next_unit(string, index) % (1 << SURROGATE_BITS);
}

void pdf_put_character(Arena *arena, Text *text, uint32_t character) {
    static const unsigned char LEADS[UTF8_LONGEST] = {0, 0xC0, 0xE0, 0xF0};
    if (character < ' ' || (character >= DELETE && character < FIRST_LATIN) || !is_character(character))
        return;
    size_t trailing = (size_t)(character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    unsigned char bytes[UTF8_LONGEST];
    for (size_t i = trailing; i > 0; i--, character >>= 6)
        bytes[i] = (unsigned char)(0x80 | (character & 0x3F));
    bytes[0] = (unsigned char)(LEADS[trailing] | character);
    text_append(arena, text, bytes, trailing + 1);
}

const char *pdf_text_string(Arena *arena, const PdfObject *string) {
    static const char UTF16_MARK[] = "\xFE\xFF", UTF8_MARK[] = "\xEF\xBB\xBF";
    if (string->kind != PDF_STRING)
        return "";
    bool wide = strncmp(string->text, UTF16_MARK, strlen(UTF16_MARK)) == 0;
    bool utf8 = strncmp(string->text, UTF8_MARK, strlen(UTF8_MARK)) == 0;
    Text text = {0};
    for (int i = wide ? (int)strlen(UTF16_MARK) : utf8 ? (int)strlen(UTF8_MARK) : 0; i < string->count;) {
        uint32_t character = 0;
        size_t length = utf8 ? utf8_decode(string->text + i, (size_t)(string->count - i), &character) : 0;
        i += (int)length;
        if (wide)
            character = pdf_utf16_character(string, &i);
        else if (!length)
            character = pdf_encoded_character(ENCODING_DOCUMENT, (unsigned char)string->text[i++]);
        pdf_put_character(arena, &text, character);
    }
    return text.at ? text.at : "";
}
