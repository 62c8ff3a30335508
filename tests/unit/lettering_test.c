// Text that is only strokes or outlines. The letters here are not those of the prototypes.
#include "lettering/lettering.h"
#include "lettering/shapes.h"
#include "support/dxf_fixture.h"

#include "base/text.h"

// Points are pairs of digits on a grid where capitals reach from 1 to 9. Spaces part the strokes.
static const char *const FONT[128] = {
    ['0'] = "113142483919080211",
    ['1'] = "072921",
    ['2'] = "08193948460141",
    ['3'] = "08193948463525 354442311102",
    ['4'] = "31390353",
    ['5'] = "490906364542311102",
    ['6'] = "39290602113142443505",
    ['7'] = "094911",
    ['8'] = "15060819394846351504021131424435",
    ['9'] = "11214448391908061545",
    ['.'] = "0102",
    ['A'] = "013961 1454",
    ['C'] = "5849190802114152",
    ['E'] = "59090151 0535",
    ['L'] = "090151",
    ['M'] = "0109346961",
    ['R'] = "01094958564505 3551",
    ['S'] = "58491908061545545241 411102",
    ['O'] = "114152584919080211",
    ['#'] = "0858 2922 0547 1231 3554 4351",
    ['$'] = "1907 0636 2823 0342 4859 4541",
    ['%'] = "0757 39250211 3552 1444 5958",
};
static const double HEIGHT = 3.5;
enum { THIN = 18, THICK = 50 };

typedef enum { STROKED, LOOSE_LINES, TILED, HOLLOW } Style;

typedef struct {
    Arena *arena;
    Drawing *drawing;
    Vec origin; // of the baseline
    double angle, height, slant;
    int lineweight, linetype;
    Style style;
} Plotter;

static Plotter plotter_on(Fixture *fixture) {
    Drawing *drawing = &fixture->drawing;
    *drawing = (Drawing){.plotted = true, .box = box_empty()};
    PUSH(&fixture->arena, drawing->linetypes, (Linetype){.name = "CONTINUOUS"});
    PUSH(&fixture->arena, drawing->linetypes, (Linetype){.name = "DASHED"});
    PUSH(&fixture->arena, LAST(drawing->linetypes).pattern, 1);
    return (Plotter){.arena = &fixture->arena, .drawing = drawing, .height = HEIGHT, .lineweight = THIN};
}

// From heights of capitals along and above the baseline.
static Vec at(const Plotter *plotter, double x, double y) {
    Vec along = vec(cos(plotter->angle), sin(plotter->angle), 0), up = vec(-along.y, along.x, 0);
    return vec_step(vec_step(plotter->origin, along, (x + plotter->slant * y) * plotter->height), up,
                    y * plotter->height);
}

static void add_entity(Plotter *plotter, EntityKind kind) {
    PUSH(plotter->arena, plotter->drawing->entities,
         (Entity){.kind = kind,
                  .linetype = plotter->linetype,
                  .lineweight = plotter->lineweight,
                  .first_curve = plotter->drawing->curves.count});
}

static void add_curve(Plotter *plotter, Curve curve) {
    Drawing *drawing = plotter->drawing;
    PUSH(plotter->arena, drawing->curves, (DrawnCurve){.curve = curve, .entity = drawing->entities.count - 1});
    LAST(drawing->entities).curve_count++;
    drawing->box = box_join(drawing->box, curve_box(&curve));
}

static void line(Plotter *plotter, double x0, double y0, double x1, double y1) {
    add_entity(plotter, ENTITY_LINE);
    add_curve(plotter, curve_line(at(plotter, x0, y0), at(plotter, x1, y1)));
}

static void circle(Plotter *plotter, double x, double y, double radius) {
    add_entity(plotter, ENTITY_POLYLINE);
    double r = radius * plotter->height;
    add_curve(plotter, curve_conic(at(plotter, x, y), vec(r, 0, 0), vec(0, r, 0), 0, TAU));
}

static void triangle(Plotter *plotter, Vec a, Vec b, Vec c) {
    add_entity(plotter, ENTITY_SOLID);
    PUSH(plotter->arena, plotter->drawing->fills, (Fill){plotter->drawing->entities.count - 1, 3, {a, b, c}});
}

// The left and right edges of a broad pen that follows the points, with mitred corners.
static void broaden(const Vecs *points, double half_width, Vec *left, Vec *right) {
    for (int i = 0; i < points->count; i++) {
        Vec in = vec_unit(vec_sub(points->at[i], points->at[i ? i - 1 : i]));
        Vec out = vec_unit(vec_sub(points->at[i + 1 < points->count ? i + 1 : i], points->at[i]));
        Vec across = vec_cross(vec_axis(2), vec_unit(vec_add(in, out)));
        left[i] = vec_step(points->at[i], across, half_width);
        right[i] = vec_step(points->at[i], across, -half_width);
    }
}

