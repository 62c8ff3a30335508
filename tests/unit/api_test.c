// The library, used through orthosolid.h alone.
#include "orthosolid.h"

#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define BRACKET TESTS_DIR "/../examples/bracket.dxf"
#define LINE(x0, y0, x1, y1) "0\nLINE\n10\n" #x0 "\n20\n" #y0 "\n11\n" #x1 "\n21\n" #y1 "\n"
#define RECTANGLE(x0, y0, x1, y1) LINE(x0, y0, x1, y0) LINE(x1, y0, x1, y1) LINE(x1, y1, x0, y1) LINE(x0, y1, x0, y0)
#define CIRCLE(x, y, radius) "0\nCIRCLE\n10\n" #x "\n20\n" #y "\n40\n" #radius "\n"
#define DRAWING(entities) "0\nSECTION\n2\nENTITIES\n" entities "0\nENDSEC\n0\nEOF\n"

// An upright cylinder of diameter 10 and height 7.5.
#define PIN_VIEWS RECTANGLE(0, 0, 10, 7.5) CIRCLE(5, 25, 5)
static const char PIN[] = DRAWING(PIN_VIEWS RECTANGLE(20, 0, 30, 7.5));
static const char PIN_IN_TWO_VIEWS[] = DRAWING(PIN_VIEWS);
static const char PIN_WITH_STRAY_LINE[] = DRAWING(PIN_VIEWS RECTANGLE(20, 0, 30, 7.5) LINE(2, 2, 6, 5.5) "5\n2F\n");
static const double PIN_VOLUME = M_PI * 25 * 7.5;

enum { FORMATS = ORTHO_FORMAT_THIRD_VIEW_DXF + 1, KEEP_ALL = ORTHO_KEEP_REPORT | ORTHO_KEEP_THIRD_VIEW };

static const ortho_result *build(const char *drawing, const ortho_options *options) {
    return ortho_build_memory(drawing, strlen(drawing), options);
}

static double distance(const double *a, const double *b) {
    return hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
}

static void holes_are_listed_narrowest_first(void **state) {
    (void)state;
    const ortho_result *result = ortho_build_file(BRACKET, NULL);
    const ortho_solid *solid = ortho_result_solid(result, 0);
    assert_int_equal(solid->hole_count, 3);
    const ortho_hole *hole = ortho_solid_hole(solid, 2);
    assert_true(hole->through && fabs(hole->bore.diameter - 20) < 1e-9);
    assert_string_equal(hole->bore.thread, "");
    assert_int_equal(ortho_solid_face(solid, hole->bore.faces[0])->kind, ORTHO_SURFACE_CYLINDER);
    assert_null(ortho_solid_hole(solid, 3));
    ortho_result_free(result);
}

static void loops_run_end_to_end_round_their_faces(void **state) {
    (void)state;
    const ortho_result *result = ortho_build_file(BRACKET, NULL);
    assert_int_equal(result->status, ORTHO_OK);
    const ortho_solid *solid = ortho_result_solid(result, 0);
    assert_int_equal(solid->face_count, 18);
    assert_int_equal(solid->vertex_count, 32);
    for (int f = 0; f < solid->face_count; f++) {
        const ortho_loop *loop = NULL;
        for (int l = 0; (loop = ortho_face_loop(ortho_solid_face(solid, f), l)); l++) {
            for (int i = 0; i < loop->edge_count; i++) {
                int next = (i + 1) % loop->edge_count;
                const ortho_edge *edge = ortho_solid_edge(solid, loop->edges[i]);
                int reached = edge->vertices[!loop->reversed[i]];
                assert_int_equal(reached, ortho_solid_edge(solid, loop->edges[next])->vertices[loop->reversed[next]]);
                assert_int_equal(edge->faces[loop->reversed[i]], f);
                double end[3];
                ortho_edge_point(edge, loop->reversed[i] ? edge->from : edge->to, end);
                assert_true(distance(end, ortho_solid_vertex(solid, reached)) < 1e-6);
            }
        }
    }
    assert_null(ortho_result_solid(result, 1));
    assert_null(ortho_solid_face(solid, -1));
    ortho_result_free(result);
}

