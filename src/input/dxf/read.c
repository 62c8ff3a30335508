#include "input/dxf/read.h"

#include "input/dxf/reader.h"

static void sample_records(Reader *reader, void *scanner) {
    const Record *record = &reader->record;
    while (scanner_next(scanner, &reader->record) && !slice_is(record->type, "EOF") &&
           !(slice_is(record->type, "SECTION") && slice_is(record_text(record, 2), "OBJECTS")))
        EACH (const Group, group, record->groups)
            if ((group->code >= 1 && group->code <= 3) || group->code == 8)
                decoder_sample(&reader->decoder, group->text);
}

// The code page must be known before the first name is read. Any fault is left for the next pass to report.
static void sample_texts(Reader *reader, Scanner scanner) {
    unsigned char bits = 0;
    for (const char *at = scanner.at; at < scanner.end; at++)
        bits |= (unsigned char)*at;
    if (bits >= 0x80)
        reader_attempt(reader, "record", sample_records, &scanner);
    reader->record.line = reader->drawing.warnings.count = 0;
    reader->cause = NULL;
    decoder_set_code_page(&reader->decoder, slice_of(""));
}

Drawing dxf_read(Arena *arena, const void *bytes, size_t size, const InputOptions *options) {
    Arena *scratch = arena_child(arena);
    Scanner scanner = scanner_open(scratch, size ? (Slice){bytes, size} : slice_of(""));
    Reader reader = {
        .arena = arena,
        .scratch = scratch,
        .workspace = arena_child(scratch),
        .drawing = {.version = "", .unit_name = "", .binary = scanner.syntax != SYNTAX_TEXT, .box = box_empty()},
        .record = {.arena = scratch},
        .decoder = {.pages = {.arena = scratch}},
        .max_entities = options && options->max_entities > 0 ? options->max_entities : INPUT_DEFAULT_ENTITIES,
        .header_style = PLAIN_DIMENSIONS,
    };
    sample_texts(&reader, scanner);
    reader_layer(&reader, slice_of("0"));
    reader_linetype(&reader, slice_of("CONTINUOUS"));
    const char *layout = options ? options->layout : NULL;
    read_structure(&reader, scanner, layout != NULL);
    Drawing sheet = read_sheet(&reader, layout);
    if (reader.cause && !sheet.curves.count)
        run_fail(arena->run, reader.fault, "%s", reader.cause);
    arena_clear(scratch);
    return sheet;
}
