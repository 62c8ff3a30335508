#include "export/mesh/geos.h"

#define GEOS_USE_ONLY_R_API
#include <dlfcn.h>
#include <geos_c.h>
#include <string.h>

#define GEOS_LIBRARY "libgeos_c.so.1"

#define GEOS_FUNCTIONS(X)                                                                                              \
    X(GEOS_init_r)                                                                                                     \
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

static void close_library(void *library) {
    dlclose(library);
}

static void finish(void *data) {
    const Geos *geos = data;
    geos->GEOS_finish_r(geos->context);
}

static void look_up(Arena *arena, void *library, const char *name, void *function) {
    void *found = library ? dlsym(library, name) : NULL;
    if (!found)
        run_fail(arena->run, FAILURE_BAD_INPUT, "meshes need " GEOS_LIBRARY ", from GEOS 3.10 or later: %s", dlerror());
    memcpy(function, &found, sizeof found);
}

Geos *geos_open(Arena *arena) {
    Geos *geos = NEW(arena, Geos, 1);
    void **library = arena_guard(arena, close_library);
    *library = dlopen(GEOS_LIBRARY, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
#define LOOK_UP(name) look_up(arena, *library, #name, &geos->name);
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

static GEOSGeometry *make_polygon(const Geos *geos, Arena *arena, const Vecs *points, const Ints *ring_ends) {
    Vec *buffer = NEW(arena, Vec, points->count + 1);
    GEOSGeometry **rings = NEW(arena, GEOSGeometry *, ring_ends->count);
    double widest = 0;
    for (int i = 0, from = 0; i < ring_ends->count; from = ring_ends->at[i++]) {
        GEOSGeometry *ring = make_ring(geos, points, from, ring_ends->at[i], buffer);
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

bool geos_triangulate(const Geos *geos, Arena *arena, const Vecs *points, const Ints *ring_ends, Ints *corners) {
    int most = points->count + 2 * ring_ends->count, count = -1;
    int(*found)[3] = arena_alloc(arena, (size_t)most, sizeof *found);
    GEOSGeometry *polygon = make_polygon(geos, arena, points, ring_ends), *triangles = NULL;
    if (!polygon)
        return false;
    if (geos->GEOSisValid_r(geos->context, polygon) == 1)
        triangles = geos->GEOSConstrainedDelaunayTriangulation_r(geos->context, polygon);
    geos->GEOSGeom_destroy_r(geos->context, polygon);
    if (!triangles)
        return false;
    count = read_triangles(geos, triangles, points->count, most, (int *)found);
    geos->GEOSGeom_destroy_r(geos->context, triangles);

    // They all turn the same way, which only their sum tells safely: a sliver's own area may have either sign.
    double area = 0;
    for (int i = 0; i < count; i++)
        area += ring_area((Vec[]){points->at[found[i][0]], points->at[found[i][1]], points->at[found[i][2]]}, 3);
    for (int i = 0; i < count; i++)
        for (int corner = 0; corner < 3; corner++)
            PUSH(arena, *corners, found[i][area > 0 ? corner : 2 - corner]);
    return count > 0;
}
