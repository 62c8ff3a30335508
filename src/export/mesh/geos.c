#include "export/mesh/geos.h"

#include "base/loading.h"
#include "base/process.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <string.h>
#include <sys/mman.h>

#define GEOS_LIBRARY "libgeos_c.so.1"

// GEOS cannot be interrupted, and its time grows with the square of the points: so many take some hundredths of a
// second.
enum { MOST_POINTS_IN_PROCESS = 4000 };

// Its memory is out of the arenas' sight. This much, rounded up, counts against the limit.
enum { BYTES_PER_POINT = 1500 };

#define GEOS_FUNCTIONS(X)                                                                                              \
    X(GEOS_init_r)                                                                                                     \
    X(GEOSContext_setErrorMessageHandler_r)                                                                            \
    X(GEOS_finish_r)                                                                                                   \
    X(GEOSCoordSeq_copyFromBuffer_r)                                                                                   \
    X(GEOSCoordSeq_getZ_r)                                                                                             \
    X(GEOSGeom_createLinearRing_r)                                                                                     \
    X(GEOSGeom_createPolygon_r)                                                                                        \
    X(GEOSGeom_destroy_r)                                                                                              \
    X(GEOSGeom_getCoordSeq_r)                                                                                          \
    X(GEOSGetExteriorRing_r)                                                                                           \
    X(GEOSGetGeometryN_r)                                                                                              \
    X(GEOSGetNumGeometries_r)                                                                                          \
    X(GEOSisValid_r)                                                                                                   \
    X(GEOSConstrainedDelaunayTriangulation_r)

#define DECLARE(name) __typeof__(name) *name;
struct Geos {
    GEOSContextHandle_t context;
    GEOS_FUNCTIONS(DECLARE)
};

static void finish(void *data) {
    const Geos *geos = data;
    geos->GEOS_finish_r(geos->context);
}

Geos *geos_open(Arena *arena) {
    Geos *geos = NEW(arena, Geos, 1);
    void *library = library_open(arena, GEOS_LIBRARY);
    const char *need = "meshes need " GEOS_LIBRARY ", from GEOS 3.10 or later";
#define LOOK_UP(name) library_look_up(arena, library, #name, &geos->name, need);
    GEOS_FUNCTIONS(LOOK_UP)
    void **started = arena_guard(arena, finish);
    geos->context = geos->GEOS_init_r();
    if (!geos->context)
        run_fail(arena->run, FAILURE_LIMIT, "out of memory");
    *started = geos;
    return geos;
}

double ring_area(const Vec *points, int count) {
    double area = 0;
    for (int i = 2; i < count; i++)
        area += vec_cross(vec_sub(points[i - 1], points[0]), vec_sub(points[i], points[0])).z;
    return area;
}

// Z carries each point's index through GEOS. `buffer` has room for one point more than the ring.
static GEOSGeometry *make_ring(const Geos *geos, const Vecs *points, int from, int to, Vec *buffer) {
    for (int i = from; i < to; i++)
        buffer[i - from] = vec(points->at[i].x, points->at[i].y, i);
    buffer[to - from] = buffer[0];
    GEOSCoordSequence *sequence =
        geos->GEOSCoordSeq_copyFromBuffer_r(geos->context, (const double *)buffer, (unsigned)(to - from + 1), 1, 0);
    return sequence ? geos->GEOSGeom_createLinearRing_r(geos->context, sequence) : NULL;
}

typedef struct {
    int count; // -1 if there are none
    bool starved;
    int corners[][3];
} Triangles;

// It holds all the memory of ours that GEOS's part of the work needs.
typedef struct {
    const Geos *geos;
    const Vecs *points;
    const Ints *ring_ends;
    Vec *buffer;
    GEOSGeometry **rings;
    Triangles *found;
    int most;
    size_t found_bytes;
} Task;

static GEOSGeometry *make_polygon(const Task *task) {
    const Geos *geos = task->geos;
    const Vecs *points = task->points;
    const Ints *ring_ends = task->ring_ends;
    GEOSGeometry **rings = task->rings;
    double widest = 0;
    for (int i = 0, from = 0; i < ring_ends->count; from = ring_ends->at[i++]) {
        GEOSGeometry *ring = make_ring(geos, points, from, ring_ends->at[i], task->buffer);
        if (!ring) {
            while (i > 0)
                geos->GEOSGeom_destroy_r(geos->context, rings[--i]);
            return NULL;
        }
        double area = fabs(ring_area(points->at + from, ring_ends->at[i] - from));
        rings[i] = area > widest ? rings[0] : ring;
        if (area > widest)
            rings[0] = ring;
        widest = greater(widest, area);
    }
    return geos->GEOSGeom_createPolygon_r(geos->context, rings[0], rings + 1, (unsigned)ring_ends->count - 1);
}

