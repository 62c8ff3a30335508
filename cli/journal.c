#include "journal.h"

#include "export/json_tree.h"
#include "files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

// Each line states its format, since several releases may append to one file. Lines that do not are of the first.
enum { FIRST_VERSION = 1, JOURNAL_VERSION = 2 };

#define LINE_FORMAT "{s:I, s:I, s:I, s:I, s:f, s:i, s:[f,f,f], s:f, s:f, s:f, s:b, s:i, s:i, s:i, s:b, s:b, s:s}"

// A record, and what it was made from.
typedef struct {
    int version;
    json_int_t id, stamp, settings, limits;
    double time;
    Record record;
} Line;

typedef struct {
    uint64_t id;
    Entry *entry;
    double time; // of the latest line seen
} Slot;
typedef ARRAY(Slot) Slots;

static uint64_t hash_settings(Arena *arena, const Arguments *arguments) {
    const ortho_options *build = &arguments->build;
    uint64_t hash = hash_text(HASH_START, arena_format(arena, "%s %s %d %a %d %d %a %a %a %a", ortho_version(),
                                                       arguments->format, arguments->reports, arguments->export.chord,
                                                       build->strict, build->angle, build->millimetres_per_unit,
                                                       build->scale, build->tolerance, build->thickness));
    // Only where they are given, so that a journal from before these flags still counts.
    if (build->page || build->layout || build->part || build->trust)
        hash = hash_text(hash, arena_format(arena, "%d %d %d %s", build->page, build->part, build->trust,
                                            build->layout ? build->layout : ""));
    for (int i = 0; i < build->pen_rule_count; i++) {
        const ortho_pen_rule *rule = &build->pen_rules[i];
        hash = hash_text(hash, arena_format(arena, "%d %d %s", rule->match, rule->pen, rule->name));
    }
    return hash;
}

static void close_descriptor(void *descriptor) {
    close(*(int *)descriptor);
}

static int open_descriptor(Arena *arena, const char *path) {
    int *descriptor = NEW(arena, int, 1);
    void **slot = arena_guard(arena, close_descriptor);
    *descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (*descriptor < 0)
        fail_on_path(arena, path, "written");
    *slot = descriptor;
    return *descriptor;
}

// Unlike flock, this lock is not inherited by workers, and works over NFS. A file system without locks goes without.
static bool is_locked_by_another(int descriptor, int command) {
    return fcntl(descriptor, command, &(struct flock){.l_type = F_WRLCK}) != 0 && (errno == EAGAIN || errno == EACCES);
}

Journal *journal_open(Arena *arena, const Arguments *arguments) {
    const ortho_options *build = &arguments->build;
    Journal *journal = NEW(arena, Journal, 1);
    journal->folder = arena_format(arena, "%s/.orthosolid", arguments->output);
    journal->path = arena_format(arena, "%s/%d-of-%d.jsonl", journal->folder, arguments->shard, arguments->shard_count);
    journal->settings = hash_settings(arena, arguments);
    journal->limits = hash_text(HASH_START, arena_format(arena, "%a %zu %zu %d", build->time_limit, build->memory_limit,
                                                         build->max_file_size, build->max_entities));
    make_folders(arena, journal->folder);
    if (is_locked_by_another(open_descriptor(arena, arena_format(arena, "%s.lock", journal->path)), F_SETLK))
        run_fail(arena->run, FAILURE_BAD_INPUT, "%s: another batch is doing the same work in this folder",
                 arguments->output);
    journal->descriptor = open_descriptor(arena, journal->path);
    flush_folder(journal->folder);
    return journal;
}

void journal_take_turn(Arena *arena, const Journal *journal) {
    is_locked_by_another(open_descriptor(arena, arena_format(arena, "%s/summary.lock", journal->folder)), F_SETLKW);
}

static bool parse_line(const char *text, Line *line) {
    Record *record = &line->record;
    int complete = 0, thumbnail = 0, report = 0;
    const char *message = "";
    json_t *object = json_loads(text, 0, NULL);
    line->version = FIRST_VERSION;
    bool whole =
        json_unpack(object, "{s?i}", "version", &line->version) == 0 &&
        json_unpack(object, LINE_FORMAT, "id", &line->id, "stamp", &line->stamp, "settings", &line->settings, "limits",
                    &line->limits, "time", &line->time, "fate", &record->fate, "size", &record->size[0],
                    &record->size[1], &record->size[2], "volume", &record->volume, "solutions", &record->solutions,
                    "seconds", &record->seconds, "complete", &complete, "faces", &record->faces, "departures",
                    &record->departures, "assumptions", &record->assumptions, "thumbnail", &thumbnail, "report",
                    &report, "message", &message) == 0;
    record->count_complete = complete;
    record->has_thumbnail = thumbnail;
    record->has_report = report;
    (void)snprintf(record->message, sizeof record->message, "%s", message);
    json_decref(object);
    return whole && record->fate >= 0 && record->fate < FATE_PENDING;
}

