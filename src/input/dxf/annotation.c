// Texts, dimensions, leaders and arrowheads.
#include "input/dxf/markup.h"
#include "input/dxf/reader.h"

// Of the text's height, in common drafting fonts.
static const double CHARACTER_WIDTH = 0.8;

enum { ALIGN_RIGHT = 2, ALIGN_STRETCHED = 3, ALIGN_MIDDLE = 4, ALIGN_FITTED = 5 };
enum { ATTRIBUTE_INVISIBLE = 1, DIMENSION_KIND_BITS = 15, ORDINATE_IS_X = 64, DIMLFAC = 144 };

// A text in its own plane.
typedef struct {
    Vec place, direction;
    double height, width_factor;
    double left, below; // the shares of its box that lie to the left of its place, and below it
} Lettering;

static void count_characters(const char *text, int *columns, int *rows) {
    *columns = 0;
    *rows = 1;
    for (int column = 0; *text; text++) {
        *rows += *text == '\n';
        column = *text == '\n' ? 0 : column + ((*text & 0xC0) != 0x80);
        *columns = column > *columns ? column : *columns;
    }
}

static void add_label(Reader *reader, const Transform *map, const char *text, const Lettering *lettering) {
    if (!slice_trim(slice_of(text)).length)
        return;
    int columns = 0, rows = 0;
    count_characters(text, &columns, &rows);
    Vec along = vec_scale(lettering->direction, lettering->height), up = vec(-along.y, along.x, 0);
    Vec on_sheet = transform_direction(map, lettering->direction);
    Label label = {.entity = reader_last_entity(reader),
                   .text = text,
                   .place = reader_place_point(reader, map, lettering->place),
                   .height = vec_length(transform_direction(map, up)),
                   .angle = atan2(on_sheet.y, on_sheet.x),
                   .box = box_empty()};
    double width = columns * CHARACTER_WIDTH * lettering->width_factor, height = 1 + (rows - 1) * LINE_PITCH;
    for (int corner = 0; corner < 4; corner++) {
        Vec point = vec_step(lettering->place, along, ((corner & 1) - lettering->left) * width);
        point = vec_step(point, up, ((corner >> 1) - lettering->below) * height);
        label.box = box_add(label.box, reader_place_point(reader, map, point));
    }
    PUSH(reader->arena, reader->drawing.labels, label);
}

static const char *plain_text(Reader *reader, Slice raw, bool paragraph) {
    const char *text = markup_plain(reader->arena, decoder_text(&reader->decoder, reader->workspace, raw), paragraph);
    arena_clear(reader->workspace);
    return text;
}

static Vec heading(double degrees) {
    return vec(cos(radians(degrees)), sin(radians(degrees)), 0);
}

void read_text(Reader *reader, const Transform *map) {
    const Record *record = &reader->record;
    bool attribute = slice_is(record->type, "ATTRIB");
    if (attribute && record_integer(record, 70, 0) & ATTRIBUTE_INVISIBLE)
        return;
    int across = record_integer(record, 72, 0), upward = record_integer(record, attribute ? 74 : 73, 0);
    Lettering lettering = {.place = record_point(record, 10),
                           .direction = heading(record_number(record, 50, 0)),
                           .height = fabs(record_number(record, 40, 0)),
                           .width_factor = record_number(record, 41, 1)};
    if ((across || upward) && across != ALIGN_STRETCHED && across != ALIGN_FITTED && record_find(record, 11)) {
        lettering.place = record_point(record, 11);
        lettering.left = across == ALIGN_RIGHT ? 1 : across ? 0.5 : 0;
        lettering.below = across == ALIGN_MIDDLE ? 0.5 : (clamp(upward, 1, 3) - 1) / 2;
    }
    Transform frame = object_frame(record, map);
    add_label(reader, &frame, plain_text(reader, record_text(record, 1), false), &lettering);
}

// A long text comes in groups with code 3 and a last one with code 1, which may part the bytes of a character.
static Slice joined_chunks(Reader *reader) {
    ARRAY(char) joined = {0};
    EACH (const Group, group, reader->record.groups) {
        if (group->code == 101) // an embedded copy follows
            break;
        bool chunk = group->code == 1 || (group->code == 3 && slice_is(reader->record.type, "MTEXT"));
        for (size_t i = 0; chunk && i < group->text.length; i++)
            PUSH(reader->workspace, joined, group->text.at[i]);
    }
    return joined.count ? (Slice){joined.at, (size_t)joined.count} : slice_of("");
}

