// The first pass: the file's sections and blocks, and how large the drawing is with its blocks expanded.
#include "input/dxf/reader.h"

enum {
    BLOCK_EXTERNAL = 4,
    GROUPS_PER_ENTITY = 64, // a long record takes as long to read again as many short ones
    BYTES_PER_ENTITY = 2048,
};

typedef enum { SECTION_NONE, SECTION_TABLES, SECTION_BLOCKS, SECTION_ENTITIES, SECTION_OTHER } SectionKind;

typedef struct {
    Reader *reader;
    const Scanner *scanner;
    size_t bytes; // of the record
    SectionKind section;
    Slice section_name;
    int block;           // the one being defined, or -1
    bool in_layout;      // that block is one
    bool objects_matter; // something was met that the OBJECTS section may say more about
    Scanner objects;     // where that section starts, if it has been passed
    bool closed[SECTION_OTHER + 1];
} Walk;

static void weigh_record(Walk *walk) {
    Reader *reader = walk->reader;
    const Record *record = &reader->record;
    BlockUse use = {-1, record->line, 1};
    bool on_paper = walk->section == SECTION_ENTITIES ? record_on_paper(record)
                                                      : walk->in_layout && !slice_is(record->type, "ENDBLK");
    reader->has_paper_entities |= on_paper && walk->section == SECTION_ENTITIES;
    reader->has_wipeouts |= slice_is(record->type, "WIPEOUT");
    walk->objects_matter |=
        on_paper || reader->has_wipeouts || (slice_is(record->type, "INSERT") && record_find(record, 360));
    if (slice_is(record->type, "INSERT"))
        use.copies = greater(1, record_integer(record, 70, 1)) * greater(1, record_integer(record, 71, 1));
    if (record_places_block(record))
        use.block = reader_block(reader, record_text(record, 2));
    Block *owner = walk->section == SECTION_ENTITIES ? &LAST(reader->sections) : &reader->blocks.at[walk->block];
    owner->weight += greater(
        use.copies, greater((double)record->groups.count / GROUPS_PER_ENTITY, (double)walk->bytes / BYTES_PER_ENTITY));
    if (use.block >= 0)
        PUSH(reader->scratch, owner->uses, use);
}

static void begin_block(Walk *walk) {
    Reader *reader = walk->reader;
    const Record *record = &reader->record;
    Slice name = record_text(record, record_find(record, 2) ? 2 : 3);
    walk->block = reader_block(reader, name);
    walk->in_layout = is_reserved(name, "PAPER_SPACE");
    Block *block = &reader->blocks.at[walk->block];
    *block = (Block){.defined = true,
                     .external = record_integer(record, 70, 0) & BLOCK_EXTERNAL,
                     .path = record_text(record, 1),
                     .record = block->record ? block->record : record_handle(record, 330),
                     .start = *walk->scanner,
                     .base = record_point(record, 10)};
}

static void end_section(Walk *walk) {
    walk->closed[walk->section] = true;
    walk->section = SECTION_NONE;
    walk->block = -1;
}

static void begin_section(Walk *walk) {
    Reader *reader = walk->reader;
    Slice name = walk->section_name = record_text(&reader->record, 2);
    end_section(walk);
    walk->section = slice_is(name, "TABLES")     ? SECTION_TABLES
                    : slice_is(name, "BLOCKS")   ? SECTION_BLOCKS
                    : slice_is(name, "ENTITIES") ? SECTION_ENTITIES
                                                 : SECTION_OTHER;
    if (slice_is(name, "HEADER"))
        read_header(reader);
    if (slice_is(name, "OBJECTS"))
        walk->objects = *walk->scanner;
    if (walk->section == SECTION_ENTITIES)
        PUSH(reader->scratch, reader->sections, (Block){.defined = true, .start = *walk->scanner});
}

static void read_content(Reader *reader, void *data) {
    Walk *walk = data;
    if (walk->section == SECTION_TABLES)
        read_table_entry(reader);
    else if (walk->section == SECTION_BLOCKS && slice_is(reader->record.type, "BLOCK"))
        begin_block(walk);
    else if (walk->section == SECTION_ENTITIES || walk->block >= 0)
        weigh_record(walk);
}