void journal_add(Arena *arena, const Journal *journal, const Entry *entry) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const Record *record = entry->record;
    Json line =
        tree_add(tree_new(arena), "line", LINE_FORMAT, "id", (json_int_t)entry->id, "stamp", (json_int_t)entry->stamp,
                 "settings", (json_int_t)journal->settings, "limits", (json_int_t)journal->limits, "time",
                 (double)now.tv_sec + (double)now.tv_nsec / 1e9, "fate", record->fate, "size", record->size[0],
                 record->size[1], record->size[2], "volume", record->volume, "solutions", record->solutions, "seconds",
                 record->seconds, "complete", record->count_complete, "faces", record->faces, "departures",
                 record->departures, "assumptions", record->assumptions, "thumbnail", record->has_thumbnail, "report",
                 record->has_report, "message", record->message);
    tree_add(line, "version", "i", JOURNAL_VERSION);
    Text text = {0};
    text_put(arena, &text, "\n"); // before the line, so that it ends one that was cut short
    tree_write(line, JSON_COMPACT, &text);
    errno = ENOSPC; // a short write sets none
    if (write(journal->descriptor, text.at, text.count) != (ssize_t)text.count || !flush_to_disk(journal->descriptor))
        fail_on_path(arena, journal->path, "written");
}

static int compare_ids(const void *first, const void *second) {
    uint64_t a = ((const Slot *)first)->id, b = ((const Slot *)second)->id;
    return (a > b) - (a < b);
}

// The latest line alone counts, since its run replaced the outputs of any before.
static void recall_line(Arena *arena, const Journal *journal, const Slots *slots, const Line *line) {
    Slot *slot = bsearch(&(Slot){.id = (uint64_t)line->id}, slots->at, (size_t)slots->count, sizeof(Slot), compare_ids);
    if (!slot || line->time < slot->time)
        return;
    Entry *entry = slot->entry;
    slot->time = line->time;
    entry->same_limits = (uint64_t)line->limits == journal->limits;
    if ((uint64_t)line->stamp != entry->stamp || (uint64_t)line->settings != journal->settings) {
        entry->record = NULL;
        return;
    }
    if (!entry->record)
        entry->record = NEW(arena, Record, 1);
    *entry->record = line->record;
}

static void recall_file(Arena *arena, const Journal *journal, const Slots *slots, const char *path) {
    FILE *file = fopen(path, "re");
    if (!file)
        fail_on_path(arena, path, "read");
    char text[4 * sizeof(Record)];
    Line line = {0};
    while (line.version <= JOURNAL_VERSION && fgets(text, sizeof text, file)) {
        line = (Line){0};
        if (parse_line(text, &line))
            recall_line(arena, journal, slots, &line);
    }
    (void)fclose(file);
    if (line.version > JOURNAL_VERSION)
        run_fail(arena->run, FAILURE_BAD_INPUT,
                 "%s: this journal has format %d, from a later release; use that release, or delete it to start again",
                 path, line.version);
}

void journal_recall(Arena *arena, const Journal *journal, Archive *archive) {
    Slots slots = {0};
    EACH (Entry, entry, *archive)
        PUSH(arena, slots, (Slot){.id = entry->id, .entry = entry});
    SORT(slots, compare_ids);
    Texts paths = {0};
    DIR *stream = opendir(journal->folder);
    if (!stream)
        fail_on_path(arena, journal->folder, "read");
    for (const struct dirent *item = NULL; (item = readdir(stream));)
        if (strcmp(path_extension(item->d_name), "jsonl") == 0)
            PUSH(arena, paths, arena_format(arena, "%s/%s", journal->folder, item->d_name));
    closedir(stream);
    for (int i = 0; i < paths.count && slots.count > 0; i++)
        recall_file(arena, journal, &slots, paths.at[i]);
}