static void a_mesh_has_the_volume_and_outward_normals_and_outlives_its_result(void **state) {
    (void)state;
    const ortho_result *result = build(PIN, NULL);
    const ortho_mesh *mesh = ortho_triangulate(result, &(ortho_export_options){.chord = 0.001});
    ortho_result_free(result);
    assert_int_equal(mesh->status, ORTHO_OK);
    double volume = 0;
    for (int t = 0; t < mesh->triangle_count; t++) {
        const uint32_t *corners = &mesh->triangles[3 * t];
        const double *a = &mesh->points[3 * corners[0]], *b = &mesh->points[3 * corners[1]],
                     *c = &mesh->points[3 * corners[2]];
        volume += (a[2] + b[2] + c[2]) * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 6;
        const float *normal = &mesh->normals[9 * t];
        assert_true(normal[0] * (a[0] - 5) + normal[1] * (a[1] - 5) + normal[2] * (a[2] - 3.75) > 3);
        assert_in_range(mesh->faces[t], 0, 2);
    }
    assert_true(fabs(volume / PIN_VOLUME - 1) < 1e-3);
    ortho_mesh_free(mesh);
}

static void a_departure_has_its_view_place_and_handle(void **state) {
    (void)state;
    const ortho_result *result = build(PIN_WITH_STRAY_LINE, NULL);
    assert_int_equal(result->status, ORTHO_DEPARTS);
    const ortho_departure *departure = ortho_solid_departure(ortho_result_solid(result, 0), 0);
    assert_int_equal(departure->kind, ORTHO_DEPARTURE_UNEXPLAINED);
    assert_string_equal(departure->view, "front");
    assert_string_equal(departure->handles[0], "2F");
    assert_true(fabs(departure->start[1] + departure->end[1] - 7.5) < 1e-6);
    ortho_result_free(result);
}

static void assert_refused(const ortho_result *result, ortho_status status, const char *words) {
    assert_int_equal(result->status, status);
    assert_non_null(strstr(result->message, words));
    const ortho_output *step = ortho_export(result, ORTHO_FORMAT_STEP, NULL);
    assert_int_equal(step->status, status);
    assert_int_equal(step->size, 0);
    ortho_output_free(step);
    ortho_result_free(result);
}

static void senseless_options_are_refused(void **state) {
    (void)state;
    assert_refused(build(PIN, &(ortho_options){.scale = NAN}), ORTHO_BAD_INPUT, "scale");
    assert_refused(build(PIN, &(ortho_options){.pen_rule_count = 1}), ORTHO_BAD_INPUT, "pen_rule_count");
    assert_refused(build(PIN, &(ortho_options){.struct_size = 8}), ORTHO_BAD_INPUT, "ORTHO_OPTIONS_INIT");
    assert_refused(ortho_build_file(NULL, NULL), ORTHO_BAD_INPUT, "no drawing");

    const ortho_result *result = build(PIN, NULL);
    const ortho_output *report = ortho_export(result, ORTHO_FORMAT_REPORT, NULL);
    assert_non_null(strstr(report->message, "ORTHO_KEEP_REPORT"));
    ortho_output_free(report);
    ortho_result_free(result);
}

static void options_of_a_later_release_pass_while_the_new_ones_are_unset(void **state) {
    (void)state;
    struct {
        ortho_options known;
        double future;
    } later = {.known = {.struct_size = sizeof later, .millimetres_per_unit = 2}};
    const ortho_result *result = build(PIN, &later.known);
    assert_true(fabs(ortho_result_solid(result, 0)->volume / PIN_VOLUME - 8) < 1e-6);
    ortho_result_free(result);
    later.future = 1;
    assert_refused(build(PIN, &later.known), ORTHO_BAD_INPUT, "not those of this release");
}

static bool count_down(void *context, const char *stage) {
    assert_true(*stage);
    return --*(int *)context != 0;
}

static void progress_can_cancel_at_any_call(void **state) {
    (void)state;
    for (int calls = 1;; calls++) {
        int left = calls;
        const ortho_result *result = build(PIN, &(ortho_options){.progress = count_down, .context = &left});
        if (left > 0) {
            assert_true(calls > 5 && result->status == ORTHO_OK);
            ortho_result_free(result);
            return;
        }
        assert_refused(result, ORTHO_LIMIT, "cancelled");
    }
}

typedef struct {
    long until_failure, live;
} Budget;

static void *allocate(void *context, size_t bytes) {
    Budget *budget = context;
    if (--budget->until_failure == 0)
        return NULL;
    budget->live++;
    return malloc(bytes);
}

static void release(void *context, void *block) {
    ((Budget *)context)->live--;
    free(block);
}

// Under AddressSanitizer every arena allocation is a block of its own, so there are far more, and the steps widen.
static long next_failure(long failure) {
    return failure + 1 + failure / 100;
}

