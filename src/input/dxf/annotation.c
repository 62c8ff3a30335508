// Texts, leaders and arrowheads.
#include "input/dxf/reader.h"
#include "input/dxf/syntax/markup.h"

// Of the text's height, in common drafting fonts.
static const double CHARACTER_WIDTH = 0.8;

enum { ALIGN_RIGHT = 2, ALIGN_STRETCHED = 3, ALIGN_MIDDLE = 4, ALIGN_FITTED = 5 };
enum { ATTRIBUTE_INVISIBLE = 1, COLUMN_TYPE = 75, EMBEDDED_OBJECT = 101 };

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
    if (!*text)
        return;
    int columns = 0, rows = 0;
    count_characters(text, &columns, &rows);
    Vec along = vec_scale(lettering->direction, lettering->height), up = vec(-along.y, along.x, 0);
    Vec on_sheet = place_direction(map, lettering->direction);
    Label label = {.entity = reader_last_entity(reader),
                   .text = text,
                   .place = reader_place_point(reader, map, lettering->place),
                   .height = vec_length(place_direction(map, up)),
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

const char *reader_plain_text(Reader *reader, Slice raw, bool paragraph, bool symbol_font) {
    const char *text =
        markup_plain(reader->arena, decoder_text(&reader->decoder, reader->workspace, raw), paragraph, symbol_font);
    arena_clear(reader->workspace);
    return text;
}

static TextStyle text_style(const Reader *reader) {
    Slice name = record_text(&reader->record, 7);
    int index = names_find(&reader->text_style_names, name.length ? name : slice_of("STANDARD"));
    return index >= 0 ? reader->text_styles.at[index] : (TextStyle){.width_factor = 1};
}

// What follows may use the same codes for other things.
static void drop_groups_from(Record *record, int code) {
    const Group *first = record_find(record, code);
    if (first)
        record->groups.count = (int)(first - record->groups.at);
}

void read_text(Reader *reader, const Transform *map) {
    Record *record = &reader->record;
    drop_groups_from(record, EMBEDDED_OBJECT);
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
    add_label(reader, &frame, reader_plain_text(reader, record_text(record, 1), false, text_style(reader).symbol_font),
              &lettering);
}

// A long text comes in groups with code 3 and a last one with code 1, which may part the bytes of a character.
static Slice joined_chunks(Reader *reader) {
    ARRAY(char) joined = {0};
    EACH (const Group, group, reader->record.groups) {
        bool chunk = group->code == 1 || (group->code == 3 && slice_is(reader->record.type, "MTEXT"));
        for (size_t i = 0; chunk && i < group->text.length; i++)
            PUSH(reader->workspace, joined, group->text.at[i]);
    }
    return joined.count ? (Slice){joined.at, (size_t)joined.count} : slice_of("");
}

// Its place and direction are in world coordinates, but its angle is in its own plane.
void read_paragraph(Reader *reader, const Transform *map) {
    Record *record = &reader->record;
    drop_groups_from(record, EMBEDDED_OBJECT);
    int attachment = (int)clamp(record_integer(record, 71, 1), 1, 9) - 1, row = attachment / 3; // from the top left
    Transform axes = object_axes(record_normal(record)), inward = transposed(&axes), frame = object_frame(record, map);
    Vec direction = vec_unit(place_direction(&inward, record_point(record, 11)));
    const Group *angle = record_find(record, 50), *columns = record_find(record, COLUMN_TYPE);
    if (vec_length(direction) == 0) // after the columns' type, 50 is a column's height
        direction = heading(angle && !(columns && columns < angle) ? group_number(record, angle) : 0);
    TextStyle style = text_style(reader);
    Lettering lettering = {.place = transform_point(&inward, record_point(record, 10)),
                           .direction = direction,
                           .height = fabs(record_number(record, 40, 0)),
                           .width_factor = style.width_factor,
                           .left = (attachment % 3) / 2.0,
                           .below = 1 - row / 2.0};
    add_label(reader, &frame, reader_plain_text(reader, joined_chunks(reader), true, style.symbol_font), &lettering);
}

static const char *sign_named(const char *block) {
    static const char *const SIGNS[][2] = {
        {"HOLE_DEPTH", "↧"}, {"HOLE_SPOT", "⌴"}, {"HOLE_SINK", "⌵"}, {"MOD_DIAM", "Ø"}};
    for (int i = 0; i < LENGTH(SIGNS) && strstr(block, "SYMBOL"); i++)
        if (strstr(block, SIGNS[i][0]))
            return SIGNS[i][1];
    return NULL;
}

void label_drawn_sign(Reader *reader, int insert, const Transform *map) {
    Drawing *drawing = &reader->drawing;
    const Entity *placed = &drawing->entities.at[insert];
    const char *sign = sign_named(placed->block);
    if (!sign || placed->first_curve == drawing->curves.count)
        return;
    Vec along = vec_unit(place_direction(map, vec_axis(0)));
    Label label = {.entity = insert, .text = sign, .angle = atan2(along.y, along.x), .box = box_empty()};
    for (int i = placed->first_curve; i < drawing->curves.count; i++)
        label.box = box_join(label.box, curve_box(&drawing->curves.at[i].curve));
    label.place = reader_place_point(reader, map, vec(0, 0, 0));
    label.height = box_span(label.box).at[fabs(along.x) >= fabs(along.y)];
    PUSH(reader->arena, drawing->labels, label);
    for (int i = insert + 1; i < drawing->entities.count; i++)
        drawing->entities.at[i].lettering = true;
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
            add_label(reader, map, reader_plain_text(reader, group->text, true, false), &lettering);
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
