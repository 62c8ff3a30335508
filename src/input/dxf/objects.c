// The OBJECTS section, of which three things change what is seen: layouts' names, blocks' clipping and the draw order.
#include "input/dxf/reader.h"

enum { MATRIX_NUMBERS = 12 };

// Three rows of four numbers.
static Transform matrix_at(const Record *record, const Ints *numbers, int first) {
    Vec columns[4];
    for (int i = 0; i < MATRIX_NUMBERS; i++)
        columns[i % 4].at[i / 4] = group_number(record, &record->groups.at[numbers->at[first + i]]);
    return (Transform){columns[0], columns[1], columns[2], columns[3]};
}

static Transform inverse_of(const Transform *map) {
    double volume = vec_dot(map->x, vec_cross(map->y, map->z));
    if (volume == 0)
        return transform_identity();
    Transform rows = {vec_scale(vec_cross(map->y, map->z), 1 / volume),
                      vec_scale(vec_cross(map->z, map->x), 1 / volume),
                      vec_scale(vec_cross(map->x, map->y), 1 / volume), vec(0, 0, 0)};
    Transform inverse = transposed(&rows);
    inverse.shift = vec_scale(transform_direction(&inverse, map->shift), -1);
    return inverse;
}

// Its last numbers are two matrices: from the world to the block, and from the world to the border's own plane.
static void read_spatial_filter(Reader *reader) {
    const Record *record = &reader->record;
    Objects *objects = &reader->objects;
    Vecs border = record_outline(reader->scratch, record, 10);
    if (!record_integer(record, 71, 1) || !border.count)
        return;
    Ints numbers = {0};
    for (int i = 0; i < record->groups.count; i++)
        if (record->groups.at[i].code == 40)
            PUSH(reader->scratch, numbers, i);
    if (numbers.count >= 2 * MATRIX_NUMBERS) {
        Transform to_block = matrix_at(record, &numbers, numbers.count - 2 * MATRIX_NUMBERS);
        Transform to_border = matrix_at(record, &numbers, numbers.count - MATRIX_NUMBERS),
                  to_world = inverse_of(&to_border);
        EACH (Vec, corner, border)
            *corner = transform_point(&to_block, transform_point(&to_world, *corner));
    }
    PUSH(reader->scratch, objects->clip_borders, border);
    *table_at(reader->scratch, &objects->filters, record_handle(record, 5)) = objects->clip_borders.count;
}

static void link_handles(Reader *reader, Table *table, Handle from, Handle to) {
    PUSH(reader->scratch, reader->objects.targets, to);
    *table_at(reader->scratch, table, from) = reader->objects.targets.count;
}

static Handle follow(const Objects *objects, const Table *table, Handle from, Handle otherwise) {
    int link = table_get(table, from);
    return link ? objects->targets.at[link - 1] : otherwise;
}

static void read_dictionary(Reader *reader) {
    const Record *record = &reader->record;
    for (int i = 0; i + 1 < record->groups.count; i++) {
        const Group *key = &record->groups.at[i];
        if (key->code == 3 &&
            (slice_is(slice_trim(key->text), "ACAD_FILTER") || slice_is(slice_trim(key->text), "SPATIAL")))
            link_handles(reader, &reader->objects.entries, record_handle(record, 5), handle_of(key[1].text));
    }
}

// Each entity that was moved has a handle to be sorted by instead of its own. Zero comes last.
static void read_draw_order(Reader *reader) {
    const Record *record = &reader->record;
    for (int i = 0; i + 1 < record->groups.count; i++) {
        const Group *entity = &record->groups.at[i];
        Handle rank = handle_of(entity[1].text);
        if (entity->code == 331 && entity[1].code == 5)
            link_handles(reader, &reader->objects.ranks, handle_of(entity->text), rank ? rank : UINT64_MAX);
    }
}

// The plot settings come first, and use the same codes.
static void read_layout_name(Reader *reader) {
    const Record *record = &reader->record;
    LayoutName layout = {.name = slice_of("")};
    EACH (const Group, group, record->groups) {
        if (group->code == 1)
            layout.name = slice_trim(group->text);
        else if (group->code == 71)
            layout.tab = group_integer(record, group);
        else if (group->code == 330)
            layout.block_record = handle_of(group->text);
    }
    PUSH(reader->scratch, reader->objects.layouts, layout);
}

static void read_object(Reader *reader, void *unused) {
    (void)unused;
    Slice type = reader->record.type;
    if (slice_is(type, "DICTIONARY"))
        read_dictionary(reader);
    else if (slice_is(type, "SPATIAL_FILTER"))
        read_spatial_filter(reader);
    else if (slice_is(type, "SORTENTSTABLE"))
        read_draw_order(reader);
    else if (slice_is(type, "LAYOUT"))
        read_layout_name(reader);
}

static void read_each_object(Reader *reader, void *scanner) {
    while (scanner_next(scanner, &reader->record) && !slice_is(reader->record.type, "EOF"))
        reader_attempt(reader, "object", read_object, NULL);
}

void read_objects(Reader *reader, Scanner scanner) {
    reader_attempt(reader, "end of the file", read_each_object, &scanner);
}

// The insert's own dictionary names one of filters, and that names the filter.
const Vecs *clip_border_of_insert(const Reader *reader) {
    const Objects *objects = &reader->objects;
    Handle own = record_handle(&reader->record, 360), filters = follow(objects, &objects->entries, own, 0);
    int border = own ? table_get(&objects->filters, follow(objects, &objects->entries, filters, 0)) : 0;
    return border ? &objects->clip_borders.at[border - 1] : NULL;
}

Handle draw_rank(const Reader *reader) {
    Handle own = record_handle(&reader->record, 5);
    return follow(&reader->objects, &reader->objects.ranks, own, own);
}
