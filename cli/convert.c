#include "convert.h"

#include "answer.h"
#include "base/escape.h"
#include "export/dxf/layers.h"
#include "export/facts/summary.h"
#include "results.h"

#include <stdio.h>
#include <strings.h>
#include <unistd.h>

enum { LISTED_SOLUTIONS = 64 };

typedef struct {
    Arena *arena;
    const Arguments *arguments;
    const char *output; // NULL if there is none to write
    ortho_format format;
    ortho_export_options export;

    const ortho_result *result;
    ortho_status status;
    const char *message;
    Files files;
} Task;

static void choose_output(Task *task) {
    Arena *arena = task->arena;
    const Arguments *arguments = task->arguments;
    const char *stem = path_stem(arena, arguments->input), *given = arguments->output;
    const char *extension = given ? path_extension(given) : "", *wanted = NULL;
    switch (arguments->command) {
    case COMMAND_INSPECT:
        task->output = given;
        task->format = ORTHO_FORMAT_SHEET_SVG;
        wanted = strcasecmp(extension, "svg") != 0 ? ".svg" : NULL;
        break;
    case COMMAND_WIREFRAME:
        task->output = given ? given : arena_format(arena, "%s.wireframe.dxf", stem);
        task->format = strcasecmp(extension, "json") == 0 ? ORTHO_FORMAT_WIREFRAME_JSON : ORTHO_FORMAT_WIREFRAME_DXF;
        wanted = strcasecmp(extension, "json") != 0 && strcasecmp(extension, "dxf") != 0 ? ".dxf or .json" : NULL;
        break;
    case COMMAND_THIRD_VIEW:
        task->output = given ? given : arena_format(arena, "%s.three.dxf", stem);
        task->format = ORTHO_FORMAT_THIRD_VIEW_DXF;
        wanted = strcasecmp(extension, "dxf") != 0 ? ".dxf" : NULL;
        break;
    default:
        extension = arguments->format                                        ? arguments->format
                    : given && (*extension || !path_is_stream(arena, given)) ? extension
                                                                             : "step";
        task->format = solid_format(arena, extension);
        task->output = given ? given : arena_format(arena, "%s.%s", stem, extension);
    }
    if (*extension && wanted)
        run_fail(arena->run, FAILURE_BAD_INPUT, "%s writes %s, not .%.100s", command_name(arguments->command), wanted,
                 extension);
}

static void check_paths(const Task *task) {
    const Arguments *arguments = task->arguments;
    for (int i = 0; i < task->files.count; i++) {
        const char *path = task->files.at[i].path;
        if (same_file(task->arena, path, arguments->input))
            run_fail(task->arena->run, FAILURE_BAD_INPUT, "%s: that is the drawing itself; write to another file",
                     path);
        // The solids differ in their numbers, so only the last two can clash: the report and the marked drawing.
        for (int j = task->files.count - 1; j > i && j >= task->files.count - 2; j--)
            if (same_file(task->arena, path, task->files.at[j].path))
                run_fail(task->arena->run, FAILURE_BAD_INPUT, "%s: two outputs have this name", path);
    }
}

static const ortho_result *run_stages(const Arguments *arguments) {
    ortho_options options = arguments->build;
    if (arguments->command == COMMAND_INSPECT)
        return ortho_inspect_file(arguments->input, &options);
    bool third_view = arguments->command == COMMAND_THIRD_VIEW;
    options.keep = third_view                                ? ORTHO_KEEP_THIRD_VIEW
                   : arguments->command == COMMAND_WIREFRAME ? ORTHO_KEEP_WIREFRAMES
                   : arguments->report                       ? ORTHO_KEEP_REPORT
                                                             : 0;
    if (options.max_solutions == 0)
        options.max_solutions = arguments->all || third_view ? LISTED_SOLUTIONS
                                : arguments->report          ? REPORTED_SOLUTIONS
                                                             : 1;
    if (options.max_solutions < arguments->solution)
        options.max_solutions = arguments->solution;
    return ortho_build_file(arguments->input, &options);
}

// The status is about what is written, which need not be the best solid.
static void settle_status(Task *task) {
    task->status = task->result->status;
    task->message = task->result->message;
    const ortho_solid *solid = ortho_result_solid(task->result, task->export.solid);
    if (solid && task->export.solid > 0) {
        task->status = solid->departure_count > 0 ? ORTHO_DEPARTS : ORTHO_OK;
        task->message = solid->departure_count > 0 ? ortho_solid_departure(solid, 0)->message : "";
    }
    // The candidates of a drawing without a solid are just what its user needs to see.
    if (task->status == ORTHO_NO_SOLID && task->export.stage != ORTHO_STAGE_FINAL) {
        const ortho_output *trial = ortho_export(task->result, task->format, &task->export);
        if (trial->status == ORTHO_OK) {
            task->status = ORTHO_OK;
            task->message = "";
        }
        ortho_output_free(trial);
    }
}

static const char *numbered(const Task *task, int number) {
    const char *extension = path_extension(task->output);
    return arena_format(task->arena, "%s.%d%s%s", path_stem(task->arena, task->output), number, *extension ? "." : "",
                        extension);
}

