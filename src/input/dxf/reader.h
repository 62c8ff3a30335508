// What the parts of the reader share.
//
// A first pass (structure.c) reads the header and the tables, and bookmarks the blocks. A second (entities.c) walks the
// entities of the space that layouts.c chooses, and reads a block or the model again wherever it is placed. Last,
// masks.c takes out what cannot be seen.
#ifndef ORTHO_INPUT_DXF_READER_H
#define ORTHO_INPUT_DXF_READER_H

#include "base/table.h"
#include "drawing/clip.h"
#include "input/dxf/format.h"
#include "input/dxf/nurbs.h"
#include "input/dxf/read.h"
#include "input/dxf/syntax/encoding.h"
#include "input/dxf/syntax/names.h"
#include "input/dxf/syntax/record.h"

typedef struct {
    int block, line;
    double copies;
} BlockUse;

// Also the ENTITIES section, which is a block without a name.
typedef struct {
    bool defined, external;
    Slice path;    // of the file that an external one refers to
    Handle record; // its entry in the table of blocks
    Scanner start;
    Vec base;
    ARRAY(BlockUse) uses;
    double weight; // in entities; once it is weighed, with the blocks that it places
    int depth;     // of the nesting within it, once it is weighed; -1 meanwhile
} Block;

// The variables that shape a dimension's text.
typedef struct {
    double factor, rounding; // DIMLFAC, DIMRND
    Slice pattern;           // DIMPOST
    int notation, decimals, tolerance_decimals;
    bool tolerances, limits;
    double plus, minus;
} DimensionStyle;
#define PLAIN_DIMENSIONS ((DimensionStyle){.factor = 1, .decimals = 4, .tolerance_decimals = 4})

typedef struct {
    double width_factor;
    bool symbol_font;
} TextStyle;

typedef struct {
    Slice name;
    int tab;
    Handle block_record;
} LayoutName;

// The tables go from a handle to an index plus one.
typedef struct {
    ARRAY(LayoutName) layouts;
    ARRAY(Handle) targets;
    Table entries, ranks;  // into `targets`: a dictionary's entry for clipping; an entity's place in the draw order
    Polygons clip_borders; // in their blocks' coordinates
    Table filters;         // into `clip_borders`
} Objects;

typedef struct {
    int line;         // of its record
    Vec centre, size; // on the paper
    Vec view_centre, direction, target;
    double scale, twist;
    bool active;
    Handle border; // of the entity that gives its shape, if it is no rectangle
    Table frozen;  // by layer plus one
} Viewport;

// A layout.
typedef struct {
    const char *name;
    int tab;
    bool current; // its entities are in the ENTITIES section
    Block *block; // or here; may be NULL
    int own_entities, viewport_records;
    bool states_activity;
    ARRAY(Viewport) viewports; // those that show the model
} Paper;

// A region outside which a viewport or a clipped block shows nothing.
typedef struct {
    ClipRegion region;
    int outer;     // the window that it lies in
    Handle border; // as a viewport's
} Window;
enum { WINDOW_OPEN = -1, WINDOW_SHUT = -2 }; // in place of an index: all is seen, or nothing

typedef struct {
    Box box;
    ClipRegion region;
    int entity, window;
    bool backing; // it only keeps a text legible
} Wipeout;

typedef struct {
    ARRAY(Window) windows;
    ARRAY(Wipeout) wipeouts;
    Ints entity_windows;
} Masks;

// Where the entities lie in space.
typedef struct {
    Vecs chords; // unit vectors
    Vec facing;  // the sum of their normals
} Survey;

typedef struct {
    Arena *arena;     // for the drawing
    Arena *scratch;   // until the file is read
    Arena *workspace; // until the entity is read
    Drawing file;     // what all its sheets share
    Drawing drawing;  // the sheet being read
    Masks masks;
    Survey survey;
    Record record; // the one being read
    Decoder decoder;
    int max_entities, spent;

    Names layer_names, linetype_names; // numbered as in the drawing
    Names block_names, dimension_style_names, text_style_names, unread_types;
    ARRAY(Block) blocks;
    ARRAY(Block) sections;
    ARRAY(DimensionStyle) dimension_styles;
    DimensionStyle header_style;
    ARRAY(TextStyle) text_styles;
    const char *entity_type; // the one being read
    int entity_line;
    bool on_paper;

    Table layer_handles; // to the layer plus one
    Objects objects;
    bool has_paper_entities, has_wipeouts;

    bool oversize;     // the failure in hand is of one entity, and no limit of the run
    Failure fault;     // of the first entity that was left out
    const char *cause; // likewise
} Reader;

// Where entities are being put, and what they inherit there.
typedef struct {
    Transform map; // to the sheet, with Z toward the viewer
    int parent, window;
    bool concealed; // by an insert that is frozen
    bool on_paper;
    const Paper *paper;  // whose viewports are to show the model; NULL within a block
    const Table *frozen; // the viewport's layers; may be NULL
} Placement;

// Calls `read`. If that finds a fault in the file, warns that the `thing` is left out, and returns false.
bool reader_attempt(Reader *reader, const char *thing, void (*read)(Reader *reader, void *data), void *data);

