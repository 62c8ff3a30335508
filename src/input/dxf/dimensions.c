// Dimensions: what they measure, and what they say.
#include "base/text.h"
#include "input/dxf/reader.h"

enum { DIMENSION_KIND_BITS = 15, ORDINATE_IS_X = 64 };
enum { DIMPOST = 3, DIMRND = 45, DIMTP = 47, DIMTM = 48, DIMTOL = 71, DIMLIM = 72, DIMLFAC = 144, DIMDEC = 271 };
enum { DIMTDEC = 272, DIMLUNIT = 277, UNIT_ARCHITECTURAL = 4, UNIT_FRACTIONAL = 5 };
enum { MOST_DECIMALS = 8, INCHES_PER_FOOT = 12 };
enum { MOST_PIECES = 32 }; // of its text: a hole's callout has one for each number and sign

// Of the text's height: a piece that lies so much lower than the last, and not beyond it, starts a new line.
static const double LINE_DROP = 0.7;

void dimension_style_set(DimensionStyle *style, int variable, const Record *record, const Group *value) {
    double *numbers[] = {[DIMRND] = &style->rounding, [DIMTP] = &style->plus, [DIMTM] = &style->minus};
    if (variable == DIMPOST)
        style->pattern = value->text;
    else if (variable == DIMLFAC)
        style->factor = group_number(record, value);
    else if (variable >= 0 && variable < LENGTH(numbers) && numbers[variable])
        *numbers[variable] = group_number(record, value);
    else if (variable == DIMTOL || variable == DIMLIM)
        *(variable == DIMTOL ? &style->tolerances : &style->limits) = group_integer(record, value);
    else if (variable == DIMDEC || variable == DIMTDEC)
        *(variable == DIMDEC ? &style->decimals : &style->tolerance_decimals) =
            (int)clamp(group_integer(record, value), 0, MOST_DECIMALS);
    else if (variable == DIMLUNIT)
        style->notation = group_integer(record, value);
}

// Overrides follow the word DSTYLE, as pairs of extended groups: the variable's code, then its value.
static DimensionStyle style_of(const Reader *reader) {
    const Record *record = &reader->record;
    int index = names_find(&reader->dimension_style_names, record_text(record, 3));
    DimensionStyle style = index >= 0 ? reader->dimension_styles.at[index] : reader->header_style;
    bool listed = false;
    for (int i = 0; i + 1 < record->groups.count; i++) {
        const Group *group = &record->groups.at[i];
        if (group->code == 1001)
            listed = slice_is(slice_trim(group->text), "ACAD");
        if (listed && group->code == 1070)
            dimension_style_set(&style, group_integer(record, group), record, &record->groups.at[++i]);
    }
    return style;
}

// In the coordinates of the block that holds the dimension.
static Dimension dimension_points(const Record *record) {
    static const DimensionKind KINDS[] = {DIMENSION_LINEAR, DIMENSION_ALIGNED, DIMENSION_ANGULAR, DIMENSION_DIAMETER,
                                          DIMENSION_RADIUS, DIMENSION_ANGULAR, DIMENSION_ORDINATE};
    int flags = record_integer(record, 70, 0), number = flags & DIMENSION_KIND_BITS;
    bool plain = slice_is(record->type, "DIMENSION") && number < LENGTH(KINDS);
    Transform none = transform_identity(), frame = object_frame(record, &none);
    Dimension dimension = {.kind = plain ? KINDS[number] : DIMENSION_OTHER,
                           .from = record_point(record, 13),
                           .to = record_point(record, 14),
                           .text_place = transform_point(&frame, record_point(record, 11))};
    if (dimension.kind == DIMENSION_DIAMETER || dimension.kind == DIMENSION_RADIUS ||
        dimension.kind == DIMENSION_ORDINATE) {
        dimension.from = record_point(record, 10);
        dimension.to = record_point(record, dimension.kind == DIMENSION_ORDINATE ? 13 : 15);
    }
    dimension.direction = vec_unit(vec_sub(dimension.to, dimension.from));
    if (dimension.kind == DIMENSION_LINEAR)
        dimension.direction = transform_direction(&frame, heading(record_number(record, 50, 0)));
    if (dimension.kind == DIMENSION_ORDINATE)
        dimension.direction = flags & ORDINATE_IS_X ? frame.x : frame.y;
    return dimension;
}

static double measure(const Dimension *dimension) {
    bool length = dimension->kind != DIMENSION_ANGULAR && dimension->kind != DIMENSION_OTHER;
    return length ? fabs(vec_dot(vec_sub(dimension->to, dimension->from), dimension->direction)) : 0;
}

