#include "batch.h"

#include "answer.h"
#include "base/escape.h"
#include "csv.h"
#include "index.h"
#include "journal.h"
#include "progress.h"
#include "results.h"
#include "worker.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

// A place for one worker. These lie in memory that the workers share.
typedef struct {
    pid_t process; // zero if it is free
    Entry *entry;
    Record record;
} Bench;

typedef struct {
    Arena *arena;
    Arguments arguments;
    Archive archive;
    const Journal *journal;
    int unreadable_folders;
    int converted;
    Bench *benches;
    int busy;
    Progress progress;
} Batch;

// By the path alone, so that a drawing keeps its shard when others are added. The hash's high bits are the better
// mixed.
static bool is_ours(const Batch *batch, const Entry *entry) {
    return (entry->id >> 32) % (uint64_t)batch->arguments.shard_count + 1 == (uint64_t)batch->arguments.shard;
}

// A power cut or a failed copy may leave a file's name without its bytes.
static bool is_written(const Batch *batch, const Entry *entry, const char *dot, const char *suffix) {
    char path[PATH_MAX];
    struct stat facts;
    (void)snprintf(path, sizeof path, "%s/%s%s%s", batch->arguments.output, entry->stem, dot, suffix);
    return stat(path, &facts) == 0 && facts.st_size > 0;
}

// What could not be read or written, or crashed, is always tried again: the cause may have lain outside the file.
static bool is_done(const Batch *batch, const Entry *entry) {
    const Arguments *arguments = &batch->arguments;
    int fate = entry_fate(entry);
    const Record *record = entry->record;
    if (arguments->redo || !record || (record->has_report && !is_written(batch, entry, "", REPORT_SUFFIX)) ||
        (record->has_thumbnail && !is_written(batch, entry, "", thumbnail_suffix(fate))))
        return false;
    if (entry_has_solid(entry))
        return is_written(batch, entry, ".", arguments->format);
    return fate == ORTHO_NO_SOLID || (fate == ORTHO_LIMIT && entry->same_limits);
}

static void collect_one(Batch *batch, Arena *scratch) {
    int wait_status = 0;
    pid_t process = wait(&wait_status);
    if (process < 0)
        run_fail(scratch->run, FAILURE_BAD_INPUT, "a worker was lost: %s", strerror(errno));
    for (Bench *bench = batch->benches; bench < batch->benches + batch->arguments.jobs; bench++) {
        if (bench->process != process)
            continue;
        Entry *entry = bench->entry;
        worker_finish(wait_status, &bench->record);
        entry->record = NEW(batch->arena, Record, 1);
        *entry->record = bench->record;
        bench->process = 0;
        batch->busy--;
        journal_add(scratch, batch->journal, entry);
        bool failed = !entry_has_solid(entry);
        if (failed) {
            progress_wipe(&batch->progress);
            (void)fprintf(stderr, "orthosolid: %s: %s\n", printable(scratch, entry->path), entry->record->message);
        }
        progress_advance(&batch->progress, failed);
    }
    arena_clear(scratch);
}

static void start_one(Batch *batch, Arena *scratch, Entry *entry) {
    while (batch->busy == batch->arguments.jobs)
        collect_one(batch, scratch);
    Bench *bench = batch->benches;
    while (bench->process)
        bench++;
    pid_t process = 0;
    while ((process = worker_start(&batch->arguments, entry, &bench->record)) < 0) {
        if (batch->busy == 0)
            run_fail(scratch->run, FAILURE_LIMIT, "no process can be started: %s", strerror(errno));
        collect_one(batch, scratch);
    }
    bench->process = process;
    bench->entry = entry;
    batch->busy++;
}

static void convert_all(Batch *batch) {
    Ints wanted = {0};
    for (int i = 0; i < batch->archive.count; i++)
        if (is_ours(batch, &batch->archive.at[i]) && !is_done(batch, &batch->archive.at[i]))
            PUSH(batch->arena, wanted, i);
    size_t bytes = (size_t)batch->arguments.jobs * sizeof(Bench);
    batch->benches = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (batch->benches == MAP_FAILED)
        run_fail(batch->arena->run, FAILURE_LIMIT, "out of memory");
    (void)signal(SIGCHLD, SIG_DFL); // if it were ignored, there would be nothing to wait for

    Arena *scratch = arena_child(batch->arena);
    batch->progress = progress_start(wanted.count, !batch->arguments.quiet);
    EACH (const int, index, wanted)
        start_one(batch, scratch, &batch->archive.at[*index]);
    while (batch->busy > 0)
        collect_one(batch, scratch);
    progress_wipe(&batch->progress);
    munmap(batch->benches, bytes);
    batch->converted = wanted.count;
}

