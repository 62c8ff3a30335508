// The second pass: each entity with its properties resolved, and blocks placed.
#include "input/dxf/reader.h"

enum { LINEWEIGHT_BY_LAYER = -1, LINEWEIGHT_BY_BLOCK = -2 };

typedef struct {
    const char *name;
    EntityKind kind;
    void (*read)(Reader *reader, const Transform *map); // NULL where more than the one record is involved
} EntityType;

static const EntityType TYPES[] = {
    {"LINE", ENTITY_LINE, read_line},
    {"ARC", ENTITY_ARC, read_arc},
    {"CIRCLE", ENTITY_CIRCLE, read_circle},
    {"ELLIPSE", ENTITY_ELLIPSE, read_ellipse},
    {"SPLINE", ENTITY_SPLINE, read_spline},
    {"LWPOLYLINE", ENTITY_POLYLINE, read_light_polyline},
    {"POLYLINE", ENTITY_POLYLINE, NULL},
    {"INSERT", ENTITY_INSERT, NULL},
    {"ACAD_TABLE", ENTITY_INSERT, NULL},
    {"TEXT", ENTITY_TEXT, read_text},
    {"ATTRIB", ENTITY_TEXT, read_text},
    {"MTEXT", ENTITY_TEXT, read_paragraph},
    {"TOLERANCE", ENTITY_TEXT, read_paragraph},
    {"DIMENSION", ENTITY_DIMENSION, read_dimension},
    {"ARC_DIMENSION", ENTITY_DIMENSION, read_dimension},
    {"LARGE_RADIAL_DIMENSION", ENTITY_DIMENSION, read_dimension},
    {"LEADER", ENTITY_LEADER, read_leader},
    {"MULTILEADER", ENTITY_LEADER, read_multileader},
    {"MLEADER", ENTITY_LEADER, read_multileader},
    {"HATCH", ENTITY_HATCH, read_hatch},
    {"SOLID", ENTITY_SOLID, read_fill},
    {"TRACE", ENTITY_SOLID, read_fill},
    {"WIPEOUT", ENTITY_SOLID, read_wipeout},
};

// These never show a part's lines, so leaving them out needs no warning.
static const char *const HARMLESS[] = {"POINT", "SEQEND", "VERTEX",    "ATTDEF",  "VIEWPORT",
                                       "XLINE", "RAY",    "OLE2FRAME", "OLEFRAME"};

static void read_entities(Reader *reader, Scanner scanner, const Placement *placement, Space space);

static const EntityType *type_of(Reader *reader) {
    Slice name = reader->record.type;
    for (int i = 0; i < LENGTH(TYPES); i++)
        if (slice_is(name, TYPES[i].name))
            return &TYPES[i];
    for (int i = 0; i < LENGTH(HARMLESS); i++)
        if (slice_is(name, HARMLESS[i]))
            return NULL;
    int known = reader->unread_types.names.count;
    if (names_add(reader->scratch, &reader->unread_types, name) == known)
        reader_warn(reader,
                    arena_format(reader->scratch, "Entities of type %s are not read.", quoted(reader->scratch, name)));
    return NULL;
}

static void resolve_pen(Reader *reader, Entity *entity, const Entity *parent) {
    const Record *record = &reader->record;
    const Layer *layer = &reader->drawing.layers.at[entity->layer];
    Slice linetype = record_text(record, 6);
    if (!linetype.length || slice_is(linetype, "BYLAYER"))
        entity->linetype = layer->linetype;
    else
        entity->linetype = slice_is(linetype, "BYBLOCK") ? parent->linetype : reader_linetype(reader, linetype);
    int colour = record_integer(record, 62, COLOUR_BY_LAYER), weight = record_integer(record, 370, LINEWEIGHT_BY_LAYER);
    entity->colour = colour == COLOUR_BY_LAYER   ? layer->colour
                     : colour == COLOUR_BY_BLOCK ? parent->colour
                                                 : abs(colour);
    entity->lineweight = weight == LINEWEIGHT_BY_LAYER   ? layer->lineweight
                         : weight == LINEWEIGHT_BY_BLOCK ? parent->lineweight
                                                         : weight;
}