static void walk_record(Walk *walk) {
    Slice type = walk->reader->record.type;
    if (slice_is(type, "SECTION"))
        begin_section(walk);
    else if (slice_is(type, "ENDSEC") || slice_is(type, "EOF"))
        end_section(walk);
    else
        reader_attempt(walk->reader, walk->section == SECTION_TABLES ? "table entry" : "entity", read_content, walk);
    if (slice_is(type, "ENDBLK"))
        walk->block = -1;
}

static bool ends_properly(const Scanner *scanner) {
    static const char MARK[] = "EOF";
    const char *end = scanner->end;
    while (end > scanner->at && (ascii_is_space(end[-1]) || !end[-1]))
        end--;
    return (size_t)(end - scanner->at) >= strlen(MARK) && slice_is((Slice){end - strlen(MARK), strlen(MARK)}, MARK);
}

static void check_whole(const Walk *walk, const Scanner *scanner) {
    Reader *reader = walk->reader;
    Run *run = reader->arena->run;
    if (walk->section != SECTION_NONE && (walk->section != SECTION_OTHER || !reader->sections.count))
        run_fail(run, FAILURE_BAD_INPUT, "line %d: the file ends within section %s; it was cut short", scanner->line,
                 quoted(reader->scratch, walk->section_name));
    if (!reader->sections.count)
        run_fail(run, FAILURE_BAD_INPUT, "line %d: the file ends without an ENTITIES section; it %s", scanner->line,
                 walk->section_name.length ? "was cut short, or holds no drawing" : "does not look like a DXF file");
}

void read_structure(Reader *reader, Scanner scanner, bool layout_wanted) {
    Walk walk = {.reader = reader, .scanner = &scanner, .block = -1, .objects_matter = layout_wanted};
    bool ended = false, whole = ends_properly(&scanner);
    // What follows these three sections is often most of the file, and seldom changes what is drawn.
    while (!ended && !(walk.closed[SECTION_TABLES] && walk.closed[SECTION_BLOCKS] && walk.closed[SECTION_ENTITIES] &&
                       walk.section == SECTION_NONE)) {
        const char *start = scanner.at;
        if (!scanner_next(&scanner, &reader->record))
            break;
        ended = slice_is(reader->record.type, "EOF");
        walk.bytes = (size_t)(scanner.at - start);
        walk_record(&walk);
    }
    check_whole(&walk, &scanner);
    if (!ended && !whole)
        reader_warn(reader, "The file does not end with EOF, but its entities are complete.");
    if (walk.objects_matter && (walk.objects.at || !ended))
        read_objects(reader, walk.objects.at ? walk.objects : scanner);
}

_Noreturn static void fail_nesting(Reader *reader, const BlockUse *use, const char *cause) {
    run_fail(reader->arena->run, FAILURE_LIMIT, "line %d: block %s %s, past the limit of %d levels of block nesting",
             use->line, quoted(reader->scratch, reader->block_names.names.at[use->block]), cause, DXF_MOST_NESTING);
}

static void weigh_block(Reader *reader, Block *block, int level) {
    int depth = 1;
    block->depth = -1;
    EACH (const BlockUse, use, block->uses) {
        Block *used = &reader->blocks.at[use->block];
        if (used->depth < 0)
            fail_nesting(reader, use, "inserts itself without end");
        if (level + (used->depth ? used->depth : 1) > DXF_MOST_NESTING)
            fail_nesting(reader, use, "lies too deep in other blocks");
        if (!used->depth)
            weigh_block(reader, used, level + 1);
        block->weight += use->copies * used->weight;
        depth = used->depth >= depth ? used->depth + 1 : depth;
    }
    block->depth = depth;
}

void check_expansion(Reader *reader, Block *block) {
    if (!block->depth)
        weigh_block(reader, block, 0);
    int spent = reader->spent;
    reader_spend(reader, block->weight);
    reader->spent = spent; // the second pass counts exactly
}
