#include "arrangement/scale/units.h"

#include "base/tolerance.h"
#include "phrases/notes.h"

static const double SAME_SHARE = 1e-3;
static const double INCH_ODDS = 0.1, SUFFIX_ODDS = 1e4, NOTE_ODDS = 30, STYLE_ODDS = 30, WHOLE_ODDS = 0.3;
// The sizes of parts, in millimetres:
static const double ABSURDLY_LARGE = 12000, LARGE = 2500, SMALL = 8;

static const struct {
    double millimetres;
    const char *name;
} UNITS[] = {{1, "millimetres"}, {INCH, "inches"}, {10, "centimetres"}, {1000, "metres"}, {12 * INCH, "feet"}};

const char *unit_name(double millimetres) {
    for (int i = 0; i < LENGTH(UNITS); i++)
        if (fabs(UNITS[i].millimetres - millimetres) <= ROUNDING * millimetres)
            return UNITS[i].name;
    return "custom units";
}

static bool is_length(const Measure *measure) {
    return measure->sized && measure->size.sign != SIGN_DEGREES && measure->kind != DIMENSION_OTHER;
}

static double unit_of_suffixes(const Page *page) {
    for (int i = 0; i < LENGTH(UNITS); i++) {
        int lead = 0;
        EACH (const Measure, measure, page->measures) {
            const SizeText *size = &measure->size;
            // "25.4 [1.00]" has no suffix, but its two numbers tell their units.
            double second = size->other.value > 0 ? size->other.value / size->number.value : 1;
            double unit = size->number.unit > 0 ? size->number.unit
                          : second > INCH / 2   ? INCH
                          : second < 2 / INCH   ? 1
                                                : 0;
            lead += !is_length(measure) ? 0 : unit == UNITS[i].millimetres ? 1 : -1;
        }
        if (lead > 0)
            return UNITS[i].millimetres;
    }
    return 0;
}

// Notes that name different units say nothing.
static double unit_of_notes(const Page *page) {
    double unit = 0;
    EACH (const Passage, passage, page->passages) {
        double named = passage->taken ? 0 : phrase_unit(passage->text);
        if (named > 0 && unit > 0 && named != unit)
            return 0;
        unit = greater(unit, named);
    }
    return unit;
}

NamedUnit unit_named_in_words(const Page *page) {
    double suffixed = unit_of_suffixes(page);
    return suffixed > 0 ? (NamedUnit){suffixed, SOURCE_DIMENSIONS} : (NamedUnit){unit_of_notes(page), SOURCE_NOTE};
}

// Whether most lengths that could show it are written as inches are: as fractions, or with no zero before the point.
static bool is_written_in_inch_style(const Page *page) {
    int lead = 0;
    EACH (const Measure, measure, page->measures)
        if (is_length(measure))
            lead += measure->size.number.imperial ? 1 : measure->size.number.value < 1 ? -1 : 0;
    return lead > 0;
}

double chance_of_inches(const Page *page) {
    NamedUnit named = unit_named_in_words(page);
    double odds = INCH_ODDS * (is_written_in_inch_style(page) ? STYLE_ODDS : 1);
    if (named.millimetres > 0)
        odds *= pow(named.source == SOURCE_NOTE ? NOTE_ODDS : SUFFIX_ODDS, named.millimetres == INCH ? 1 : -1);
    bool whole = false;
    EACH (const Measure, measure, page->measures)
        whole |= is_length(measure) && measure->size.number.step == 1 && measure->size.number.unit == 0;
    odds *= whole ? WHOLE_ODDS : 1;
    return odds / (1 + odds);
}

static bool same(double a, double b) {
    return fabs(a - b) <= SAME_SHARE * b;
}

static void set_units(Page *page, double millimetres, Source source) {
    page->sheet.millimetres_per_unit = millimetres;
    page->sheet.units_source = source;
    page->sheet.unit_name = source == SOURCE_HEADER ? page->drawing->unit_name : unit_name(millimetres);
}

