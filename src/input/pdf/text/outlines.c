#include "input/pdf/text/outlines.h"

#include "base/loading.h"
#include "base/table.h"
#include "input/pdf/text/unicode.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#define FREETYPE_LIBRARY "libfreetype.so.6"

#define FREETYPE_FUNCTIONS(X)                                                                                          \
    X(FT_Init_FreeType)                                                                                                \
    X(FT_Done_FreeType)                                                                                                \
    X(FT_New_Memory_Face)                                                                                              \
    X(FT_Set_Charmap)                                                                                                  \
    X(FT_Get_Char_Index)                                                                                               \
    X(FT_Get_First_Char)                                                                                               \
    X(FT_Get_Next_Char)                                                                                                \
    X(FT_Get_Name_Index)                                                                                               \
    X(FT_Load_Glyph)                                                                                                   \
    X(FT_Outline_Decompose)

enum { CHORDS_PER_CURVE = 6, SYMBOL_PAGE = 0xF000, LAST_CHARACTER = 0xFFFF };

#define DECLARE(name) __typeof__(name) *name;
struct FreeType {
    Arena *arena;
    FT_Library library;
    FREETYPE_FUNCTIONS(DECLARE)
};

struct Typeface {
    FreeType *freetype;
    FT_Face face;
    Table characters; // by glyph
    bool inverted;
};

// The faces go with it.
static void finish(void *data) {
    const FreeType *freetype = data;
    freetype->FT_Done_FreeType(freetype->library);
}

FreeType *pdf_freetype_open(Arena *arena) {
    FreeType *freetype = NEW(arena, FreeType, 1);
    freetype->arena = arena;
    void *library = library_open(arena, FREETYPE_LIBRARY);
    const char *need = "the fonts of a PDF need " FREETYPE_LIBRARY;
#define LOOK_UP(name) library_look_up(arena, library, #name, &freetype->name, need);
    FREETYPE_FUNCTIONS(LOOK_UP)
    void **started = arena_guard(arena, finish);
    if (freetype->FT_Init_FreeType(&freetype->library))
        run_fail(arena->run, FAILURE_LIMIT, "out of memory");
    *started = freetype;
    return freetype;
}

Typeface *pdf_typeface_open(FreeType *freetype, PdfBytes program) {
    Typeface *typeface = NEW(freetype->arena, Typeface, 1);
    typeface->freetype = freetype;
    if (freetype->FT_New_Memory_Face(freetype->library, program.at, (FT_Long)program.count, 0, &typeface->face))
        return NULL;
    return typeface->face->units_per_EM ? typeface : NULL;
}

static bool select_map(const Typeface *typeface, FT_Encoding encoding) {
    for (int i = 0; i < typeface->face->num_charmaps; i++)
        if (typeface->face->charmaps[i]->encoding == encoding)
            return !typeface->freetype->FT_Set_Charmap(typeface->face, typeface->face->charmaps[i]);
    return false;
}

unsigned pdf_typeface_find(const Typeface *typeface, const char *name, uint32_t character, unsigned code) {
    const struct {
        FT_Encoding encoding;
        FT_ULong code;
    } tries[] = {{FT_ENCODING_UNICODE, character}, {FT_ENCODING_MS_SYMBOL, SYMBOL_PAGE + code},
                 {FT_ENCODING_MS_SYMBOL, code},    {FT_ENCODING_APPLE_ROMAN, code},
                 {FT_ENCODING_ADOBE_CUSTOM, code}, {FT_ENCODING_ADOBE_STANDARD, code},
                 {FT_ENCODING_UNICODE, code}};
    unsigned glyph = name ? typeface->freetype->FT_Get_Name_Index(typeface->face, name) : 0;
    for (int i = 0; i < LENGTH(tries) && !glyph; i++)
        if (select_map(typeface, tries[i].encoding))
            glyph = typeface->freetype->FT_Get_Char_Index(typeface->face, tries[i].code);
    return glyph;
}