// `corners` has room for `most` triangles. Returns how many there are, or -1.
static int read_triangles(const Geos *geos, const GEOSGeometry *triangles, int point_count, int most, int *corners) {
    int count = geos->GEOSGetNumGeometries_r(geos->context, triangles);
    if (count > most)
        return -1;
    for (int i = 0; i < count; i++) {
        const GEOSGeometry *triangle = geos->GEOSGetGeometryN_r(geos->context, triangles, i);
        const GEOSCoordSequence *ring =
            geos->GEOSGeom_getCoordSeq_r(geos->context, geos->GEOSGetExteriorRing_r(geos->context, triangle));
        for (unsigned corner = 0; corner < 3; corner++) {
            double index = NAN;
            geos->GEOSCoordSeq_getZ_r(geos->context, ring, corner, &index);
            if (!(index >= 0 && index < point_count))
                return -1;
            *corners++ = (int)index;
        }
    }
    return count;
}

static void note_error(const char *message, void *found) {
    ((Triangles *)found)->starved |= strstr(message, "bad_alloc") != NULL;
}

static int triangulate(void *data) {
    const Task *task = data;
    const Geos *geos = task->geos;
    geos->GEOSContext_setErrorMessageHandler_r(geos->context, note_error, task->found);
    GEOSGeometry *polygon = make_polygon(task), *triangles = NULL;
    if (!polygon)
        return 0;
    if (geos->GEOSisValid_r(geos->context, polygon) == 1)
        triangles = geos->GEOSConstrainedDelaunayTriangulation_r(geos->context, polygon);
    geos->GEOSGeom_destroy_r(geos->context, polygon);
    if (!triangles)
        return 0;
    task->found->count = read_triangles(geos, triangles, task->points->count, task->most, (int *)task->found->corners);
    geos->GEOSGeom_destroy_r(geos->context, triangles);
    return 0;
}

static void unmap_triangles(void *data) {
    const Task *task = data;
    munmap(task->found, task->found_bytes);
}

static void triangulate_in_child(Arena *arena, Task *task) {
    void **mapped = arena_guard(arena, unmap_triangles);
    task->found = mmap(NULL, task->found_bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (task->found == MAP_FAILED)
        run_fail(arena->run, FAILURE_LIMIT, "out of memory");
    *mapped = task;
    task->found->count = -1;
    task->found->starved |= process_run(arena->run, (Errand){triangulate, NULL, task}) != 0;
}

static const Triangles *find_triangles(const Geos *geos, Arena *arena, const Vecs *points, const Ints *ring_ends) {
    run_check_memory(arena->run, (size_t)points->count * BYTES_PER_POINT);
    int most = points->count + 2 * ring_ends->count;
    Task *task = NEW(arena, Task, 1);
    *task = (Task){geos,
                   points,
                   ring_ends,
                   NEW(arena, Vec, points->count + 1),
                   NEW(arena, GEOSGeometry *, ring_ends->count),
                   NULL,
                   most,
                   sizeof(Triangles) + (size_t)most * sizeof(int[3])};
    if (points->count > MOST_POINTS_IN_PROCESS) {
        triangulate_in_child(arena, task);
    } else {
        task->found = arena_alloc(arena, 1, task->found_bytes);
        task->found->count = -1;
        triangulate(task);
    }
    if (task->found->starved)
        run_fail(arena->run, FAILURE_LIMIT, "out of memory");
    run_stage(arena->run, arena->run->stage);
    return task->found;
}

bool geos_triangulate(const Geos *geos, Arena *arena, const Vecs *points, const Ints *ring_ends, Ints *corners) {
    const Triangles *triangles = find_triangles(geos, arena, points, ring_ends);
    const int(*found)[3] = triangles->corners;
    int count = triangles->count;

    // They all turn the same way, which only their sum tells safely: a sliver's own area may have either sign.
    double area = 0;
    for (int i = 0; i < count; i++)
        area += ring_area((Vec[]){points->at[found[i][0]], points->at[found[i][1]], points->at[found[i][2]]}, 3);
    for (int i = 0; i < count; i++)
        for (int corner = 0; corner < 3; corner++)
            PUSH(arena, *corners, found[i][area > 0 ? corner : 2 - corner]);
    return count > 0;
}