// reader.c: each of these that adds something adds it to the last entity.
void reader_warn(Reader *reader, const char *warning);
void reader_omit(Reader *reader, const char *warning); // of something that the sheet shows
void reader_spend(Reader *reader, double entities);
const char *reader_text(Reader *reader, Slice raw);
int reader_layer(Reader *reader, Slice name);
int reader_linetype(Reader *reader, Slice name);
int reader_block(Reader *reader, Slice name);
int reader_last_entity(const Reader *reader);
void reader_check_size(Reader *reader, double size);
Vec reader_place_point(Reader *reader, const Transform *map, Vec point);
bool reader_place_curve(Reader *reader, const Transform *map, Curve *curve); // false if nothing is left of it
void reader_add_curve(Reader *reader, const Transform *map, Curve curve, double slack);
void drawing_add_curve(Arena *arena, Drawing *drawing, DrawnCurve drawn);
bool record_places_block(const Record *record);
bool record_on_paper(const Record *record);
Vec record_normal(const Record *record);
Transform object_frame(const Record *record, const Transform *map); // from the record's object coordinates

// structure.c
void read_structure(Reader *reader, Scanner scanner, bool layout_wanted);
void check_expansion(Reader *reader, Block *block); // fails if the block, expanded, would be past a limit

// tables.c
void read_header(Reader *reader);
void read_table_entry(Reader *reader);

// entities.c
typedef enum { MODEL_SPACE, PAPER_SPACE, EITHER_SPACE } Space;
bool next_entity(Reader *reader, Scanner *scanner, Space space); // into the reader's record; false at the block's end
void read_space(Reader *reader, Block *block, Space space, const Placement *placement);

// objects.c: the last two are about the reader's record.
void read_objects(Reader *reader, Scanner scanner);
const Vecs *clip_border_of_insert(const Reader *reader); // may be NULL
Handle draw_rank(const Reader *reader);

// layouts.c
Drawing read_sheet(Reader *reader, const char *layout); // NULL for the likeliest
void read_model(Reader *reader, const Placement *placement);

// viewports.c
void paper_add_viewport(Reader *reader, Paper *paper);
void paper_drop_inactive_viewports(Paper *paper);
Transform paper_to_model_size(Run *run, const Paper *paper); // undoes the scale and the shift of its main viewport
void place_viewport(Reader *reader, const Placement *on_paper);

// masks.c
int open_window(Reader *reader, const Placement *placement, const Vecs *outline, Handle border);
void read_wipeout(Reader *reader, const Transform *map);
void apply_masks(Reader *reader);

// plane.c
void survey_curve(Reader *reader, const Transform *map, const Curve *curve);
void survey_facing(Reader *reader, const Transform *map, EntityKind kind);
bool survey_plane(const Survey *survey, Transform *axes); // false if it is parallel to XY, or there is none

// curves.c
void read_line(Reader *reader, const Transform *map);
void read_circle(Reader *reader, const Transform *map);
void read_arc(Reader *reader, const Transform *map);
void read_ellipse(Reader *reader, const Transform *map);
void read_spline(Reader *reader, const Transform *map);
void read_light_polyline(Reader *reader, const Transform *map);
void read_polyline(Reader *reader, const Transform *map, Scanner *vertices);
Curves reader_nurbs_curves(Reader *reader, Arena *arena, Nurbs *nurbs); // fails unless the spline is sound
Curve bulged_segment(Vec from, Vec to, double bulge);
double sweep_between(double from, double to); // counterclockwise, in (0, TAU] unless the two are equal

// annotation.c
void read_text(Reader *reader, const Transform *map);
void read_paragraph(Reader *reader, const Transform *map);
const char *reader_plain_text(Reader *reader, Slice raw, bool paragraph, bool symbol_font);
void label_drawn_sign(Reader *reader, int insert, const Transform *map); // if its block, just placed, is named as one
void read_leader(Reader *reader, const Transform *map);
void read_multileader(Reader *reader, const Transform *map);
void read_fill(Reader *reader, const Transform *map);

// dimensions.c
void dimension_style_set(DimensionStyle *style, int variable, const Record *record, const Group *value);
void read_dimension(Reader *reader, const Transform *map);
void dimension_take_text(Reader *reader, int dimension, int first_label); // from the labels of its picture, if any

// hatch.c
void read_hatch(Reader *reader, const Transform *map);

static inline double radians(double degrees) {
    return fmod(degrees, 720) * (PI / 180);
}

// Whether a block's name is the word after a star, or in R12 a dollar, and perhaps goes on with a number.
static inline bool is_reserved(Slice name, const char *word) {
    return name.length > 0 && (*name.at == '*' || *name.at == '$') &&
           slice_starts((Slice){name.at + 1, name.length - 1}, word);
}

static inline Vec heading(double degrees) {
    return vec(cos(radians(degrees)), sin(radians(degrees)), 0);
}

// As it lies on the sheet.
static inline Vec place_direction(const Transform *map, Vec direction) {
    return vec_flatten(transform_direction(map, direction), 2);
}

// The inverse of a rotation.
static inline Transform transposed(const Transform *axes) {
    return (Transform){vec(axes->x.x, axes->y.x, axes->z.x), vec(axes->x.y, axes->y.y, axes->z.y),
                       vec(axes->x.z, axes->y.z, axes->z.z), vec(0, 0, 0)};
}

#endif