// Returns the placement of its children.
static Placement begin_entity(Reader *reader, const EntityType *type, const Placement *placement) {
    static const Entity NO_PARENT = {.lineweight = LINEWEIGHT_DEFAULT, .colour = COLOUR_DEFAULT};
    const Record *record = &reader->record;
    Drawing *drawing = &reader->drawing;
    const Entity *parent = placement->parent == NO_ENTITY ? &NO_PARENT : &drawing->entities.at[placement->parent];
    Slice layer_name = record_text(record, 8);
    reader->entity_type = type->name;
    reader->entity_line = record->line;
    reader->on_paper = placement->on_paper;
    Entity entity = {
        .kind = type->kind,
        .type = type->name,
        .handle = reader_text(reader, record_text(record, 5)),
        .block = record_places_block(record) ? reader_text(reader, record_text(record, 2)) : "",
        .line = record->line,
        .parent = placement->parent,
        .layer = !layer_name.length || slice_is(layer_name, "0") ? parent->layer : reader_layer(reader, layer_name),
        .first_curve = drawing->curves.count,
        .annotation = parent->annotation || type->kind == ENTITY_DIMENSION || type->kind == ENTITY_LEADER ||
                      slice_is(record->type, "ACAD_TABLE"),
    };
    const Layer *layer = &drawing->layers.at[entity.layer];
    Placement own = *placement;
    own.parent = drawing->entities.count;
    own.paper = NULL;
    own.concealed |= layer->frozen;
    if (record_integer(record, 60, 0) == 1 || (own.frozen && table_get(own.frozen, (uint64_t)entity.layer + 1)))
        own.window = WINDOW_SHUT;
    entity.unseen = own.concealed || own.window == WINDOW_SHUT || layer->off;
    resolve_pen(reader, &entity, parent);
    reader_spend(reader, 1);
    if (!entity.unseen && !entity.annotation)
        survey_facing(reader, &own.map, entity.kind);
    PUSH(reader->arena, drawing->entities, entity);
    PUSH(reader->scratch, reader->masks.entity_windows, own.window);
    return own;
}

static const Block *block_named(Reader *reader, Slice name) {
    int index = names_find(&reader->block_names, name);
    return index >= 0 && reader->blocks.at[index].defined ? &reader->blocks.at[index] : NULL;
}

static const Block *inserted_block(Reader *reader) {
    Slice name = record_text(&reader->record, 2);
    const Block *block = block_named(reader, name);
    if (block && !(block->external && block->weight <= 1))
        return block;
    Arena *arena = reader->workspace;
    const char *warning =
        block ? arena_format(arena,
                             "The external reference %s to the file '%s' is missing: other files are not read. Bind it "
                             "in the CAD program, or give that file itself.",
                             quoted(arena, name), decoder_text(&reader->decoder, arena, block->path))
              : arena_format(arena, "Block %s is inserted, but not defined.", quoted(arena, name));
    (LAST(reader->drawing.entities).unseen ? reader_warn : reader_omit)(reader, warning);
    arena_clear(arena);
    return NULL;
}

static double scale_of(const Record *record, int code) {
    double scale = record_number(record, code, 1);
    return scale != 0 ? scale : 1;
}

static void place_insert(Reader *reader, const Placement *own) {
    const Record *record = &reader->record;
    const Block *block = inserted_block(reader);
    if (!block)
        return;
    bool table = !slice_is(record->type, "INSERT"); // its groups have other meanings
    double angle = table ? 0 : radians(record_number(record, 50, 0));
    Vec across = vec(cos(angle), sin(angle), 0), up = vec(-across.y, across.x, 0), origin = record_point(record, 10);
    Vec column_step = vec_scale(across, record_number(record, 44, 0));
    Vec row_step = vec_scale(up, record_number(record, 45, 0));
    int columns = table ? 1 : record_integer(record, 70, 1), rows = table ? 1 : record_integer(record, 71, 1);
    columns = vec_length(column_step) == 0 ? 1 : columns;
    rows = vec_length(row_step) == 0 ? 1 : rows;
    const Vecs *clip_border = clip_border_of_insert(reader);
    Transform frame = object_frame(record, &own->map), local = transform_identity();
    if (!table)
        local = (Transform){vec_scale(across, scale_of(record, 41)), vec_scale(up, scale_of(record, 42)),
                            vec(0, 0, scale_of(record, 43)), vec(0, 0, 0)};
    origin = vec_sub(origin, transform_direction(&local, block->base));
    Entity insert = LAST(reader->drawing.entities);
    for (int row = 0; row == 0 || row < rows; row++) {
        for (int column = 0; column == 0 || column < columns; column++) {
            if (row || column) {
                reader_spend(reader, 1);
                insert.first_curve = reader->drawing.curves.count;
                PUSH(reader->arena, reader->drawing.entities, insert);
                PUSH(reader->scratch, reader->masks.entity_windows, own->window);
            }
            local.shift = vec_step(vec_step(origin, column_step, column), row_step, row);
            Placement copy = *own;
            copy.map = transform_chain(&frame, &local);
            copy.parent = reader_last_entity(reader);
            if (clip_border)
                copy.window = open_window(reader, &copy, clip_border, 0);
            read_entities(reader, block->start, &copy, EITHER_SPACE);
            label_drawn_sign(reader, copy.parent, &copy.map);
        }
    }
}

// A dimension's block holds its picture, already in place, and with it the text that the reader of the sheet sees.
static void place_dimension_picture(Reader *reader, Placement own) {
    Drawing *drawing = &reader->drawing;
    const Block *block = block_named(reader, record_text(&reader->record, 2));
    if (!block)
        return;
    int dimension = drawing->dimensions.count - 1, first_label = drawing->labels.count;
    own.map.shift = transform_point(&own.map, record_point(&reader->record, 12));
    read_entities(reader, block->start, &own, EITHER_SPACE);
    dimension_take_text(reader, dimension, first_label);
}