void read_paragraph(Reader *reader, const Transform *map) {
    const Record *record = &reader->record;
    int attachment = (int)clamp(record_integer(record, 71, 1), 1, 9) - 1, row = attachment / 3; // from the top left
    Vec direction = vec_unit(record_point(record, 11));
    Lettering lettering = {.place = record_point(record, 10),
                           .direction = vec_length(direction) > 0 ? direction : heading(record_number(record, 50, 0)),
                           .height = fabs(record_number(record, 40, 0)),
                           .width_factor = 1,
                           .left = (attachment % 3) / 2.0,
                           .below = 1 - row / 2.0};
    add_label(reader, map, plain_text(reader, joined_chunks(reader), true), &lettering);
}

// An override is a pair of extended groups: the variable's code, then its value. A negative factor is for paper space.
static double dimension_factor(Reader *reader) {
    const Record *record = &reader->record;
    int style = names_find(&reader->style_names, record_text(record, 3));
    double factor = style >= 0 ? reader->style_factors.at[style] : reader->header_factor;
    for (int i = 0; i + 1 < record->groups.count; i++) {
        const Group *group = &record->groups.at[i];
        if (group->code == 1070 && group[1].code == 1040 && group_integer(record, group) == DIMLFAC)
            factor = group_number(record, &group[1]);
    }
    return factor > 0 || (factor < 0 && reader->drawing.paper_space) ? fabs(factor) : 1;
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

void read_dimension(Reader *reader, const Transform *map) {
    Dimension local = dimension_points(&reader->record);
    Dimension dimension = {.entity = reader_last_entity(reader),
                           .kind = local.kind,
                           .from = reader_place_point(reader, map, local.from),
                           .to = reader_place_point(reader, map, local.to),
                           .direction = vec_unit(transform_direction(map, local.direction)),
                           .text_place = reader_place_point(reader, map, local.text_place),
                           .factor = dimension_factor(reader),
                           .override = plain_text(reader, record_text(&reader->record, 1), true),
                           .text = ""};
    dimension.measured = measure(&dimension);
    if (dimension.measured > 0 && measure(&local) > 0) // scaling a block leaves the texts in it as they are
        dimension.factor *= measure(&local) / dimension.measured;
    reader_check_size(reader, dimension.measured);
    reader_check_size(reader, dimension.factor);
    PUSH(reader->arena, reader->drawing.dimensions, dimension);
}

static void add_leader(Reader *reader, Leader *leader) {
    if (leader->points.count)
        PUSH(reader->arena, reader->drawing.leaders, *leader);
    *leader = (Leader){.entity = leader->entity};
}

static void add_leader_point(Reader *reader, const Transform *map, Leader *leader, int group) {
    PUSH(reader->arena, leader->points, reader_place_point(reader, map, record_point_at(&reader->record, group)));
}

void read_leader(Reader *reader, const Transform *map) {
    Leader leader = {.entity = reader_last_entity(reader)};
    for (int i = 0; i < reader->record.groups.count; i++)
        if (reader->record.groups.at[i].code == 10)
            add_leader_point(reader, map, &leader, i);
    add_leader(reader, &leader);
}

// Code 304 holds the text, and later opens each leader line. The lines all end at a landing that is given before them.
void read_multileader(Reader *reader, const Transform *map) {
    const Record *record = &reader->record;
    Leader leader = {.entity = reader_last_entity(reader)};
    bool in_line = false, labelled = false;
    for (int i = 0, landing = -1; i < record->groups.count; i++) {
        const Group *group = &record->groups.at[i];
        if (group->code == 304 && slice_is(slice_trim(group->text), "LEADER_LINE{")) {
            in_line = true;
        } else if (group->code == 304 && !labelled) {
            Lettering lettering = {record_point(record, 12), vec_axis(0), fabs(record_number(record, 41, 0)), 1, 0, 1};
            add_label(reader, map, plain_text(reader, group->text, true), &lettering);
            labelled = true;
        } else if (group->code == 10 && in_line) {
            add_leader_point(reader, map, &leader, i);
        } else if (group->code == 10) {
            landing = i;
        } else if (group->code == 305 && in_line) {
            if (landing >= 0)
                add_leader_point(reader, map, &leader, landing);
            add_leader(reader, &leader);
            in_line = false;
        }
    }
}

// The file gives the corners in the order of a Z, and a triangle repeats its last one.
void read_fill(Reader *reader, const Transform *map) {
    const Record *record = &reader->record;
    static const int CODES[] = {10, 11, 13, 12};
    Transform frame = object_frame(record, map);
    Fill fill = {.entity = reader_last_entity(reader)};
    for (int i = 0; i < LENGTH(CODES); i++) {
        if (!record_find(record, CODES[i]))
            continue;
        Vec corner = reader_place_point(reader, &frame, record_point(record, CODES[i]));
        if (!fill.corner_count || (vec_distance(corner, fill.corners[fill.corner_count - 1]) > 0 &&
                                   vec_distance(corner, fill.corners[0]) > 0))
            fill.corners[fill.corner_count++] = corner;
    }
    if (fill.corner_count >= 3)
        PUSH(reader->arena, reader->drawing.fills, fill);
}
