#include "phrases/notes.h"

#include <string.h>

static const double USUAL_CHAMFER = 45; // degrees

static const char THICKNESS[] = "thickness|thick|thk|blechdicke|blechstärke|materialstärke|dicke|stärke|épaisseur|"
                                "Épaisseur|espesor|spessore|dikte|толщина|Толщина|板厚|料厚|厚度|厚さ|δ|t=|t =|s=";
static const char SHEET[] = "plate|sheet metal|sheet|blech|tôle|plaat|plywood|acrylic";
static const char FLAT_STOCK[] = "flat|strip|plate|flachstahl|blech|fl|扁钢";
static const char OTHER_STOCK[] = "tube|tubing|pipe|angle|channel|bar|profile|beam|stock|rhs|shs|chs|rohr|"
                                  "vierkantrohr|rechteckrohr|winkel|profil|halbzeug|l|u|方管|角钢|圆管";
static const char BREAK[] = "break|broken|deburr|gebrochen|brechen|entgratet|entgraten|倒钝";
static const char EDGES[] = "edges|edge|corners|kanten|锐边|棱边|锐角";
static const char CHAMFER[] = "chamfers|chamfered|chamfer|cham|fasen|fase|chanfrein|倒角";
static const char FILLET[] = "fillets|fillet|radii|rounds|edges|corners|radien|rundungen|圆角";
static const char AT_MOST[] = "max|break|deburr|welding|weld";

// A length that nothing follows which would make it a range, a product or an angle.
static bool scan_lone_length(const char **text, Number *number) {
    const char *at = *text;
    if (!scan_length(&at, number) || number->value == 0)
        return false;
    const char *rest = at;
    if (scan_any(&rest, "-|x|×|°") && (is_digit(*rest) || rest[-1] == "°"[1]))
        return false;
    *text = at;
    return true;
}

bool phrase_thickness(const char *text, Number *thickness) {
    for (; *text; scan_past(&text)) {
        const char *at = text;
        if (scan_word(&at, THICKNESS)) {
            scan_word(&at, "material|of");
            scan_any(&at, "=|:|：|为");
            if (scan_lone_length(&at, thickness))
                return true;
        } else if (scan_word(&at, SHEET)) {
            if (scan_lone_length(&at, thickness) && thickness->unit > 0)
                return true;
        } else if (scan_length(&at, thickness) &&
                   (scan_word(&at, "thick|thk|dick|stark|厚") || (thickness->unit > 0 && scan_word(&at, SHEET)))) {
            return true;
        }
    }
    return false;
}

bool phrase_names_flat_stock(const char *text) {
    return scan_finds(text, FLAT_STOCK);
}

Doubles phrase_stock(Arena *arena, const char *text, double unit) {
    Doubles sizes = {0};
    if (!phrase_names_flat_stock(text) && !scan_finds(text, OTHER_STOCK))
        return sizes;
    for (; *text && sizes.count < 2; scan_past(&text)) {
        const char *at = text;
        Number number = {0};
        double named = 0;
        sizes.count = 0;
        scan_any(&at, "l|u|fl");
        do {
            scan_diameter_sign(&at);
            if (!scan_length(&at, &number))
                break;
            named = greater(named, number.unit);
            PUSH(arena, sizes, number.value);
        } while (scan_times(&at));
        if (scan_any(&at, "°"))
            sizes.count = 0;
        EACH (double, size, sizes)
            *size *= named > 0 ? named : unit;
    }
    return sizes.count > 1 ? sizes : (Doubles){0};
}

// "2 x 45°", "45° x 2", "C2" and, where a word has named a chamfer, "2", "2 x 2" or "2mm 45°".
static bool scan_chamfer(const char **text, bool named, Number *size, Number *angle) {
    const char *at = *text;
    *angle = (Number){.value = USUAL_CHAMFER};
    bool lettered = *at == 'C' && (is_digit(at[1]) || at[1] == '.') && scan_any(&at, "c");
    bool angle_first = scan_angle(&at, angle) && (scan_times(&at) || named);
    if (!scan_length(&at, size) || size->value == 0)
        return false;
    const char *rest = at;
    Number second;
    bool times = scan_times(&rest), angled = (times || named) && scan_angle(&rest, angle);
    if (!angled && times && scan_length(&rest, &second)) {
        angled = second.value == USUAL_CHAMFER; // its degree sign was lost
        angle->value = angled ? USUAL_CHAMFER : atan2(second.value, size->value) / DEGREE;
    }
    if (!(lettered || angle_first || angled || named) || angle->value >= 2 * USUAL_CHAMFER)
        return false;
    *text = angled || times ? rest : at;
    return true;
}