static void stroke(Plotter *plotter, const Vecs *points) {
    int count = points->count;
    Vec *left = NEW(plotter->arena, Vec, count), *right = NEW(plotter->arena, Vec, count);
    broaden(points, 0.05 * plotter->height, left, right);
    for (int i = 1; i < count; i++) {
        if (plotter->style == TILED) {
            triangle(plotter, left[i - 1], right[i - 1], right[i]);
            triangle(plotter, left[i - 1], right[i], left[i]);
            continue;
        }
        if (i == 1 || plotter->style == LOOSE_LINES)
            add_entity(plotter, ENTITY_POLYLINE);
        const Vec *path = plotter->style == HOLLOW ? left : points->at;
        add_curve(plotter, curve_line(path[i - 1], path[i]));
    }
    for (int i = count; i >= 0 && plotter->style == HOLLOW; i--)
        add_curve(plotter, curve_line(i == count ? left[count - 1] : right[i], i ? right[i - 1] : left[0]));
}

static void write_text(Plotter *plotter, const char *text) {
    for (double x = 0; *text; text++) {
        double width = *text == ' ' ? 0.4 : 0;
        Vecs points = {0};
        for (const char *code = FONT[(int)*text]; code && *code;) {
            width = greater(width, (code[0] - '0') / 8.0);
            PUSH(plotter->arena, points, at(plotter, x + (code[0] - '0') / 8.0, (code[1] - '1') / 8.0));
            code += 2;
            if (*code == ' ' || !*code) {
                stroke(plotter, &points);
                points.count = 0;
                code += *code == ' ';
            }
        }
        x += width + 0.3;
    }
}

static void real_text(Plotter *plotter, const char *text, double from, double to) {
    add_entity(plotter, ENTITY_TEXT);
    Box box = box_empty();
    for (int i = 0; i < 4; i++)
        box = box_add(box, at(plotter, i & 1 ? from : to, i >> 1));
    PUSH(plotter->arena, plotter->drawing->labels,
         (Label){plotter->drawing->entities.count - 1, text, at(plotter, from, 0), plotter->height, plotter->angle,
                 box});
}

static void diameter_sign(Plotter *plotter, double x) {
    circle(plotter, x + 0.45, 0.5, 0.45);
    line(plotter, x + 0.15, -0.15, x + 0.75, 1.15);
}

static void depth_sign(Plotter *plotter, double x) {
    line(plotter, x, 1, x + 0.9, 1);
    line(plotter, x + 0.45, 1, x + 0.45, 0);
    line(plotter, x + 0.1, 0.45, x + 0.45, 0);
    line(plotter, x + 0.45, 0, x + 0.8, 0.45);
}

// Returns the labels, each followed by '|'.
static const char *labels_read(Plotter *plotter) {
    lettering_read(plotter->arena, plotter->drawing);
    Text text = {0};
    text_put(plotter->arena, &text, "");
    EACH (const Label, label, plotter->drawing->labels)
        text_add(plotter->arena, &text, "%s|", label->text);
    return text.at;
}

static int count_lettering(const Plotter *plotter) {
    int count = 0;
    EACH (const Entity, entity, plotter->drawing->entities)
        count += entity->lettering;
    return count;
}

static void the_table_was_made_with_the_same_features(void **state) {
    Shapes shapes = {.arena = &((Fixture *)*state)->arena};
    const Chord seven[] = {{vec(0, 10, 0), vec(5.5, 10, 0), false}, {vec(5.5, 10, 0), vec(1.7, 0, 0), false}};
    const Match *best = shape_of(&shapes, seven, LENGTH(seven))->matches;
    assert_int_equal(best->prototype->character, '7');
    assert_true(best->distance < 0.001);
}

static void digits_are_read_in_every_style_and_direction(void **state) {
    for (Style style = STROKED; style <= HOLLOW; style++) {
        for (int degrees = -75; degrees <= 90; degrees += 15) {
            Plotter plotter = plotter_on(*state);
            plotter.style = style;
            plotter.angle = degrees * PI / 180;
            write_text(&plotter, "1234567890");
            assert_string_equal(labels_read(&plotter), "1234567890|");
            assert_int_equal(count_lettering(&plotter), plotter.drawing->entities.count);
        }
    }
}

