#include "csv.h"

#include "base/escape.h"

// A spreadsheet would run a cell that starts like a formula, so such a one gets an apostrophe.
static void add_cell(Arena *arena, Text *out, const char *content) {
    text_put(arena, out, *content && strchr("=+-@ \t\r\n", *content) ? "\"'" : "\"");
    for (const char *c = printable(arena, content); *c; c++)
        text_append(arena, out, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    text_put(arena, out, "\"");
}

File csv_of_archive(Arena *arena, const Arguments *arguments, const Archive *archive) {
    Text out = {0};
    text_put(arena, &out,
             "drawing,result,output,size_x,size_y,size_z,volume,faces,solutions,count_complete,departures,assumptions,"
             "seconds,message\r\n");
    EACH (const Entry, entry, *archive) {
        const Record *record = entry->record ? entry->record : &(Record){0};
        add_cell(arena, &out, entry->path);
        text_add(arena, &out, ",%s,", fate_name(entry_fate(entry)));
        if (entry_has_solid(entry)) {
            add_cell(arena, &out, arena_format(arena, "%s.%s", entry->stem, arguments->format));
            text_add(arena, &out, ",%.9g,%.9g,%.9g,%.9g,%d,%.15g,%s,%d,%d", record->size[0], record->size[1],
                     record->size[2], record->volume, record->faces, record->solutions,
                     record->count_complete ? "true" : "false", record->departures, record->assumptions);
        } else {
            text_put(arena, &out, ",,,,,,,,,");
        }
        text_add(arena, &out, ",%.3f,", record->seconds);
        add_cell(arena, &out, record->message);
        text_put(arena, &out, "\r\n");
    }
    return (File){arena_format(arena, "%s/summary.csv", arguments->output), out.at, out.count};
}