// "4x" before a chamfer, but not the "2 x" of "2 x 45°" or "2 x 2 mm".
static void scan_edge_count(const char **text, int *count) {
    const char *at = *text;
    Number number;
    int found = 0;
    if (!scan_leading_count(&at, &found))
        return;
    const char *rest = at;
    if (!scan_length(&rest, &number) || scan_times(&rest)) {
        *count = found;
        *text = at;
    }
}

// A bare number is a chamfer's only if it stands next to the word.
static bool scan_any_chamfer(const char **text, bool may_be_unnamed, Number *size, Number *angle) {
    const char *after_word = *text, *before_word = *text;
    if (scan_word(&after_word, CHAMFER)) {
        while (scan_word(&after_word, "all|edges|to|be|are|of|:|=|：|均|为|都"))
            continue;
        if (!scan_chamfer(&after_word, true, size, angle))
            return false;
        *text = after_word;
        return true;
    }
    if (scan_chamfer(&before_word, true, size, angle) && scan_word(&before_word, CHAMFER)) {
        *text = before_word;
        return true;
    }
    return may_be_unnamed && scan_chamfer(text, false, size, angle);
}

bool scan_edge_note(const char **text, const char *whole, double unit, bool pointing, EdgeNote *note) {
    bool chamfers = scan_finds(whole, CHAMFER), fillets = scan_finds(whole, FILLET);
    // "(8 x 45°)" is the spacing of a ring of holes.
    if (!((pointing && *whole != '(') || chamfers || fillets) || scan_finds(whole, AT_MOST))
        return false;
    *note = (EdgeNote){.count = 1};
    for (; **text; scan_past(text)) {
        scan_edge_count(text, &note->count);
        const char *radius = *text;
        Number size, angle = {0};
        if (fillets && scan_any(&radius, "r") && scan_length(&radius, &size)) {
            note->kind = EDGE_NOTE_FILLET;
            *text = radius;
        } else if (!scan_any_chamfer(text, chamfers || pointing, &size, &angle)) {
            continue;
        }
        note->size = number_millimetres(size, unit);
        note->angle = angle.value * DEGREE;
        for (const char *after = *text; *after && !scan_trailing_count(&after, &note->count);)
            scan_past(&after);
        return true;
    }
    return false;
}

bool phrase_breaks_edges(const char *text) {
    const char *rest = text;
    while (*rest && !scan_word(&rest, BREAK))
        scan_past(&rest);
    return strpbrk(rest, "123456789") && scan_finds(text, EDGES);
}

double phrase_unit(const char *text) {
    static const char SUBJECTS[] = "dimensions|dimension|dims|dim|units|unit|tolerances|sizes|measurements|maße|masse|"
                                   "einheit|cotes|cotas|medidas|размеры|Размеры|单位|單位|単位";
    static const struct {
        const char *names;
        double millimetres;
    } UNITS[] = {{"mm|millimetres|millimeters|millimetre|millimeter|millimètres|мм|毫米", 1},
                 {"cm|centimetres|centimeters", 10},
                 {"metres|meters", 1000},
                 {"inches|inch|zoll|英寸", INCH}};
    double unit = 0;
    bool subject = scan_finds(text, SUBJECTS), bracketed = false;
    Number number;
    for (const char *at = text; *at;) {
        const char *before = at;
        bracketed |= *at == '['; // what follows is the second of two units
        for (int i = 0; i < LENGTH(UNITS) && at == before; i++) {
            if (!scan_word(&at, UNITS[i].names) || bracketed || !(subject || (before == text && !*at)))
                continue;
            if (unit > 0 && unit != UNITS[i].millimetres)
                return 0;
            unit = UNITS[i].millimetres;
        }
        if (at == before && !scan_length(&at, &number))
            scan_past(&at);
    }
    return unit;
}
