#include "input/dxf/read.h"

#include "input/dxf/reader.h"

static bool has_curves(const Drawing *drawing) {
    return !box_is_empty(drawing->box);
}

static void forget_entities(Drawing *drawing) {
    drawing->entities.count = drawing->curves.count = drawing->labels.count = drawing->dimensions.count = 0;
    drawing->hatches.count = drawing->fills.count = drawing->leaders.count = 0;
}

// The ENTITIES section holds model space and the current layout. Other layouts are blocks with reserved names, and some
// writers put model space in one too.
static void read_sheet(Reader *reader, Space space) {
    Drawing *drawing = &reader->drawing;
    forget_entities(drawing);
    drawing->paper_space = reader->on_paper = space == PAPER_SPACE;
    EACH (Block, section, reader->sections)
        read_space(reader, section, space);
    for (int i = 0; i < reader->blocks.count && !has_curves(drawing); i++) {
        Block *block = &reader->blocks.at[i];
        Slice name = reader->block_names.names.at[i];
        bool reserved = space == PAPER_SPACE ? slice_starts(name, "*PAPER_SPACE") || slice_starts(name, "$PAPER_SPACE")
                                             : slice_is(name, "*MODEL_SPACE") || slice_is(name, "$MODEL_SPACE");
        if (reserved && block->defined && block->weight > 1) {
            forget_entities(drawing);
            read_space(reader, block, EITHER_SPACE);
        }
    }
}

// The code page must be known before the first name is read.
static void sample_texts(Reader *reader, Scanner scanner) {
    unsigned char bits = 0;
    for (const char *at = scanner.at; at < scanner.end; at++)
        bits |= (unsigned char)*at;
    while (bits >= 0x80 && scanner_next(&scanner, &reader->record) && !slice_is(reader->record.type, "EOF") &&
           !slice_is(record_text(&reader->record, 2), "OBJECTS"))
        EACH (const Group, group, reader->record.groups)
            if ((group->code >= 1 && group->code <= 3) || group->code == 8)
                decoder_sample(&reader->decoder, group->text);
    reader->record.line = 0;
    decoder_set_code_page(&reader->decoder, slice_of(""));
}

Drawing dxf_read(Arena *arena, const void *bytes, size_t size, const InputOptions *limits) {
    Arena *scratch = arena_child(arena);
    Scanner scanner = scanner_open(scratch, size ? (Slice){bytes, size} : slice_of(""));
    Reader reader = {
        .arena = arena,
        .scratch = scratch,
        .workspace = arena_child(scratch),
        .drawing = {.version = "", .unit_name = "", .binary = scanner.syntax != SYNTAX_TEXT, .box = box_empty()},
        .record = {.arena = scratch},
        .decoder = {.pages = {.arena = scratch}},
        .max_entities = limits && limits->max_entities > 0 ? limits->max_entities : INPUT_DEFAULT_ENTITIES,
        .header_style = PLAIN_DIMENSIONS,
    };
    sample_texts(&reader, scanner);
    reader_layer(&reader, slice_of("0"));
    reader_linetype(&reader, slice_of("CONTINUOUS"));
    read_structure(&reader, scanner);
    read_sheet(&reader, MODEL_SPACE);
    if (!has_curves(&reader.drawing))
        read_sheet(&reader, PAPER_SPACE);
    if (!has_curves(&reader.drawing))
        read_sheet(&reader, MODEL_SPACE); // its texts at least
    arena_clear(scratch);
    return reader.drawing;
}
