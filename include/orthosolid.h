// orthosolid: from the orthographic views of a drawing (PDF, DXF or DWG) to the exact solid.
//
// The library never prints, exits or keeps global state, and does not depend on the locale. Calls may run on several
// threads at once, and a result may be read and exported by several. No call that makes an object returns NULL: the
// object says what went wrong. Texts are UTF-8 and never NULL. Lengths are in millimetres, with X to the right in the
// front view, Z up and Y away from the viewer, unless they are said to be in the drawing's own coordinates.
//
// Later releases may add values to enums and members at the end of structs. So start options from their _INIT macro,
// and take the other structs only by the pointers that the library returns.
#ifndef ORTHOSOLID_H
#define ORTHOSOLID_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#pragma GCC visibility push(default)
#endif

#define ORTHO_VERSION "0.1.0"

// The version of the library that is loaded.
const char *ortho_version(void);

// The values are the command's exit statuses.
typedef enum {
    ORTHO_OK = 0,        // the solid is sound, and its views, drawn again, are the drawing's
    ORTHO_NO_SOLID = 1,  // no solid has these views
    ORTHO_BAD_INPUT = 2, // the file cannot be read, or an option makes no sense
    ORTHO_DEPARTS = 3,   // there is a sound solid, but it departs from the drawing
    ORTHO_LIMIT = 4      // a limit of time, memory or size was reached, or the caller cancelled
} ortho_status;

// "ok", "no_solid", "bad_input", "departs" or "limit".
const char *ortho_status_name(ortho_status status);

// ---- Options ----

typedef enum { ORTHO_ANGLE_AUTO, ORTHO_ANGLE_FIRST, ORTHO_ANGLE_THIRD } ortho_angle;
typedef enum { ORTHO_PEN_VISIBLE, ORTHO_PEN_HIDDEN, ORTHO_PEN_CENTRE, ORTHO_PEN_IGNORED } ortho_pen;
typedef enum { ORTHO_MATCH_LAYER, ORTHO_MATCH_LINETYPE } ortho_match;
typedef enum { ORTHO_TRUST_LINES, ORTHO_TRUST_DIMENSIONS } ortho_trust;

// Says what the lines of a layer or a linetype are. A later rule wins. This struct will not grow.
typedef struct {
    ortho_match match;
    ortho_pen pen;
    const char *name; // case does not matter, and * stands for any characters
} ortho_pen_rule;

// Extra work that some formats need to have been done by the build.
enum { ORTHO_KEEP_WIREFRAMES = 1, ORTHO_KEEP_THIRD_VIEW = 2, ORTHO_KEEP_REPORT = 4 };

enum { ORTHO_DEFAULT_SECONDS = 60, ORTHO_DEFAULT_MEGABYTES = 2048 };

// Zero means the default, or what the drawing says.
typedef struct {
    size_t struct_size; // set by ORTHO_OPTIONS_INIT; zero stands for the size in the first release
    const char *name;   // of the part; by default the file's

    ortho_angle angle;
    double millimetres_per_unit;
    double scale;     // drawn over true length: 0.5 for 1:2
    double tolerance; // how inexact the drawing is
    double thickness; // of a plate shown in one view
    const ortho_pen_rule *pen_rules;
    int pen_rule_count;

    int max_solutions; // how many solids to build, best first; one by default
    bool strict;       // rather no solid than one that departs from the drawing
    unsigned keep;     // ORTHO_KEEP_ flags

    // The limits and callbacks also hold for each export and mesh made from the result, on the thread that makes it.
    double time_limit;    // seconds; INFINITY for none
    size_t memory_limit;  // bytes
    size_t max_file_size; // bytes; 512 MB by default
    int max_entities;     // with blocks expanded; a million by default

    // Callbacks run in the C locale. Give both `allocate` and `release`, or neither.
    bool (*progress)(void *context, const char *stage); // called often; returning false cancels
    void *(*allocate)(void *context, size_t bytes);     // aligned as by malloc; may return NULL
    void (*release)(void *context, void *block);
    void *context;

    const char *layout; // of a DXF or DWG file: the name of a layout, or "Model"; case does not matter
    int page;           // of a PDF file, counted from one; by default the page that has the views
    int part;           // of several on one sheet, counted from one
    ortho_trust trust;  // what to follow where a dimension contradicts the lines
} ortho_options;

