#include "page/words.h"

#include <string.h>

enum { SHORT_STEM = 5 }; // letters; anything longer is unlikely to turn up inside another word

typedef struct {
    Role role;
    const char *stems;
} Meaning;

// The first that fits wins, so "centre mark" comes before "centre", and "hatch border" is not a frame.
static const Meaning LAYER_MEANINGS[] = {
    {ROLE_HIDDEN, "hidden|hid.|hide.|invisible|dashed|verdeckt|unsichtbar|strichlinie|caché|cache.|caches.|cachee|"
                  "ocult|nascost|verborgen|skymd|dold|ukryt|niewidoczn|kreskow|skryt|neviditel|невидим|скрыт|штриховая|"
                  "штриховые|隐藏|隱藏|虚线|虛線|不可见|隠れ|かくれ|隠線|陰線|破線|숨은|은선"},
    {ROLE_CENTRE_MARK, "centermark|centremark|center mark|centre mark|center_mark|centre_mark|mittelpunkt|中心マーク"},
    {ROLE_CENTRE_LINE, "center|centre|cen.|ctr.|cl.|axis.|axes.|axe.|mittel|achse|eje.|ejes.|eixo|asse.|assi.|centro|"
                       "hartlijn|osie.|osy.|осев|оси|中心|点划|点画|點劃|一点鎖|중심"},
    {ROLE_VISIBLE,
     "visible|outline|contour|kontur|object|sichtbar|border of|hatch_border|hatch border|轮廓|外形|контур"},
    {ROLE_CUTTING_PLANE, "section line|section_line|sectionline|cutting plane|cutting_plane|schnittlinie|"
                         "schnittverlauf|剖切|切断線"},
    {ROLE_HATCH, "hatch|schraff|hachur|sombread|rayado|tratteggio|arcering|штриховка|剖面线|剖面線|填充|ハッチ|해치"},
    {ROLE_THREAD, "thread|gewinde|filetage|rosca|filettatur|резьб|螺纹|ねじ|나사"},
    {ROLE_DIMENSION, "dim.|dims.|dimension|bemass|bemaß|bemas|masse.|maße|cotation|cote.|cotes.|cota.|cotas.|acota|"
                     "quote.|quota|maatvoering|wymiar|kóty|размер|尺寸|标注|標註|寸法|치수"},
    {ROLE_TITLE_BLOCK, "title|schriftfeld|cartouche|cajet|cartiglio|штамп|标题|標題|表題|표제"},
    {ROLE_FRAME, "frame.|border|rahmen|cadre.|cornice|рамк|图框|圖框|図枠|図面枠"},
    {ROLE_NOTE, "text|note.|notes.|annot|symbol|leader|table.|tables.|beschrift|текст|文字|注释|注記"},
    {ROLE_CONSTRUCTION,
     "construct|aux.|auxiliar|hilfs|konstruktion|guide.|guides.|viewport|vport|вспомог|辅助|補助|보조"},
};

static const Meaning LINETYPE_MEANINGS[] = {
    {ROLE_VISIBLE, "solid|contin|voll|durchgez|ausgezogen|plein|сплошн|实线|實線|実線|실선"},
    {ROLE_CENTRE_LINE, "center|centre|chain|dashdot|dash_dot|dash-dot|dash dot|phantom|divide|border|mitte|"
                       "strichpunkt|axe|iso04|iso05|iso08|iso09|iso10|iso11|iso12|iso13|iso14|iso15|осев|штрихпункт|"
                       "中心|点划|点画|鎖線"},
    {ROLE_HIDDEN, "hid|dash|dot|verdeckt|strich|gestrichelt|cach|interromp|ocult|trazos|nascost|tratt|iso02|iso03|"
                  "iso07|штрих|невидим|虚线|隐藏|破線|隠"},
};

// In UTF-8 the capitals of Latin-1 and of Cyrillic take two bytes, and lie 32 before their small letters.
static void fold_two_bytes(unsigned char *at) {
    enum { CASE_STEP = 0x20, TIMES_SIGN = 0xD7 };
    unsigned code = (at[0] & 0x1FU) << 6 | (at[1] & 0x3FU);
    if ((code >= 0xC0 && code <= 0xDE && code != TIMES_SIGN) || (code >= 0x410 && code <= 0x42F)) {
        at[0] = (unsigned char)(0xC0U | (code + CASE_STEP) >> 6);
        at[1] = (unsigned char)(0x80U | ((code + CASE_STEP) & 0x3FU));
    }
}

const char *words_fold(Arena *arena, const char *text) {
    char *folded = arena_format(arena, "%s", text);
    for (unsigned char *at = (unsigned char *)folded; *at; at++) {
        if (is_capital((char)*at))
            *at += 'a' - 'A';
        else if ((*at & 0xE0U) == 0xC0 && at[1])
            fold_two_bytes(at);
    }
    return folded;
}

static bool includes_stem(const char *text, const char *stem, size_t length) {
    bool whole = stem[length - 1] == '.';
    length -= whole;
    bool starts_word = is_small_letter(*stem) && (whole || length <= SHORT_STEM);
    for (const char *at = strchr(text, *stem); at; at = strchr(at + 1, *stem))
        if (strncmp(at, stem, length) == 0 && !(starts_word && at > text && is_small_letter(at[-1])) &&
            !(whole && is_small_letter(at[length])))
            return true;
    return false;
}

bool words_include(const char *text, const char *stems) {
    while (*stems) {
        size_t length = strcspn(stems, "|");
        if (includes_stem(text, stems, length))
            return true;
        stems += length + (stems[length] == '|');
    }
    return false;
}

bool words_match(const char *text, const char *pattern) {
    const char *after_star = NULL, *retry = NULL;
    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = text;
        } else if (*pattern == *text) {
            pattern++;
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++retry;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

static Role role_among(const char *name, const Meaning *meanings, int count) {
    for (int i = 0; i < count; i++)
        if (words_include(name, meanings[i].stems))
            return meanings[i].role;
    return ROLE_VISIBLE;
}

Role words_layer_role(const char *name) {
    return role_among(name, LAYER_MEANINGS, LENGTH(LAYER_MEANINGS));
}

Role words_linetype_role(const char *name) {
    return role_among(name, LINETYPE_MEANINGS, LENGTH(LINETYPE_MEANINGS));
}