static const char *number_text(Arena *arena, const DimensionStyle *style, double value, int decimals) {
    if (style->notation != UNIT_ARCHITECTURAL && style->notation != UNIT_FRACTIONAL)
        return arena_format(arena, "%.*f", decimals, value);
    int parts = 1 << decimals;
    value = round(fabs(value) * parts) / parts;
    double whole = floor(value);
    int numerator = (int)clamp((value - whole) * parts, 0, parts);
    for (; numerator && numerator % 2 == 0; parts /= 2)
        numerator /= 2;
    const char *fraction = numerator ? arena_format(arena, " %d/%d", numerator, parts) : "";
    if (style->notation == UNIT_FRACTIONAL)
        return whole == 0 && numerator ? fraction + 1 : arena_format(arena, "%.0f%s", whole, fraction);
    double feet = floor(whole / INCHES_PER_FOOT);
    return arena_format(arena, "%s%.0f%s\"", feet > 0 ? arena_format(arena, "%.0f'-", feet) : "",
                        whole - feet * INCHES_PER_FOOT, fraction);
}

static const char *value_text(Arena *arena, const DimensionStyle *style, double value) {
    int fine = style->tolerance_decimals;
    if (style->rounding > 0 && value / style->rounding < DXF_LARGEST_COORDINATE)
        value = round(value / style->rounding) * style->rounding;
    if (style->limits)
        return arena_format(arena, "%s %s", number_text(arena, style, value + style->plus, fine),
                            number_text(arena, style, value - style->minus, fine));
    return number_text(arena, style, value, style->decimals);
}

static const char *filled_in(Arena *arena, const char *pattern, const char *value) {
    const char *mark = strstr(pattern, "<>");
    return mark ? arena_format(arena, "%.*s%s%s", (int)(mark - pattern), pattern, value, mark + strlen("<>")) : pattern;
}

// What a CAD program would write. Many libraries leave that to the program, and save no picture.
static const char *composed_text(Reader *reader, const DimensionStyle *style, const Dimension *dimension) {
    Arena *arena = reader->arena;
    if (*dimension->override && !strstr(dimension->override, "<>"))
        return dimension->override;
    if (!(dimension->measured > 0))
        return "";
    const char *pattern = style->pattern.length ? reader_plain_text(reader, style->pattern, true, false) : "";
    const char *sign = dimension->kind == DIMENSION_DIAMETER ? "Ø" : dimension->kind == DIMENSION_RADIUS ? "R" : "";
    if (strncmp(pattern, "<>", strlen("<>")) == 0 || !strstr(pattern, "<>")) // a prefix replaces the sign
        pattern = arena_format(arena, "%s%s%s", strstr(dimension->override, sign) ? "" : sign,
                               strstr(pattern, "<>") ? "" : "<>", pattern);
    const char *text = filled_in(arena, pattern, value_text(arena, style, dimension->measured * dimension->factor));
    int fine = style->tolerance_decimals;
    if (style->tolerances && !style->limits)
        text = style->plus == style->minus
                   ? arena_format(arena, "%s ±%.*f", text, fine, fabs(style->plus))
                   : arena_format(arena, "%s %+.*f %+.*f", text, fine, style->plus, fine, -style->minus);
    return *dimension->override ? filled_in(arena, dimension->override, text) : text;
}

void read_dimension(Reader *reader, const Transform *map) {
    DimensionStyle style = style_of(reader);
    bool applies = style.factor > 0 || (style.factor < 0 && reader->on_paper); // a negative one is for paper space
    Dimension local = dimension_points(&reader->record);
    Dimension dimension = {.entity = reader_last_entity(reader),
                           .kind = local.kind,
                           .from = reader_place_point(reader, map, local.from),
                           .to = reader_place_point(reader, map, local.to),
                           .direction = vec_unit(place_direction(map, local.direction)),
                           .text_place = reader_place_point(reader, map, local.text_place),
                           .factor = applies ? fabs(style.factor) : 1,
                           .override = reader_plain_text(reader, record_text(&reader->record, 1), true, false)};
    dimension.measured = measure(&dimension);
    if (dimension.measured > 0 && measure(&local) > 0) // scaling a block leaves the texts in it as they are
        dimension.factor *= measure(&local) / dimension.measured;
    reader_check_size(reader, dimension.measured);
    reader_check_size(reader, dimension.factor);
    dimension.text = composed_text(reader, &style, &dimension);
    PUSH(reader->arena, reader->drawing.dimensions, dimension);
}

static bool starts_line(const Label *before, const Label *piece) {
    Vec along = vec(cos(before->angle), sin(before->angle), 0);
    Vec step = vec_sub(box_middle(piece->box), box_middle(before->box));
    double drop = LINE_DROP * greater(before->height, piece->height);
    bool tolerance = *piece->text == '+' || *piece->text == '-' || piece->height < before->height * LINE_DROP;
    return !tolerance && vec_cross(step, along).z > drop &&
           vec_dot(vec_sub(piece->place, box_middle(before->box)), along) < drop;
}

void dimension_take_text(Reader *reader, int dimension, int first_label) {
    const Drawing *drawing = &reader->drawing;
    Text text = {0};
    for (int i = first_label; i < drawing->labels.count && i < first_label + MOST_PIECES; i++) {
        const Label *piece = &drawing->labels.at[i];
        if (text.count)
            text_put(reader->arena, &text, starts_line(piece - 1, piece) ? "\n" : " ");
        text_put(reader->arena, &text, piece->text);
    }
    if (text.count)
        drawing->dimensions.at[dimension].text = text.at;
}
