// The texts of dimensions, callouts and notes.
#include "phrases/holes.h"
#include "phrases/notes.h"
#include "phrases/phrases.h"
#include "phrases/sizes.h"
#include "support/drafting.h"

static void add_value(Draft *d, Text *text, const char *name, double value) {
    if (value != 0)
        text_add(&d->arena, text, " %s%.5g", name, value);
}

static void add_flag(Draft *d, Text *text, const char *name, bool flag) {
    if (flag)
        text_add(&d->arena, text, " %s", name);
}

typedef const char *Cases[][2];

static void check(Draft *d, Text (*describe)(Draft *, const char *), const char *(*cases)[2], int count) {
    int faults = 0;
    for (int i = 0; i < count; i++) {
        Text text = describe(d, cases[i][0]);
        const char *read = text.count ? text.at + 1 : "";
        if (strcmp(read, cases[i][1]) != 0) {
            print_error("\"%s\" was read as \"%s\", not \"%s\"\n", cases[i][0], read, cases[i][1]);
            faults++;
        }
    }
    assert_int_equal(faults, 0);
}

static Text describe_size(Draft *d, const char *words) {
    static const char *const SIGNS[] = {"", "d", "r", "angle"};
    Text text = {0};
    SizeText size;
    if (!phrase_size(words, &size))
        return text;
    add_value(d, &text, SIGNS[size.sign], size.number.value);
    add_value(d, &text, "unit", size.number.unit);
    add_value(d, &text, "below", size.below);
    add_value(d, &text, "above", size.above);
    add_value(d, &text, "or", size.other.value);
    add_value(d, &text, "x", size.count > 1 ? size.count : 0);
    add_flag(d, &text, "typ", size.typical);
    add_flag(d, &text, "ref", size.reference);
    add_flag(d, &text, "wordy", size.wordy);
    return text;
}

static void sizes_are_read(void **state) {
    Cases cases = {{"12,5", "12.5"},
                   {"R4 TYP.", "r4 typ"},
                   {"4x Ø6.6 H7", "d6.6 x4"},
                   {"4-φ5", "d5 x4"},
                   {"(18)", "18 ref"},
                   {"1 1/2\"", "1.5 unit25.4"},
                   {"1-3/8", "1.375"},
                   {"2'-6\"", "30 unit25.4"},
                   {"6.0 cm", "6 unit10"},
                   {".250", "0.25"},
                   {"31.8±0.1", "31.8 below-0.1 above0.1"},
                   {"21,00 + 0,10 - 0,20", "21 below-0.2 above0.1"},
                   {"5 -0.01 -0.02", "5 below-0.02 above-0.01"},
                   {"119 -0.10 0", "119 below-0.1"},
                   {"60.2 59.8", "60 below-0.2 above0.2"},
                   {"Ø10.05\nØ10.01", "d10.03 below-0.02 above0.02"},
                   {"25.4 [1.00]", "25.4 or1"},
                   {"[1.00]\n25.4", "25.4 or1"},
                   {"6,6 (9x)", "6.6 x9"},
                   {"O 48", "d48"},
                   {"5x 12 (=60)", "60"},
                   {"45°", "angle45"},
                   {"12°30'", "angle12.5"},
                   {"6 X 60°", "angle60 x6"},
                   {"Ø3.2 THRU", "d3.2 wordy"},
                   {"SR8", "r8"},
                   {"1.5x45°", ""},
                   {"C2", ""},
                   {"M8", ""},
                   {"1:2", ""},
                   {"07/01/20", ""},
                   {"", ""}};
    check(*state, describe_size, cases, LENGTH(cases));
}

static Text describe_callout(Draft *d, const char *words) {
    Text text = {0};
    Callout c;
    if (!phrase_callout(&d->arena, words, 1, &c))
        return text;
    add_value(d, &text, "x", c.count > 1 ? c.count : 0);
    add_value(d, &text, "d", c.diameter);
    add_value(d, &text, "deep", c.depth);
    add_flag(d, &text, "through", c.through);
    add_value(d, &text, "point", c.point_angle / DEGREE);
    add_flag(d, &text, arena_format(&d->arena, "[%s]", c.thread), *c.thread);
    add_value(d, &text, "major", c.major);
    add_value(d, &text, "drill", c.tap_drill);
    add_value(d, &text, "tapped", c.thread_depth);
    add_value(d, &text, "bore", c.counterbore.diameter);
    add_value(d, &text, "by", c.counterbore.depth);
    add_value(d, &text, "sink", c.countersink.diameter);
    add_value(d, &text, "at", c.countersink.angle / DEGREE);
    add_flag(d, &text, "near", c.countersink.near_side);
    add_flag(d, &text, "far", c.countersink.far_side || c.counterbore.far_side);
    return text;
}

