// The public structs, made from the library's own, and the functions that hand them out.
#include "api/result.h"

#include "features/features.h"

#include <string.h>

_Static_assert((int)ORTHO_SURFACE_SWEPT == SURFACE_SWEPT && (int)ORTHO_CURVE_SPLINE == CURVE_SPLINE &&
                   (int)ORTHO_DEPARTURE_CALLOUT == DEPARTURE_CALLOUT,
               "the public kinds are the inner ones");

typedef struct {
    ortho_face shown;
    ortho_loop *loops;
} PublicFace;

typedef struct {
    ortho_edge shown;
    const Curve *curve;
} PublicEdge;

struct PublicSolid {
    ortho_solid shown;
    const Vec *vertices;
    PublicFace *faces;
    PublicEdge *edges;
    ortho_departure *departures;
    Texts assumptions;
    ortho_hole *holes;
};

#define COORDINATES(vector)                                                                                            \
    { (vector).x, (vector).y, (vector).z }

static ortho_loop publish_loop(Arena *arena, const Loop *loop) {
    int *edges = NEW(arena, int, loop->count);
    bool *reversed = NEW(arena, bool, loop->count);
    for (int i = 0; i < loop->count; i++) {
        edges[i] = loop->at[i].edge;
        reversed[i] = loop->at[i].reversed;
    }
    return (ortho_loop){loop->count, edges, reversed};
}

static PublicFace publish_face(Arena *arena, const Face *face) {
    ortho_loop *loops = NEW(arena, ortho_loop, face->loops.count);
    for (int i = 0; i < face->loops.count; i++)
        loops[i] = publish_loop(arena, &face->loops.at[i]);
    const Surface *surface = &face->surface;
    return (PublicFace){{.kind = (ortho_surface_kind)surface->kind,
                         .origin = COORDINATES(surface->origin),
                         .axis = COORDINATES(surface->axis),
                         .radius = surface->radius,
                         .major_radius = surface->major,
                         .angle = surface->angle,
                         .reversed = face->reversed,
                         .shell = face->shell,
                         .area = face->area,
                         .loop_count = face->loops.count},
                        loops};
}

static PublicEdge publish_edge(const Edge *edge) {
    const Curve *curve = &edge->curve;
    return (PublicEdge){{.kind = (ortho_curve_kind)curve->kind,
                         .origin = COORDINATES(curve->origin),
                         .u = COORDINATES(curve->u),
                         .v = COORDINATES(curve->v),
                         .from = curve->from,
                         .to = curve->to,
                         .vertices = {edge->vertices[0], edge->vertices[1]},
                         .faces = {edge->faces[0], edge->faces[1]},
                         .smooth = edge->smooth},
                        curve};
}

static ortho_hole_wall publish_wall(const HoleWall *wall) {
    return (ortho_hole_wall){wall->diameter,     wall->depth,       wall->thread ? wall->thread : "",
                             wall->thread_depth, wall->faces.count, wall->faces.at};
}

static ortho_hole publish_hole(const Hole *hole) {
    return (ortho_hole){
        .mouth = COORDINATES(hole->mouth),
        .axis = COORDINATES(hole->axis),
        .bore = publish_wall(&hole->bore),
        .through = hole->through,
        .point_angle = hole->point_angle,
        .entry = {publish_wall(&hole->near.counterbore), hole->near.sink_diameter, hole->near.sink_angle},
        .exit = {publish_wall(&hole->far.counterbore), hole->far.sink_diameter, hole->far.sink_angle}};
}

static ortho_departure *publish_marks(Arena *arena, const Conversion *conversion, int solid) {
    Marks marks = conversion_marks(arena, conversion, solid);
    ortho_departure *departures = NEW(arena, ortho_departure, marks.count);
    for (int i = 0; i < marks.count; i++) {
        const Mark *mark = &marks.at[i];
        Texts handles = {0};
        EACH (const int, entity, mark->entities)
            if (*conversion->drawing->entities.at[*entity].handle)
                PUSH(arena, handles, conversion->drawing->entities.at[*entity].handle);
        Vec start = curve_start(&mark->curve), end = curve_end(&mark->curve);
        departures[i] = (ortho_departure){.kind = (ortho_departure_kind)mark->kind,
                                          .view = mark->view,
                                          .start = {start.x, start.y},
                                          .end = {end.x, end.y},
                                          .handle_count = handles.count,
                                          .handles = handles.at,
                                          .message = mark->message};
    }
    return departures;
}

