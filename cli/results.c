#include "results.h"

#include <strings.h>

static void release_result(void *result) {
    ortho_result_free(result);
}

static void release_output(void *output) {
    ortho_output_free(output);
}

const ortho_result *hold_result(Arena *arena, const ortho_result *result) {
    *arena_guard(arena, release_result) = (void *)result;
    return result;
}

const ortho_output *hold_output(Arena *arena, const ortho_output *output) {
    *arena_guard(arena, release_output) = (void *)output;
    return output;
}

const ortho_output *export_result(Arena *arena, const ortho_result *result, ortho_format format,
                                  const ortho_export_options *options) {
    const ortho_output *output = hold_output(arena, ortho_export(result, format, options));
    if (output->status != ORTHO_OK)
        run_fail(arena->run, (Failure)output->status, "%s", output->message);
    return output;
}

void add_export(Arena *arena, Files *files, const char *path, const ortho_result *result, ortho_format format,
                const ortho_export_options *options) {
    const ortho_output *output = export_result(arena, result, format, options);
    PUSH(arena, *files, (File){path, output->bytes, output->size});
}

ortho_format solid_format(Arena *arena, const char *extension) {
    static const struct {
        const char *extension;
        ortho_format format;
    } FORMATS[] = {{"step", ORTHO_FORMAT_STEP}, {"stp", ORTHO_FORMAT_STEP}, {"stl", ORTHO_FORMAT_STL},
                   {"3mf", ORTHO_FORMAT_3MF},   {"obj", ORTHO_FORMAT_OBJ},  {"glb", ORTHO_FORMAT_GLB},
                   {"png", ORTHO_FORMAT_PNG}};
    for (int i = 0; i < LENGTH(FORMATS); i++)
        if (strcasecmp(extension, FORMATS[i].extension) == 0)
            return FORMATS[i].format;
    run_fail(arena->run, FAILURE_BAD_INPUT, "%s; the formats of a solid are step, stl, 3mf, obj, glb and png",
             *extension ? arena_format(arena, "there is no format '%.100s'", extension)
                        : "the output needs an extension, or --format");
}