// An entity's first record, and where those that belong to it follow.
typedef struct {
    Scanner *scanner;
    const Placement *placement;
} Item;

static void attempt_item(Reader *reader, Item item);

static void read_entity(Reader *reader, void *data) {
    const Item *item = data;
    const Placement *placement = item->placement;
    if (placement->paper && slice_is(reader->record.type, "VIEWPORT")) {
        reader->entity_type = "VIEWPORT";
        reader->entity_line = reader->record.line;
        place_viewport(reader, placement);
        return;
    }
    const EntityType *type = type_of(reader);
    if (!type)
        return;
    Placement own = begin_entity(reader, type, placement);
    if (type->read)
        type->read(reader, &placement->map);
    else if (type->kind == ENTITY_POLYLINE)
        read_polyline(reader, &placement->map, item->scanner);
    if (type->kind == ENTITY_DIMENSION)
        place_dimension_picture(reader, own);
    if (type->kind == ENTITY_INSERT) {
        place_insert(reader, &own);
        while (scanner_next_is(item->scanner, &reader->record, "ATTRIB"))
            attempt_item(reader, (Item){item->scanner, &own});
    }
}

static void forget_since(Drawing *drawing, const Drawing *before) {
    drawing->entities.count = before->entities.count;
    drawing->curves.count = before->curves.count;
    drawing->labels.count = before->labels.count;
    drawing->dimensions.count = before->dimensions.count;
    drawing->hatches.count = before->hatches.count;
    drawing->fills.count = before->fills.count;
    drawing->leaders.count = before->leaders.count;
    drawing->length = before->length;
    drawing->box = before->box;
}

// A faulty entity leaves nothing behind but a warning.
static void attempt_item(Reader *reader, Item item) {
    Drawing *drawing = &reader->drawing, before = *drawing;
    int wipeouts = reader->masks.wipeouts.count;
    if (reader_attempt(reader, "entity", read_entity, &item))
        return;
    bool begun = drawing->entities.count > before.entities.count;
    const Entity *entity = begun ? &drawing->entities.at[before.entities.count] : NULL;
    if (!drawing->omission && drawing->warnings.count > before.warnings.count &&
        (!entity || (!entity->unseen && !entity->annotation && entity->kind <= ENTITY_INSERT)))
        drawing->omission = LAST(drawing->warnings);
    forget_since(drawing, &before);
    reader->masks.entity_windows.count = before.entities.count;
    reader->masks.wipeouts.count = wipeouts;
}

static bool ends_entities(Slice type) {
    return slice_is(type, "ENDBLK") || slice_is(type, "ENDSEC") || slice_is(type, "EOF") || slice_is(type, "BLOCK") ||
           slice_is(type, "SECTION");
}

bool next_entity(Reader *reader, Scanner *scanner, Space space) {
    const Record *record = &reader->record;
    while (scanner_next(scanner, &reader->record) && !ends_entities(record->type))
        if (space == EITHER_SPACE || (space == PAPER_SPACE) == record_on_paper(record))
            return true;
    return false;
}

typedef struct {
    Handle rank;
    Scanner start;
} Turn;

static int compare_turns(const void *first, const void *second) {
    const Turn *a = first, *b = second;
    return a->rank != b->rank ? (a->rank > b->rank) - (a->rank < b->rank) : a->start.line - b->start.line;
}

// Returns false, having read nothing, if that is the file's order because no entity was moved in it.
static bool read_in_draw_order(Reader *reader, Scanner scanner, const Placement *placement, Space space) {
    const Record *record = &reader->record;
    ARRAY(Turn) turns = {0};
    bool moved = false;
    for (Scanner start = scanner; next_entity(reader, &scanner, space); start = scanner) {
        moved |= draw_rank(reader) != record_handle(record, 5);
        if (!slice_is(record->type, "VERTEX") && !slice_is(record->type, "ATTRIB")) // these come with their owners
            PUSH(reader->scratch, turns, (Turn){draw_rank(reader), start});
    }
    if (!moved)
        return false;
    SORT(turns, compare_turns);
    EACH (Turn, turn, turns)
        if (next_entity(reader, &turn->start, space))
            attempt_item(reader, (Item){&turn->start, placement});
    return true;
}

static void read_entities(Reader *reader, Scanner scanner, const Placement *placement, Space space) {
    if (reader->has_wipeouts && reader->objects.ranks.count > 0 &&
        read_in_draw_order(reader, scanner, placement, space))
        return;
    while (next_entity(reader, &scanner, space))
        attempt_item(reader, (Item){&scanner, placement});
}

void read_space(Reader *reader, Block *block, Space space, const Placement *placement) {
    check_expansion(reader, block);
    read_entities(reader, block->start, placement, space);
}