static void callouts_are_read(void **state) {
    Cases cases = {{"2 x M3 - 6H ↧ 6\nØ 2.50 ↧ 5", "x2 d2.5 deep5 [M3 - 6H] major3 drill2.5 tapped6"},
                   {"6 x Ø 3.20 完全贯穿", "x6 d3.2 through"},
                   {"4-M4深8", "x4 [M4] major4 drill3.3 tapped8"},
                   {"2XM3X0.5THRU", "x2 through [M3X0.5] major3 drill2.5"},
                   {"2XM3X0.5 5.0MIN", "x2 [M3X0.5] major3 drill2.5 tapped5"},
                   {"4x M3x6mm", "x4 [M3] major3 drill2.5 tapped6"},
                   {"M25-0.75\nINTERNAL THREAD\n6mm MIN DEPTH", "[M25-0.75] major25 drill24.25 tapped6"},
                   {"4X Ø6.6 THRU ALL\n⌴ Ø11 ↧ 6.4", "x4 d6.6 through bore11 by6.4"},
                   {"Ø4.5 THRU\n⌵ Ø8.96 X 90°, FAR SIDE", "d4.5 through sink8.96 at90 far"},
                   {"Ø5,5 DURCH\nDIN 974 - Ø10,5 X 7", "d5.5 through bore10.5 by7"},
                   {"Ø5,00 -17,50 DEEP", "d5 deep17.5"},
                   {"Ø8 H7 12 tief", "d8 deep12"},
                   {"Ø6 ↧ 10 x 118°", "d6 deep10 point118"},
                   {"2 x Ø2.00 +0.01 ↧ 3.50 +0.02", "x2 d2 deep3.5"},
                   {"M3, 8 deep,\nO8, 2 deep\n(x2 on each side)", "x2 [M3] major3 drill2.5 tapped8 bore8 by2 far"},
                   {"O3.2 Thru,\nCsk to suit M3 Screw (x2)", "x2 d3.2 through near"},
                   {"Reamed O4.05, 3.2 Deep (x4)", "x4 d4.05 deep3.2"},
                   {"10.5 x 6 mm counterbore", "bore10.5 by6"},
                   {"Ø.080 ↧ .010\n2 plc's", "x2 d0.08 deep0.01"},
                   {"10-32 UNF - 2B", "[10-32 UNF - 2B] major4.826 drill4.0386"},
                   {"4-40 UNC, 21 Deep (x4)", "x4 [4-40 UNC] major2.8448 drill2.2606 tapped21"},
                   {"2X 1/4-20 UNC THRU", "x2 through [1/4-20 UNC] major6.35 drill5.1054"},
                   {"2.035\"-40 TPI", "[2.035\"-40 TPI] major51.689 drill51.054"},
                   {"G1/4", "[G1/4] major13.157 drill11.8"},
                   {"4x Ø6", "x4 d6"},
                   {"Ø6", ""},
                   {"Ø20 m6", ""},
                   {"2 x 45°", ""},
                   {"Slot 6mm deep", ""},
                   {"0-10", ""},
                   {"4 x R5", ""}};
    check(*state, describe_callout, cases, LENGTH(cases));
}

static Text describe_note(Draft *d, const char *words) {
    Text text = {0};
    Number thickness;
    EdgeNote edge;
    add_value(d, &text, "t", phrase_thickness(words, &thickness) ? number_millimetres(thickness, 1) : 0);
    add_value(d, &text, "unit", phrase_unit(words));
    Doubles stock = phrase_stock(&d->arena, words, 1);
    EACH (const double, size, stock)
        add_value(d, &text, "s", *size);
    for (const char *rest = words; scan_edge_note(&rest, words, 1, true, &edge);) {
        add_value(d, &text, edge.kind == EDGE_NOTE_FILLET ? "r" : "c", edge.size);
        add_value(d, &text, "at", edge.angle / DEGREE);
        add_value(d, &text, "x", edge.count > 1 ? edge.count : 0);
    }
    return text;
}

static void notes_are_read(void **state) {
    Cases cases = {{"t=2", "t2"},
                   {"1/8\" THK", "t3.175"},
                   {"laser cut plate 8mm S235JR", "t8"},
                   {"Bearing plate 1", ""},
                   {"Thickness 0.5-0.6", ""},
                   {"L 40x40x5", "s40 s40 s5"},
                   {"Square tube 30 x 30 x 2 mm", "s30 s30 s2"},
                   {"0,5 X 45,0°", "c0.5 at45"},
                   {"2 x 45°", "c2 at45"},
                   {"4x 1 x 30°", "c1 at30 x4"},
                   {"C0.50", "c0.5 at45"},
                   {"2mm 45° chamfer", "c2 at45"},
                   {"4 x CHAMFER 0,01", "c0.01 at45 x4"},
                   {"ALL FILLETS R3", "r3"},
                   {"☆1、零件处理方式：圆角均为R1，倒角均为C0.5；", "r1 c0.5 at45"},
                   {"BREAK ALL EDGES .5 MAX", ""},
                   {"DIMENSIONS ARE IN INCHES", "unit25.4"},
                   {"Maße in mm", "unit1"},
                   {"DIMENSIONS IN INCHES [MM]", "unit25.4"},
                   {"for 1.5 inch posts", ""}};
    check(*state, describe_note, cases, LENGTH(cases));
}

static void titles_are_read(void **state) {
    Draft *d = *state;
    assert_string_equal(phrase_section_letter(&d->arena, "SECTION B - B"), "B");
    assert_null(phrase_section_letter(&d->arena, "STEEL"));
    ASSERT_NEAR(phrase_ratio("scale 2 : 3"), 2.0 / 3);
    ASSERT_NEAR(phrase_ratio("14:35"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {DRAFT_TEST(sizes_are_read), DRAFT_TEST(callouts_are_read),
                                       DRAFT_TEST(notes_are_read), DRAFT_TEST(titles_are_read)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