// Each shard sums up all that any has finished, so the last one to end leaves the whole.
static Files write_index(Batch *batch) {
    journal_take_turn(batch->arena, batch->journal);
    if (batch->arguments.shard_count > 1)
        journal_recall(batch->arena, batch->journal, &batch->archive);
    Files files = {0};
    PUSH(batch->arena, files, csv_of_archive(batch->arena, &batch->arguments, &batch->archive));
    index_add_files(batch->arena, &batch->arguments, &batch->archive, &files);
    files_write(batch->arena, &files, arena_format(batch->arena, "shard%d", batch->arguments.shard));
    return files;
}

typedef struct {
    int drawings, fates[FATES]; // of this shard
    ortho_status status;
    const char *message;
    double seconds;
    Files files;
} Totals;

static void add_up(const Batch *batch, Totals *totals) {
    EACH (const Entry, entry, batch->archive) {
        totals->drawings += is_ours(batch, entry);
        totals->fates[entry_fate(entry)] += is_ours(batch, entry);
    }
    int departing = totals->fates[ORTHO_DEPARTS], failed = totals->drawings - totals->fates[ORTHO_OK] - departing;
    totals->status = failed || batch->unreadable_folders ? ORTHO_NO_SOLID : departing ? ORTHO_DEPARTS : ORTHO_OK;
    totals->message = failed ? arena_format(batch->arena, "no solid for %d of %d drawings", failed, totals->drawings)
                      : batch->unreadable_folders ? "some folders could not be read"
                      : departing
                          ? arena_format(batch->arena, "departures in %d of %d drawings", departing, totals->drawings)
                          : "";
}

static void print_json(const Batch *batch, const Totals *totals) {
    Json root = answer_new(batch->arena, &batch->arguments, totals->status, totals->message);
    tree_add(root, "drawings", "i", totals->drawings);
    tree_add(root, "converted", "i", batch->converted);
    Json results = tree_add(root, "results", "{}"), outputs = tree_add(root, "outputs", "[]");
    for (int fate = 0; fate < FATE_PENDING; fate++)
        tree_add(results, fate_name(fate), "i", totals->fates[fate]);
    EACH (const File, file, totals->files)
        tree_text(outputs, NULL, file->path);
    (void)fputs(answer_text(root).at, stdout);
}

static void print_summary(const Batch *batch, const Totals *totals) {
    Arena *arena = batch->arena;
    printf("%s: %d drawing%s", printable(arena, batch->arguments.input), totals->drawings,
           totals->drawings == 1 ? "" : "s");
    if (batch->arguments.shard_count > 1)
        printf(" in shard %d of %d", batch->arguments.shard, batch->arguments.shard_count);
    printf("; %d converted in %.1f s", batch->converted, totals->seconds);
    if (batch->converted < totals->drawings)
        printf(", %d done before", totals->drawings - batch->converted);
    puts("");
    for (int fate = 0; fate < FATES; fate++)
        if (totals->fates[fate] > 0)
            printf("  %-26s %d\n", fate_heading(fate), totals->fates[fate]);
    printf("  Wrote %s and %s\n", printable(arena, totals->files.at[0].path),
           printable(arena, totals->files.at[1].path));
}

static Arguments with_defaults(Arguments arguments) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    if (arguments.jobs == 0)
        arguments.jobs = cores > 0 ? (int)cores : 1;
    if (arguments.shard_count == 0)
        arguments.shard = arguments.shard_count = 1;
    if (!arguments.format)
        arguments.format = "step";
    return arguments;
}

ortho_status batch_run(Arena *arena, const Arguments *arguments) {
    double start = run_now();
    Batch batch = {.arena = arena, .arguments = with_defaults(*arguments)};
    solid_format(arena, batch.arguments.format); // fails now, rather than for every drawing
    batch.archive = archive_list(arena, arguments->input, &batch.unreadable_folders);
    if (batch.archive.count == 0)
        run_fail(arena->run, FAILURE_BAD_INPUT, "%s: there is no .pdf, .dxf or .dwg file in this folder or below it",
                 arguments->input);
    batch.journal = journal_open(arena, &batch.arguments);
    journal_recall(arena, batch.journal, &batch.archive);
    convert_all(&batch);

    Totals totals = {.files = write_index(&batch)};
    totals.seconds = run_now() - start;
    add_up(&batch, &totals);
    if (arguments->json)
        print_json(&batch, &totals);
    else if (!arguments->quiet)
        print_summary(&batch, &totals);
    return totals.status;
}