static void a_label_has_the_place_height_and_angle_of_its_line(void **state) {
    Plotter plotter = plotter_on(*state);
    plotter.origin = vec(100, 50, 0);
    plotter.angle = 0.6;
    write_text(&plotter, "R32.5");
    assert_string_equal(labels_read(&plotter), "R32.5|");
    const Label *label = plotter.drawing->labels.at;
    assert_true(vec_distance(label->place, plotter.origin) < 0.15);
    assert_true(fabs(label->height - HEIGHT) < 0.15 && fabs(label->angle - plotter.angle) < 0.03);
    assert_true(box_encloses(box_grow(plotter.drawing->box, 1e-6), label->box));
    assert_true(box_encloses(box_grow(label->box, 1e-6), plotter.drawing->box));
}

static void neighbours_tell_letters_from_digits(void **state) {
    Plotter plotter = plotter_on(*state);
    write_text(&plotter, "SCALE MORSE M50");
    assert_string_equal(labels_read(&plotter), "SCALE MORSE M50|");
}

static void italics_are_read(void **state) {
    Plotter plotter = plotter_on(*state);
    plotter.slant = 0.27;
    write_text(&plotter, "M12 R7.5");
    assert_string_equal(labels_read(&plotter), "M12 R7.5|");
}

static void a_lone_digit_is_read_from_below_or_from_the_right(void **state) {
    Plotter plotter = plotter_on(*state);
    write_text(&plotter, "25");
    plotter.origin = vec(50, 0, 0);
    plotter.angle = PI / 2;
    write_text(&plotter, "6");
    plotter.origin = vec(100, 0, 0);
    plotter.angle = -0.7;
    line(&plotter, -2, -0.3, 3, -0.3);
    write_text(&plotter, "9");
    assert_string_equal(labels_read(&plotter), "25|6|9|");
}

static void a_raised_tolerance_is_a_label_of_its_own(void **state) {
    Plotter plotter = plotter_on(*state);
    write_text(&plotter, "25");
    plotter.origin = at(&plotter, 1.7, 0.6);
    plotter.height *= 0.7;
    write_text(&plotter, "0.35");
    assert_string_equal(labels_read(&plotter), "25|0.35|");
}

static void an_unknown_glyph_is_not_guessed_or_dropped(void **state) {
    Plotter plotter = plotter_on(*state);
    write_text(&plotter, "235$");
    assert_string_equal(labels_read(&plotter), "235\uFFFD|");
}

static void an_unknown_script_is_marked_unread(void **state) {
    Plotter plotter = plotter_on(*state);
    write_text(&plotter, "25");
    plotter.origin = vec(50, 0, 0);
    write_text(&plotter, "#$%$#%");
    assert_non_null(strstr(labels_read(&plotter), "|\uFFFD\uFFFD\uFFFD"));
    assert_int_equal(count_lettering(&plotter), plotter.drawing->entities.count);
}

static void drawn_signs_join_the_real_text_on_either_side(void **state) {
    for (int degrees = 0; degrees <= 90; degrees += 45) {
        Plotter plotter = plotter_on(*state);
        plotter.angle = degrees * PI / 180;
        real_text(&plotter, "4 x", 0, 2);
        real_text(&plotter, "4.20", 4, 6.7);
        real_text(&plotter, "12", 8.8, 10.3);
        diameter_sign(&plotter, 2.7);
        depth_sign(&plotter, 7.3);
        line(&plotter, -1, -0.3, 11, -0.3);
        assert_string_equal(labels_read(&plotter), "4 x Ø4.20 ↧12|");
        assert_int_equal(count_lettering(&plotter), 6);
    }
}

static void signs_before_a_number_are_taken_one_after_another(void **state) {
    Plotter plotter = plotter_on(*state);
    line(&plotter, 0, 1, 0, 0);
    line(&plotter, 0, 0, 1.5, 0);
    line(&plotter, 1.5, 0, 1.5, 1);
    diameter_sign(&plotter, 2.3);
    real_text(&plotter, "8", 3.6, 4.3);
    assert_string_equal(labels_read(&plotter), "⌴ Ø8|");
}

static void a_sign_within_real_text_replaces_its_space(void **state) {
    Plotter plotter = plotter_on(*state);
    real_text(&plotter, "Reamed 3, 5 deep", 0, 12.6);
    diameter_sign(&plotter, 5.5);
    assert_string_equal(labels_read(&plotter), "Reamed Ø3, 5 deep|");
}