// clang-format off
#ifdef __cplusplus
#define ORTHO_INIT(Type) ([] { Type made{}; made.struct_size = sizeof made; return made; }())
#else
#define ORTHO_INIT(Type) {.struct_size = sizeof(Type)}
#endif
// clang-format on
#define ORTHO_OPTIONS_INIT ORTHO_INIT(ortho_options)
#define ORTHO_EXPORT_OPTIONS_INIT ORTHO_INIT(ortho_export_options)

// ---- Building ----

typedef struct {
    ortho_status status;
    const char *message; // the cause and the place; empty for ORTHO_OK

    int solid_count;       // how many were built
    double solution_count; // how many the drawing allows: the product of the spots' choices
    bool count_complete;   // false: there may be more
    bool list_complete;    // all of them were built
    int spot_count;
    int unexplained_count; // without a solid: the lines that stand in the way
    int warning_count;
} ortho_result;

// `options` may be NULL. Neither it nor the bytes are needed after the call.
const ortho_result *ortho_build_file(const char *path, const ortho_options *options);
const ortho_result *ortho_build_memory(const void *bytes, size_t size, const ortho_options *options);

// These stop once the views have been looked for. ORTHO_OK then says only that the file could be read.
const ortho_result *ortho_inspect_file(const char *path, const ortho_options *options);
const ortho_result *ortho_inspect_memory(const void *bytes, size_t size, const ortho_options *options);

// Frees everything that was read from the result, but not exports and meshes. NULL is ignored.
void ortho_result_free(const ortho_result *result);

// ---- Reading a result. An index that is out of range gives NULL. ----

typedef struct {
    double low[3], high[3];
    double volume, area;
    double tolerance; // the widest gap between a vertex, its edges and their faces
    int face_count, edge_count, vertex_count, cavity_count;
    int departure_count, assumption_count;
    int hole_count;
} ortho_solid;

typedef enum {
    ORTHO_SURFACE_PLANE,    // through `origin`, with the normal `axis`
    ORTHO_SURFACE_CYLINDER, // `radius` about the axis through `origin`
    ORTHO_SURFACE_CONE,     // from the apex `origin` along `axis`, at `angle` (radians) to it
    ORTHO_SURFACE_SPHERE,   // `radius` about `origin`
    ORTHO_SURFACE_TORUS,    // a circle of `radius`, centred `major_radius` from the axis, revolved
    ORTHO_SURFACE_SWEPT     // an ellipse or a spline, moved along `axis`
} ortho_surface_kind;

typedef struct {
    ortho_surface_kind kind;
    double origin[3], axis[3];
    double radius, major_radius, angle;
    bool reversed; // the surface's own normal points into the material, as in a hole
    int shell;     // zero for the outside, then one for each cavity
    double area;
    int loop_count; // the outer one first
} ortho_face;

// Seen from outside, a loop has its face on the left.
typedef struct {
    int edge_count;
    const int *edges;
    const bool *reversed; // for each: the loop runs from the edge's end to its start
} ortho_loop;

typedef enum {
    ORTHO_CURVE_LINE,    // origin + t u
    ORTHO_CURVE_CIRCLE,  // origin + u cos t + v sin t
    ORTHO_CURVE_ELLIPSE, // likewise
    ORTHO_CURVE_SPLINE   // any other curve; ortho_edge_point gives its points
} ortho_curve_kind;

typedef struct {
    ortho_curve_kind kind;
    double origin[3], u[3], v[3];
    double from, to; // the range of t
    int vertices[2]; // at its start and end
    int faces[2];    // to its left and right, seen from outside; the same on a seam
    bool smooth;     // the faces are tangent along it
} ortho_edge;

typedef enum {
    ORTHO_DEPARTURE_MISSING,     // the solid shows a line that the drawing lacks
    ORTHO_DEPARTURE_UNEXPLAINED, // the drawing has a line that the solid does not show
    ORTHO_DEPARTURE_SHOULD_HIDE, // drawn visible, but hidden in the solid
    ORTHO_DEPARTURE_SHOULD_SHOW, // drawn hidden, but visible in the solid
    ORTHO_DEPARTURE_HATCH,       // the hatch and the solid's material disagree
    ORTHO_DEPARTURE_CALLOUT      // a hole lacks a depth or a face that its callout states
} ortho_departure_kind;

typedef struct {
    ortho_departure_kind kind;
    const char *view;        // "front"
    double start[2], end[2]; // in the drawing's own coordinates
    int handle_count;
    const char *const *handles; // of the entities drawn there
    const char *message;
} ortho_departure;

// A cylinder of a hole.
typedef struct {
    double diameter;
    double depth;        // from its end of the hole
    const char *thread;  // "M6x1 - 6H"; empty if it is not tapped
    double thread_depth; // zero if the thread runs through, or the drawing does not say
    int face_count;
    const int *faces;
} ortho_hole_wall;