static void each_allocation_of_a_build_may_fail(void **state) {
    (void)state;
    for (long failure = 1;; failure = next_failure(failure)) {
        Budget budget = {.until_failure = failure};
        ortho_options options = {
            .allocate = allocate, .release = release, .context = &budget, .keep = KEEP_ALL, .max_solutions = 4};
        const ortho_result *result = build(PIN_IN_TWO_VIEWS, &options);
        if (budget.until_failure > 0) {
            assert_int_equal(result->status, ORTHO_OK);
            ortho_result_free(result);
            return;
        }
        assert_refused(result, ORTHO_LIMIT, "out of memory");
        assert_int_equal(budget.live, 0);
    }
}

static void each_allocation_of_an_export_may_fail(void **state) {
    (void)state;
    Budget budget = {0};
    const ortho_result *result =
        build(PIN_IN_TWO_VIEWS,
              &(ortho_options){.allocate = allocate, .release = release, .context = &budget, .keep = KEEP_ALL});
    long held = budget.live;
    for (int format = 0; format < FORMATS; format++) {
        bool failed = true;
        for (long failure = 1; failed; failure = next_failure(failure)) {
            budget.until_failure = failure;
            const ortho_output *output = ortho_export(result, (ortho_format)format, NULL);
            failed = budget.until_failure <= 0;
            assert_int_equal(output->status, failed ? ORTHO_LIMIT : ORTHO_OK);
            ortho_output_free(output);
            assert_int_equal(budget.live, held);
        }
    }
    ortho_result_free(result);
}

// A hash of every format that the result can be written in.
static uint64_t digest(const ortho_result *result) {
    uint64_t hash = 0;
    for (int format = 0; format < FORMATS; format++) {
        const ortho_output *output = ortho_export(result, (ortho_format)format, NULL);
        for (size_t i = 0; i < output->size; i++)
            hash = hash * 31 + (unsigned char)output->bytes[i];
        ortho_output_free(output);
    }
    return hash;
}

static uint64_t digest_of_new_build(void) {
    const ortho_result *result = ortho_build_file(BRACKET, &(ortho_options){.keep = KEEP_ALL});
    uint64_t hash = result->status == ORTHO_OK ? digest(result) : 0;
    ortho_result_free(result);
    return hash;
}

typedef struct {
    pthread_t thread;
    const ortho_result *shared;
    uint64_t own, common;
} Worker;

static void *work(void *data) {
    Worker *worker = data;
    worker->own = digest_of_new_build();
    worker->common = digest(worker->shared);
    return NULL;
}

static void threads_build_and_export_at_once(void **state) {
    (void)state;
    enum { THREADS = 6 };
    const ortho_result *shared = ortho_build_file(BRACKET, &(ortho_options){.keep = KEEP_ALL});
    Worker workers[THREADS];
    for (int i = 0; i < THREADS; i++) {
        workers[i].shared = shared;
        assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(workers[i].thread, NULL);
    uint64_t expected = digest(shared);
    for (int i = 0; i < THREADS; i++)
        assert_true(workers[i].own == expected && workers[i].common == expected);
    ortho_result_free(shared);
}

static void a_decimal_comma_changes_no_byte_and_is_left_in_place(void **state) {
    (void)state;
    uint64_t expected = digest_of_new_build();
    setenv("LOCPATH", LOCALES_DIR, 1);
    assert_non_null(setlocale(LC_ALL, "de_DE"));
    assert_true(expected != 0 && digest_of_new_build() == expected);
    char half[8];
    (void)snprintf(half, sizeof half, "%.1f", 0.5);
    assert_string_equal(half, "0,5");
    assert_non_null(setlocale(LC_ALL, "C"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_build_and_export_at_once),
        cmocka_unit_test(holes_are_listed_narrowest_first),
        cmocka_unit_test(loops_run_end_to_end_round_their_faces),
        cmocka_unit_test(a_mesh_has_the_volume_and_outward_normals_and_outlives_its_result),
        cmocka_unit_test(a_departure_has_its_view_place_and_handle),
        cmocka_unit_test(senseless_options_are_refused),
        cmocka_unit_test(options_of_a_later_release_pass_while_the_new_ones_are_unset),
        cmocka_unit_test(progress_can_cancel_at_any_call),
        cmocka_unit_test(each_allocation_of_a_build_may_fail),
        cmocka_unit_test(each_allocation_of_an_export_may_fail),
        cmocka_unit_test(a_decimal_comma_changes_no_byte_and_is_left_in_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
