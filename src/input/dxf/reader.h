// What the parts of the reader share.
//
// A first pass (structure.c) reads the header and the tables, and bookmarks the blocks. A second (entities.c) walks
// the entities, and reads a block again wherever it is placed.
#ifndef ORTHO_INPUT_DXF_READER_H
#define ORTHO_INPUT_DXF_READER_H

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
    Arena *arena;     // for the drawing
    Arena *scratch;   // until the file is read
    Arena *workspace; // until the entity is read
    Drawing drawing;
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
    bool on_paper; // the entity being read is in paper space
} Reader;

// Where entities are being put, and what they inherit there.
typedef struct {
    Transform map; // to the sheet, which it flattens
    int parent;
    bool concealed; // by an insert that is frozen or invisible
} Placement;

// reader.c: each of these that adds something adds it to the last entity.
void reader_warn(Reader *reader, const char *warning);
void reader_spend(Reader *reader, double entities);
const char *reader_text(Reader *reader, Slice raw);
int reader_layer(Reader *reader, Slice name);
int reader_linetype(Reader *reader, Slice name);
int reader_block(Reader *reader, Slice name);
int reader_last_entity(const Reader *reader);
void reader_check_size(const Reader *reader, double size);
Vec reader_place_point(const Reader *reader, const Transform *map, Vec point);
bool reader_place_curve(Reader *reader, const Transform *map, Curve *curve); // false if nothing is left of it
void reader_add_curve(Reader *reader, const Transform *map, Curve curve, double slack);
bool record_places_block(const Record *record);
Vec record_normal(const Record *record);
Transform object_frame(const Record *record, const Transform *map); // from the record's object coordinates

// structure.c
void read_structure(Reader *reader, Scanner scanner);
void check_expansion(Reader *reader, Block *block); // fails if the block, expanded, would be past a limit

// tables.c
void read_header(Reader *reader);
void read_table_entry(Reader *reader);

// entities.c
typedef enum { MODEL_SPACE, PAPER_SPACE, EITHER_SPACE } Space;
void read_space(Reader *reader, Block *block, Space space);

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