// The header is often the template's, so the part's size may overrule it, or stand in for it.
static void settle_by_header(Page *page, double size) {
    const Drawing *drawing = page->drawing;
    double header = drawing->millimetres_per_unit;
    bool against_template = header == INCH && drawing->measurement == MEASUREMENT_METRIC;
    if (header > 1 && size * header > (against_template ? LARGE : ABSURDLY_LARGE) && size < ABSURDLY_LARGE) {
        set_units(page, 1, SOURCE_SIZE);
        WARN(page,
             "The header says %s, which would make the part %s m across, so the lines were taken as millimetres; "
             "--units sets them.",
             drawing->unit_name, page_number(page, size * header / 1000));
    } else if (header > 0) {
        set_units(page, header, SOURCE_HEADER);
    } else if (drawing->measurement != MEASUREMENT_METRIC && is_written_in_inch_style(page)) {
        set_units(page, INCH, SOURCE_DIMENSIONS);
        ASSUME(page, "The file gives no units. They were taken as inches, since its dimensions are written that way.");
    } else if (drawing->measurement == MEASUREMENT_IMPERIAL && size > 0 && size < SMALL) {
        set_units(page, INCH, SOURCE_SIZE);
        ASSUME(page, "The file gives no units. They were taken as inches, since its template is imperial and the part "
                     "would be tiny in millimetres; --units sets them.");
    } else {
        set_units(page, 1, SOURCE_DEFAULT);
        ASSUME(page, "The file gives no units, so they were taken as millimetres; --units sets them.");
    }
}

// `factor` is the millimetres on the part for each unit of the lines, as the words have it. It is a unit where it can
// be, and otherwise a scale.
static void settle_by_words(Page *page, NamedUnit named, double factor) {
    const Drawing *drawing = page->drawing;
    double header = drawing->millimetres_per_unit;
    if (header > 0 && (same(factor, header) || (!same(factor, named.millimetres) && is_usual_scale(factor / header)))) {
        set_units(page, header, SOURCE_HEADER);
        return;
    }
    bool converted = !is_usual_scale(factor / named.millimetres) && (same(factor, 1) || same(factor, INCH));
    set_units(page, !converted ? named.millimetres : same(factor, 1) ? 1 : INCH, named.source);
    if (header == page->sheet.millimetres_per_unit)
        page->sheet.units_source = SOURCE_HEADER;
    else if (header > 0)
        WARN(page, "The header says %s, but %s that the lines are in %s. The header was not followed.",
             drawing->unit_name, named.source == SOURCE_NOTE ? "a note implies" : "the dimensions imply",
             page->sheet.unit_name);
}

// Dimensions may be in other units than the lines: inches on a metric drawing, or millimetres on any.
static double unit_implied_by(Page *page, double ratio) {
    double unit = page->sheet.millimetres_per_unit;
    if (unit == 1 && !is_usual_scale(ratio) && is_usual_scale(ratio * INCH)) {
        ASSUME(page, "The dimensions were taken to be in inches, and the lines in millimetres.");
        return INCH;
    }
    if (unit != 1 && (same(ratio, unit) || (!is_usual_scale(ratio) && is_usual_scale(ratio / unit)))) {
        ASSUME(page, "The dimensions were taken to be in millimetres, and the lines in %s.", page->sheet.unit_name);
        return 1;
    }
    return unit;
}

double settle_model_units(Page *page, double ratio, double size) {
    NamedUnit named = unit_named_in_words(page);
    double given = page->options->millimetres_per_unit, header = page->drawing->millimetres_per_unit;
    double factor = named.millimetres * (ratio > 0 ? ratio : 1);
    // A template's note is wrong if it makes the scale odd or the part huge, where the header does neither.
    bool odd = header > 0 && !is_usual_scale(factor / header) && !is_usual_scale(factor / named.millimetres) &&
               is_usual_scale(ratio * INCH);
    if (named.source == SOURCE_NOTE && named.millimetres > 0 &&
        (odd || (named.millimetres > greater(header, 1) && factor * size > LARGE))) {
        WARN(page, "A note says that the dimensions are in %s, which does not fit the drawing. It was not followed.",
             unit_name(named.millimetres));
        named.millimetres = 0;
    }
    if (given > 0)
        set_units(page, given, SOURCE_OPTION);
    else if (named.millimetres > 0)
        settle_by_words(page, named, factor);
    else
        settle_by_header(page, size);
    bool overruled = given > 0 && (named.source == SOURCE_NOTE || same(factor, named.millimetres));
    double words = named.millimetres > 0 && !overruled ? named.millimetres
                   : ratio > 0                         ? unit_implied_by(page, ratio)
                                                       : page->sheet.millimetres_per_unit;
    double scale = ratio > 0 ? page->sheet.millimetres_per_unit / (ratio * words) : 1;
    page->sheet.scale = fabs(scale - 1) <= ROUNDING ? 1 : scale;
    page->sheet.scale_source = ratio > 0 ? SOURCE_DIMENSIONS : SOURCE_DEFAULT;
    return words;
}
