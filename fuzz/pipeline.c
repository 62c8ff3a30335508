// Whatever the bytes, the public functions return a closed solid that can be written in every format, or a message.
#include "orthosolid.h"
#include "target.h"

#include <math.h>

enum { MOST_ENTITIES = 2000, MOST_BYTES = 512 << 20, MOST_SOLUTIONS = 3 };

// Several times what the seeds take. Unlike a time limit, it ends a run at the same place on any machine.
enum { MOST_REPORTS = 200 };

static bool within_budget(void *reports, const char *stage) {
    REQUIRE(stage[0]);
    return ++*(int *)reports <= MOST_REPORTS;
}

static void count_uses(const ortho_face *face, int edge_count, int *forward, int *backward) {
    for (int k = 0; k < face->loop_count; k++) {
        const ortho_loop *loop = ortho_face_loop(face, k);
        for (int i = 0; i < loop->edge_count; i++) {
            REQUIRE(loop->edges[i] >= 0 && loop->edges[i] < edge_count);
            (loop->reversed[i] ? backward : forward)[loop->edges[i]]++;
        }
    }
}

static void check_solid(const ortho_solid *solid) {
    REQUIRE(solid->volume > 0 && isfinite(solid->volume) && solid->face_count > 0);
    int *forward = calloc(2 * (size_t)solid->edge_count + 1, sizeof *forward);
    REQUIRE(forward);
    int *backward = forward + solid->edge_count;
    for (int i = 0; i < solid->face_count; i++)
        count_uses(ortho_solid_face(solid, i), solid->edge_count, forward, backward);
    for (int i = 0; i < solid->edge_count; i++)
        REQUIRE(forward[i] == 1 && backward[i] == 1);
    free(forward);
}

static void check_export(const ortho_result *result, ortho_format format) {
    const ortho_output *output = ortho_export(result, format, NULL);
    REQUIRE(output->status == ORTHO_OK ? output->size > 0 : output->message[0]);
    ortho_output_free(output);
}

// The input's length picks the options and a format, so that the seeds stay plain DXF files.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ortho_format format = (ortho_format)(size % (ORTHO_FORMAT_THIRD_VIEW_DXF + 1));
    ortho_options options = ORTHO_OPTIONS_INIT;
    int reports = 0;
    options.progress = within_budget;
    options.context = &reports;
    options.memory_limit = MOST_BYTES;
    options.max_entities = MOST_ENTITIES;
    options.max_solutions = size % MOST_SOLUTIONS ? 1 : MOST_SOLUTIONS;
    options.keep =
        format >= ORTHO_FORMAT_REPORT ? ORTHO_KEEP_WIREFRAMES | ORTHO_KEEP_THIRD_VIEW | ORTHO_KEEP_REPORT : 0;
    const ortho_result *result = ortho_build_memory(data, size, &options);
    REQUIRE(result->status == ORTHO_OK || result->message[0]);
    REQUIRE((result->solid_count > 0) == (result->status == ORTHO_OK || result->status == ORTHO_DEPARTS));
    for (int i = 0; i < result->solid_count; i++)
        check_solid(ortho_result_solid(result, i));
    const ortho_format formats[] = {ORTHO_FORMAT_STEP, ORTHO_FORMAT_JSON, format};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        reports = 0;
        check_export(result, formats[i]);
    }
    ortho_result_free(result);
    return 0;
}