// What widens a hole at one end. Zero where there is none.
typedef struct {
    ortho_hole_wall counterbore;
    double countersink_diameter, countersink_angle; // in radians, from side to side
} ortho_hole_end;

typedef struct {
    double mouth[3], axis[3]; // the axis points into the material
    ortho_hole_wall bore;     // the narrowest cylinder; in a through hole its depth reaches the other mouth
    bool through;
    double point_angle;         // of a blind hole's cone, from side to side; zero if it has none
    ortho_hole_end entry, exit; // at the mouth, and at the other end of a through hole
} ortho_hole;

// A place where the drawing allows several shapes, whatever is chosen elsewhere.
typedef struct {
    double low[3], high[3];
    int choices;
    bool complete; // false: there are at least that many
} ortho_spot;

const ortho_solid *ortho_result_solid(const ortho_result *result, int index);
const ortho_spot *ortho_result_spot(const ortho_result *result, int index);
const ortho_departure *ortho_result_unexplained(const ortho_result *result, int index);
const char *ortho_result_warning(const ortho_result *result, int index);

const ortho_face *ortho_solid_face(const ortho_solid *solid, int index);
const ortho_edge *ortho_solid_edge(const ortho_solid *solid, int index);
const double *ortho_solid_vertex(const ortho_solid *solid, int index); // x, y, z
const ortho_departure *ortho_solid_departure(const ortho_solid *solid, int index);
const char *ortho_solid_assumption(const ortho_solid *solid, int index);
const ortho_hole *ortho_solid_hole(const ortho_solid *solid, int index);

const ortho_loop *ortho_face_loop(const ortho_face *face, int index);
void ortho_edge_point(const ortho_edge *edge, double t, double point[3]);

// ---- Exporting ----

typedef enum {
    ORTHO_FORMAT_STEP,
    ORTHO_FORMAT_STL,
    ORTHO_FORMAT_3MF,
    ORTHO_FORMAT_OBJ,
    ORTHO_FORMAT_GLB,
    ORTHO_FORMAT_PNG,            // a small shaded picture of the solid
    ORTHO_FORMAT_JSON,           // all that is known; works on any result
    ORTHO_FORMAT_SUMMARY,        // the same in a few lines of text
    ORTHO_FORMAT_REPORT,         // HTML; needs ORTHO_KEEP_REPORT, and works on a failure too
    ORTHO_FORMAT_SHEET_SVG,      // the drawing, coloured by what each line was taken for
    ORTHO_FORMAT_MARKED_DXF,     // the drawing, with departures and unexplained lines in red
    ORTHO_FORMAT_WIREFRAME_DXF,  // needs ORTHO_KEEP_WIREFRAMES
    ORTHO_FORMAT_WIREFRAME_JSON, // likewise
    ORTHO_FORMAT_THIRD_VIEW_DXF  // needs ORTHO_KEEP_THIRD_VIEW
} ortho_format;

typedef enum { ORTHO_STAGE_FINAL, ORTHO_STAGE_HYBRID, ORTHO_STAGE_PSEUDO } ortho_stage;

typedef struct {
    size_t struct_size; // set by ORTHO_EXPORT_OPTIONS_INIT; zero stands for the size in the first release
    int solid;          // which one; zero is the best
    ortho_stage stage;  // of a wireframe
    double chord;       // how far a mesh may lie from the faces; by default 1/2000 of the solid's diagonal
} ortho_export_options;

typedef struct {
    ortho_status status; // ORTHO_OK if there are bytes
    const char *message;
    const char *bytes; // followed by a zero byte
    size_t size;
} ortho_output;

// A closed mesh: neighbouring triangles share their points, also across edges.
typedef struct {
    ortho_status status; // ORTHO_OK if there is a mesh
    const char *message;
    int point_count, triangle_count;
    const double *points;      // x, y, z for each
    const uint32_t *triangles; // three points for each, anticlockwise from outside
    const float *normals;      // the face's own x, y, z, for each corner of each triangle
    const int *faces;          // for each triangle
} ortho_mesh;

// `options` may be NULL.
const ortho_output *ortho_export(const ortho_result *result, ortho_format format, const ortho_export_options *options);
const ortho_mesh *ortho_triangulate(const ortho_result *result, const ortho_export_options *options);

void ortho_output_free(const ortho_output *output);
void ortho_mesh_free(const ortho_mesh *mesh);

#if defined(__GNUC__)
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