static void make_files(Task *task) {
    Arena *arena = task->arena;
    const Arguments *arguments = task->arguments;
    ortho_export_options export = task->export;
    if (arguments->all) {
        for (export.solid = 0; export.solid < task->result->solid_count; export.solid++)
            add_export(arena, &task->files, numbered(task, export.solid + 1), task->result, task->format, &export);
    } else if (task->output && has_solid(task->status)) {
        add_export(arena, &task->files, task->output, task->result, task->format, &export);
    }
    if (arguments->marked && (has_solid(task->status) || task->status == ORTHO_NO_SOLID))
        add_export(arena, &task->files, arguments->marked, task->result, ORTHO_FORMAT_MARKED_DXF, &task->export);
    if (arguments->report)
        add_export(arena, &task->files, arguments->report, task->result, ORTHO_FORMAT_REPORT, &task->export);
}

// The members of one of the library's JSON exports join those of `object`, which keeps any that it has.
static void merge_export(const Task *task, Json object, ortho_format format) {
    const ortho_output *output = export_result(task->arena, task->result, format, &task->export);
    json_t *members = json_loadb(output->bytes, output->size, 0, NULL);
    int failed = json_object_update_missing(object.value, members);
    json_decref(members);
    if (failed)
        run_fail(task->arena->run, FAILURE_LIMIT, "out of memory");
}

static bool wrote_wireframe(const Task *task) {
    return task->arguments->command == COMMAND_WIREFRAME && has_solid(task->status);
}

static Text json_of(const Task *task) {
    Json root = answer_new(task->arena, task->arguments, task->status, task->message);
    merge_export(task, root, ORTHO_FORMAT_JSON);
    Json outputs = tree_add(root, "outputs", "[]");
    EACH (const File, file, task->files)
        tree_text(outputs, NULL, file->path);
    if (wrote_wireframe(task))
        merge_export(task, tree_add(root, "wireframe", "{}"), ORTHO_FORMAT_WIREFRAME_JSON);
    return answer_text(root);
}

static const char *describe_wireframe(const Task *task) {
    Json wireframe = tree_new(task->arena);
    merge_export(task, wireframe, ORTHO_FORMAT_WIREFRAME_JSON);
    return arena_format(task->arena, "%s: %zu vertices, %zu edges, %zu curved surfaces",
                        json_string_value(json_object_get(wireframe.value, "stage")),
                        json_array_size(json_object_get(wireframe.value, "vertices")),
                        json_array_size(json_object_get(wireframe.value, "edges")),
                        json_array_size(json_object_get(wireframe.value, "surfaces")));
}

// What the user may want to do next, or NULL.
static const char *advice(const Task *task) {
    const Arguments *arguments = task->arguments;
    const ortho_result *result = task->result;
    if (arguments->command == COMMAND_THIRD_VIEW && result->solution_count > 1)
        return result->count_complete ? "delete the wrong lines on layer " LAYER_POSSIBLE ", then build that file"
                                      : "delete the wrong lines on layer " LAYER_POSSIBLE
                                        ", add any that lack, then build";
    if (arguments->command != COMMAND_BUILD || arguments->report || arguments->marked)
        return NULL;
    if (task->status == ORTHO_NO_SOLID || task->status == ORTHO_DEPARTS)
        return "--report page.html shows where; --marked copy.dxf marks it for CAD";
    if (result->solution_count > 1 && !arguments->all)
        return "--report page.html compares them, --solution N picks one, --all writes them all";
    return NULL;
}

static void add_summary(const Task *task, Text *out) {
    Arena *arena = task->arena;
    const ortho_result *result = task->result;
    // After a limit the summary is a courtesy, which must not hide the message if it runs into that limit too.
    if (task->status == ORTHO_LIMIT)
        text_put(arena, out, hold_output(arena, ortho_export(result, ORTHO_FORMAT_SUMMARY, &task->export))->bytes);
    else if (task->status != ORTHO_BAD_INPUT)
        text_put(arena, out, export_result(arena, result, ORTHO_FORMAT_SUMMARY, &task->export)->bytes);
    if (wrote_wireframe(task))
        summary_row(arena, out, "Wireframe", describe_wireframe(task));
    int listed = task->arguments->all ? result->solid_count : 0;
    if (listed > 0)
        summary_row(arena, out, "Wrote",
                    arena_format(arena, "%s%s%s: %s", task->files.at[0].path, listed > 1 ? " to " : "",
                                 listed > 1 ? task->files.at[listed - 1].path : "",
                                 result->list_complete ? "the list is complete" : "the list is not complete"));
    for (int i = listed; i < task->files.count; i++)
        summary_row(arena, out, i == 0 ? "Wrote" : "", task->files.at[i].path);
    if (listed > 0 && access(numbered(task, listed + 1), F_OK) == 0)
        summary_row(arena, out, "Beware",
                    arena_format(arena, "%s is left from an earlier run", numbered(task, listed + 1)));
    if (advice(task))
        summary_row(arena, out, "Next", advice(task));
}

ortho_status convert_drawing(Arena *arena, const Arguments *arguments) {
    Task task = {.arena = arena, .arguments = arguments, .export = arguments->export};
    task.export.solid = arguments->solution > 0 ? arguments->solution - 1 : 0;
    choose_output(&task);
    task.result = hold_result(arena, run_stages(arguments));
    settle_status(&task);
    make_files(&task);
    check_paths(&task);

    Text out = {0};
    if (arguments->json)
        out = json_of(&task);
    else if (!arguments->quiet)
        add_summary(&task, &out);
    files_write(arena, &task.files, arena_format(arena, "%ld", (long)getpid()));
    if (out.count > 0 && (fputs(out.at, stdout) < 0 || fflush(stdout) != 0))
        fail_on_path(arena, "standard output", "written");
    if (task.status != ORTHO_OK)
        (void)fprintf(stderr, "orthosolid: %s: %s\n", printable(arena, arguments->input), task.message);
    return task.status;
}