uint32_t pdf_typeface_character(Typeface *typeface, unsigned glyph) {
    FreeType *freetype = typeface->freetype;
    if (!typeface->inverted &&
        (select_map(typeface, FT_ENCODING_UNICODE) || select_map(typeface, FT_ENCODING_MS_SYMBOL))) {
        FT_UInt index = 0;
        for (FT_ULong character = freetype->FT_Get_First_Char(typeface->face, &index);
             index && character <= LAST_CHARACTER;
             character = freetype->FT_Get_Next_Char(typeface->face, character, &index)) {
            run_poll(freetype->arena->run);
            int *known = table_at(freetype->arena, &typeface->characters, key_with(0, index));
            *known = *known ? *known : (int)character;
        }
    }
    typeface->inverted = true;
    return (uint32_t)table_get(&typeface->characters, key_with(0, glyph));
}

// FreeType calls back with the pieces of an outline. No jump may leave it, so all room is taken beforehand.
typedef struct {
    Polygons loops;
    Vec *next;
    double scale;
} Tracing;

static Vec point_of(const Tracing *tracing, const FT_Vector *point) {
    return vec((double)point->x * tracing->scale, (double)point->y * tracing->scale, 0);
}

static void add_point(Tracing *tracing, Vec point) {
    Vecs *loop = &LAST(tracing->loops);
    if (loop->count && vec_distance(LAST(*loop), point) == 0)
        return;
    *tracing->next++ = point;
    loop->capacity = ++loop->count;
}

static int line_to(const FT_Vector *to, void *data) {
    add_point(data, point_of(data, to));
    return 0;
}

static int move_to(const FT_Vector *to, void *data) {
    Tracing *tracing = data;
    tracing->loops.at[tracing->loops.count++] = (Vecs){.at = tracing->next};
    return line_to(to, data);
}

static void add_bezier(Tracing *tracing, Vec first, Vec second, Vec end) {
    Vec start = tracing->next[-1];
    for (int i = 1; i < CHORDS_PER_CURVE; i++) {
        double t = (double)i / CHORDS_PER_CURVE;
        Vec a = vec_mix(start, first, t), b = vec_mix(first, second, t), c = vec_mix(second, end, t);
        add_point(tracing, vec_mix(vec_mix(a, b, t), vec_mix(b, c, t), t));
    }
    add_point(tracing, end);
}

static int conic_to(const FT_Vector *control, const FT_Vector *to, void *data) {
    Tracing *tracing = data;
    Vec middle = point_of(tracing, control), end = point_of(tracing, to);
    add_bezier(tracing, vec_mix(middle, tracing->next[-1], 1.0 / 3), vec_mix(middle, end, 1.0 / 3), end);
    return 0;
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to, void *data) {
    add_bezier(data, point_of(data, first), point_of(data, second), point_of(data, to));
    return 0;
}

bool pdf_typeface_outline(const Typeface *typeface, unsigned glyph, Polygons *loops) {
    static const FT_Outline_Funcs TRACERS = {move_to, line_to, conic_to, cubic_to, 0, 0};
    FreeType *freetype = typeface->freetype;
    FT_Face face = typeface->face;
    if (freetype->FT_Load_Glyph(face, glyph, FT_LOAD_NO_SCALE) || face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
        return false;
    FT_Outline *outline = &face->glyph->outline;
    Tracing tracing = {.loops = {.at = NEW(freetype->arena, Vecs, outline->n_contours)},
                       .next =
                           NEW(freetype->arena, Vec, (outline->n_points + 2 * outline->n_contours) * CHORDS_PER_CURVE),
                       .scale = 1.0 / face->units_per_EM};
    if (freetype->FT_Outline_Decompose(outline, &TRACERS, &tracing))
        return false;
    *loops = (Polygons){0};
    EACH (Vecs, loop, tracing.loops)
        if (--loop->count >= 3) // the last point is the first
            PUSH(freetype->arena, *loops, *loop);
    return true;
}