static PublicSolid publish_solid(Arena *arena, const Conversion *conversion, int index) {
    const Solution *solution = &conversion->outcome->solutions.at[index];
    const Solid *solid = &solution->solid;
    PublicSolid made = {.vertices = solid->vertices.at,
                        .faces = NEW(arena, PublicFace, solid->faces.count),
                        .edges = NEW(arena, PublicEdge, solid->edges.count),
                        .departures = publish_marks(arena, conversion, index),
                        .assumptions = conversion_assumptions(arena, conversion, index)};
    for (int i = 0; i < solid->faces.count; i++)
        made.faces[i] = publish_face(arena, &solid->faces.at[i]);
    for (int i = 0; i < solid->edges.count; i++)
        made.edges[i] = publish_edge(&solid->edges.at[i]);
    Holes holes = features_holes(arena, conversion, index);
    made.holes = NEW(arena, ortho_hole, holes.count);
    for (int i = 0; i < holes.count; i++)
        made.holes[i] = publish_hole(&holes.at[i]);
    made.shown = (ortho_solid){.low = COORDINATES(solid->box.low),
                               .high = COORDINATES(solid->box.high),
                               .volume = solid->volume,
                               .area = solid->area,
                               .tolerance = solid->tolerance,
                               .face_count = solid->faces.count,
                               .edge_count = solid->edges.count,
                               .vertex_count = solid->edge_vertex_count,
                               .cavity_count = solid->shell_count - 1,
                               .departure_count = solution->departures.count,
                               .assumption_count = made.assumptions.count,
                               .hole_count = holes.count};
    return made;
}

void result_publish(Result *result) {
    Arena *arena = &result->session.arena;
    const Conversion *conversion = &result->conversion;
    const Outcome *outcome = conversion->outcome;
    result->warnings = conversion_warnings(arena, conversion);
    ortho_result shown = {.warning_count = result->warnings.count};
    if (solid_count(conversion) > 0) {
        shown.solid_count = outcome->solutions.count;
        shown.solution_count = outcome->solution_count;
        shown.count_complete = outcome->count_complete;
        shown.list_complete = outcome->list_complete;
        shown.spot_count = outcome->spots.count;
        result->solids = NEW(arena, PublicSolid, shown.solid_count);
        for (int i = 0; i < shown.solid_count; i++)
            result->solids[i] = publish_solid(arena, conversion, i);
        result->spots = NEW(arena, ortho_spot, shown.spot_count);
        for (int i = 0; i < shown.spot_count; i++) {
            const Spot *spot = &outcome->spots.at[i];
            result->spots[i] =
                (ortho_spot){COORDINATES(spot->box.low), COORDINATES(spot->box.high), spot->choices, spot->complete};
        }
    } else if (outcome) {
        shown.unexplained_count = outcome->unexplained.count;
        result->unexplained = publish_marks(arena, conversion, 0);
    }
    result->shown = shown;
}

static bool within(int index, int count) {
    return index >= 0 && index < count;
}

static const PublicSolid *solid_of(const ortho_solid *shown) {
    return (const PublicSolid *)shown;
}

const ortho_solid *ortho_result_solid(const ortho_result *result, int index) {
    return within(index, result->solid_count) ? &result_of(result)->solids[index].shown : NULL;
}

const ortho_spot *ortho_result_spot(const ortho_result *result, int index) {
    return within(index, result->spot_count) ? &result_of(result)->spots[index] : NULL;
}

const ortho_departure *ortho_result_unexplained(const ortho_result *result, int index) {
    return within(index, result->unexplained_count) ? &result_of(result)->unexplained[index] : NULL;
}

const char *ortho_result_warning(const ortho_result *result, int index) {
    return within(index, result->warning_count) ? result_of(result)->warnings.at[index] : NULL;
}

const ortho_face *ortho_solid_face(const ortho_solid *solid, int index) {
    return within(index, solid->face_count) ? &solid_of(solid)->faces[index].shown : NULL;
}

const ortho_edge *ortho_solid_edge(const ortho_solid *solid, int index) {
    return within(index, solid->edge_count) ? &solid_of(solid)->edges[index].shown : NULL;
}

const double *ortho_solid_vertex(const ortho_solid *solid, int index) {
    return within(index, solid->vertex_count) ? solid_of(solid)->vertices[index].at : NULL;
}

const ortho_departure *ortho_solid_departure(const ortho_solid *solid, int index) {
    return within(index, solid->departure_count) ? &solid_of(solid)->departures[index] : NULL;
}

const ortho_hole *ortho_solid_hole(const ortho_solid *solid, int index) {
    return within(index, solid->hole_count) ? &solid_of(solid)->holes[index] : NULL;
}

const char *ortho_solid_assumption(const ortho_solid *solid, int index) {
    return within(index, solid->assumption_count) ? solid_of(solid)->assumptions.at[index] : NULL;
}

const ortho_loop *ortho_face_loop(const ortho_face *face, int index) {
    return within(index, face->loop_count) ? &((const PublicFace *)face)->loops[index] : NULL;
}

void ortho_edge_point(const ortho_edge *edge, double t, double point[3]) {
    Vec found = curve_point(((const PublicEdge *)edge)->curve, clamp(t, edge->from, edge->to));
    memcpy(point, found.at, sizeof found.at);
}