// Each row is of the text's own pen and height.
static void holes_dashes_marks_and_hatching_are_not_text(void **state) {
    Plotter plotter = plotter_on(*state);
    write_text(&plotter, "25");
    int letters = plotter.drawing->entities.count;
    plotter.origin = vec(0, 20, 0);
    for (int i = 0; i < 5; i++)
        circle(&plotter, 1.3 * i, 0.5, 0.5);
    for (int i = 0; i < 5; i++)
        line(&plotter, i, 4, i + 0.7, 4);
    for (int i = 0; i < 5; i++)
        line(&plotter, 0.5 * i, 8, 0.5 * i + 0.5, 9);
    line(&plotter, 0, 12.5, 1, 12.5);
    line(&plotter, 0.5, 12, 0.5, 13);
    triangle(&plotter, at(&plotter, 0, 16), at(&plotter, 0.4, 16), at(&plotter, 0.2, 17));
    plotter.origin = vec(0, 100, 0);
    write_text(&plotter, "0000");
    assert_string_equal(labels_read(&plotter), "25|");
    assert_int_equal(count_lettering(&plotter), letters);
}

static void strokes_that_end_on_other_lines_are_not_text(void **state) {
    Plotter plotter = plotter_on(*state);
    write_text(&plotter, "27");
    line(&plotter, -20, 0, 20, 0);
    assert_string_equal(labels_read(&plotter), "");
}

static void hollow_letters_in_the_pen_of_a_view_are_cut_into_the_part(void **state) {
    Plotter plotter = plotter_on(*state);
    line(&plotter, 0, -5, 20, -5);
    plotter.style = HOLLOW;
    plotter.lineweight = THICK;
    write_text(&plotter, "257");
    assert_string_equal(labels_read(&plotter), "");
}

static void hollow_letters_with_hidden_lines_are_cut_into_the_part(void **state) {
    Plotter plotter = plotter_on(*state);
    plotter.style = HOLLOW;
    write_text(&plotter, "257");
    plotter.linetype = 1;
    for (int i = 0; i < 3; i++) {
        const Entity *letter = &plotter.drawing->entities.at[i];
        double left = INFINITY;
        for (int k = 0; k < letter->curve_count; k++)
            left = lesser(left, curve_start(&plotter.drawing->curves.at[letter->first_curve + k].curve).x);
        line(&plotter, left / HEIGHT, -6, left / HEIGHT, -5);
    }
    assert_string_equal(labels_read(&plotter), "");
}

static void a_drawing_that_is_not_on_paper_may_have_any_unit(void **state) {
    for (int power = -3; power <= 3; power += 3) {
        Plotter plotter = plotter_on(*state);
        plotter.drawing->plotted = false;
        plotter.height = pow(10, power);
        plotter.style = LOOSE_LINES;
        line(&plotter, -40, -30, 40, -30);
        write_text(&plotter, "47.5");
        assert_string_equal(labels_read(&plotter), "47.5|");
    }
}

static long work_for_lines(Fixture *fixture, int count) {
    Plotter plotter = plotter_on(fixture);
    for (int i = 0; i < count; i++) {
        int column = i % 40, row = i / 40;
        plotter.origin = vec(30 * column, 10 * row, 0);
        write_text(&plotter, "R32.5");
    }
    long before = fixture->run.work;
    lettering_read(plotter.arena, plotter.drawing);
    assert_int_equal(plotter.drawing->labels.count, count);
    return fixture->run.work - before;
}

static void work_grows_in_step_with_the_text(void **state) {
    assert_true(work_for_lines(*state, 4000) < 12 * work_for_lines(*state, 400));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DXF_TEST(the_table_was_made_with_the_same_features),
        DXF_TEST(digits_are_read_in_every_style_and_direction),
        DXF_TEST(a_label_has_the_place_height_and_angle_of_its_line),
        DXF_TEST(neighbours_tell_letters_from_digits),
        DXF_TEST(italics_are_read),
        DXF_TEST(a_lone_digit_is_read_from_below_or_from_the_right),
        DXF_TEST(a_raised_tolerance_is_a_label_of_its_own),
        DXF_TEST(an_unknown_glyph_is_not_guessed_or_dropped),
        DXF_TEST(an_unknown_script_is_marked_unread),
        DXF_TEST(drawn_signs_join_the_real_text_on_either_side),
        DXF_TEST(signs_before_a_number_are_taken_one_after_another),
        DXF_TEST(a_sign_within_real_text_replaces_its_space),
        DXF_TEST(holes_dashes_marks_and_hatching_are_not_text),
        DXF_TEST(strokes_that_end_on_other_lines_are_not_text),
        DXF_TEST(hollow_letters_in_the_pen_of_a_view_are_cut_into_the_part),
        DXF_TEST(hollow_letters_with_hidden_lines_are_cut_into_the_part),
        DXF_TEST(a_drawing_that_is_not_on_paper_may_have_any_unit),
        DXF_TEST(work_grows_in_step_with_the_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
