// The drawings below a folder, and what became of each.
#ifndef ORTHO_CLI_ARCHIVE_H
#define ORTHO_CLI_ARCHIVE_H

#include "base/array.h"
#include "orthosolid.h"

// The statuses of the command, and two more.
typedef enum { FATE_CRASHED = ORTHO_LIMIT + 1, FATE_PENDING, FATES } Fate;

// Plain data, so that a worker can hand it over in shared memory.
typedef struct {
    int fate; // an ortho_status or a Fate
    double size[3], volume, solutions, seconds;
    bool count_complete;
    int faces, departures, assumptions;
    bool has_thumbnail, has_report;
    char message[512];
} Record;

typedef struct {
    uint64_t id;      // a hash of the path
    const char *path; // from the folder
    const char *stem; // the outputs' path without an extension
    uint64_t stamp;   // a hash of the file's size and time
    Record *record;   // NULL until it has been converted with these settings
    bool same_limits; // the record was made under the present limits
} Entry;
typedef ARRAY(Entry) Archive;

// Every DXF, DWG and PDF file, in the order of the paths. Links to folders are not followed. The folders that could not
// be read are named on standard error, and counted.
Archive archive_list(Arena *arena, const char *folder, int *unreadable);

// "ok", "departs", "crashed" and so on.
const char *fate_name(int fate);

static inline int entry_fate(const Entry *entry) {
    return entry->record ? entry->record->fate : FATE_PENDING;
}

bool entry_has_solid(const Entry *entry);

// The ends of the names of an entry's outputs, other than the solid.
#define REPORT_SUFFIX ".report.html"
const char *thumbnail_suffix(int fate);

// FNV-1a: the same on every machine, as shards need. Start from HASH_START.
#define HASH_START 0xCBF29CE484222325U
uint64_t hash_text(uint64_t hash, const char *text);

#endif
