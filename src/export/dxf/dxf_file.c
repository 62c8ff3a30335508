// The header, tables, blocks and objects of a DXF file that is being written.
#include "export/dxf/dxf_groups.h"

#include "base/tolerance.h"

#include <strings.h>

static const double VIEW_MARGIN = 1.15, VIEW_ASPECT = 1.5;
static const char *const STANDARD_LINETYPES[] = {"ByBlock", "ByLayer", "Continuous"};
static const char *const SPACES[] = {"*Model_Space", "*Paper_Space"};

int dxf_units_code(double millimetres_per_unit) {
    static const double MILLIMETRES[] = {
        [1] = 25.4, [2] = 304.8, [4] = 1, [5] = 10, [6] = 1000, [9] = 0.0254, [13] = 0.001};
    for (int code = 0; code < LENGTH(MILLIMETRES); code++)
        if (fabs(millimetres_per_unit - MILLIMETRES[code]) < ROUNDING * MILLIMETRES[code])
            return code;
    return 0;
}

static bool define(Arena *arena, Texts *names, const char *name) {
    const char *legal = legal_name(arena, name);
    run_poll(arena->run);
    for (int i = 0; i < names->count; i++)
        if (strcasecmp(names->at[i], legal) == 0)
            return false;
    PUSH(arena, *names, legal);
    return true;
}

static void begin_record(Groups to, const char *type, int handle, int table, const char *subclass) {
    begin_object(to, type, handle, table, "AcDbSymbolTableRecord");
    emit_text(to, 100, subclass);
}

static void add_linetype_record(DxfFile *file, const char *name, const double *pattern, int count) {
    enum { ALIGNMENT = 'A' };
    if (!define(file->arena, &file->linetype_names, name))
        return;
    double length = 0;
    for (int i = 0; i < count; i++)
        length += fabs(pattern[i]);
    Groups to = {file, &file->linetypes};
    begin_record(to, "LTYPE", new_handle(file), HANDLE_LINETYPES, "AcDbLinetypeTableRecord");
    emit_name(to, 2, name);
    emit_integer(to, 70, 0);
    emit_text(to, 3, "");
    emit_integer(to, 72, ALIGNMENT);
    emit_integer(to, 73, count);
    emit_real(to, 40, length);
    for (int i = 0; i < count; i++) {
        emit_real(to, 49, pattern[i]);
        emit_integer(to, 74, 0);
    }
}

static void add_standard_linetypes(DxfFile *file) {
    for (int i = 0; i < LENGTH(STANDARD_LINETYPES); i++)
        add_linetype_record(file, STANDARD_LINETYPES[i], NULL, 0);
}

void dxf_add_linetype(DxfFile *file, const char *name, const double *pattern, int count) {
    add_standard_linetypes(file);
    add_linetype_record(file, name, pattern, count);
}

void dxf_add_layer(DxfFile *file, const char *name, int colour, const char *linetype, int lineweight) {
    if (!define(file->arena, &file->layer_names, name))
        return;
    Groups to = {file, &file->layers};
    begin_record(to, "LAYER", new_handle(file), HANDLE_LAYERS, "AcDbLayerTableRecord");
    emit_name(to, 2, name);
    emit_integer(to, 70, 0);
    emit_integer(to, 62, colour > 0 && colour < COLOUR_BY_LAYER ? colour : COLOUR_BLACK);
    emit_name(to, 6, linetype ? linetype : "Continuous");
    emit_integer(to, 370, lineweight);
    emit_handle(to, 390, HANDLE_PLOT_STYLE);
}

static void begin_section(Groups to, const char *name) {
    emit_text(to, 0, "SECTION");
    emit_text(to, 2, name);
}

static void begin_table(Groups to, const char *name, int handle, int count) {
    emit_text(to, 0, "TABLE");
    emit_text(to, 2, name);
    emit_handle(to, 5, handle);
    emit_handle(to, 330, 0);
    emit_text(to, 100, "AcDbSymbolTable");
    emit_integer(to, 70, count);
}

static void add_table(Groups to, const char *name, int handle, int count, Text records) {
    begin_table(to, name, handle, count);
    text_append(to.file->arena, to.text, records.at, records.count);
    if (strcmp(name, "DIMSTYLE") == 0)
        emit_text(to, 100, "AcDbDimStyleTable");
    emit_text(to, 0, "ENDTAB");
}

// Leaves the record open for more groups; the table must still be ended.
static void begin_table_of_one(Groups to, const char *type, const char *subclass, const char *name) {
    int table = new_handle(to.file);
    begin_table(to, type, table, 1);
    begin_record(to, type, new_handle(to.file), table, subclass);
    emit_text(to, 2, name);
    emit_integer(to, 70, 0);
}

// So that the file opens with everything in sight.
static void add_viewport(Groups to) {
    Vec span = box_span(to.file->extent);
    double height = VIEW_MARGIN * greater(span.y, span.x / VIEW_ASPECT);
    begin_table_of_one(to, "VPORT", "AcDbViewportTableRecord", "*Active");
    emit_point(to, 10, vec(0, 0, 0), 2);
    emit_point(to, 11, vec(1, 1, 0), 2);
    emit_point(to, 12, box_middle(to.file->extent), 2);
    emit_point(to, 16, vec_axis(2), 3);
    emit_real(to, 40, height > 0 ? height : 1);
    emit_real(to, 41, VIEW_ASPECT);
    emit_text(to, 0, "ENDTAB");
}

static void add_tables(Groups to) {
    DxfFile *file = to.file;
    add_standard_linetypes(file);
    dxf_add_layer(file, "0", COLOUR_BLACK, NULL, LINEWEIGHT_DEFAULT);
    begin_section(to, "TABLES");
    add_viewport(to);
    add_table(to, "LTYPE", HANDLE_LINETYPES, file->linetype_names.count, file->linetypes);
    add_table(to, "LAYER", HANDLE_LAYERS, file->layer_names.count, file->layers);
    begin_table_of_one(to, "STYLE", "AcDbTextStyleTableRecord", "Standard");
    emit_real(to, 40, 0);
    emit_real(to, 41, 1);
    emit_text(to, 3, "txt");
    emit_text(to, 0, "ENDTAB");
    add_table(to, "VIEW", new_handle(file), 0, (Text){0});
    add_table(to, "UCS", new_handle(file), 0, (Text){0});
    begin_table_of_one(to, "APPID", "AcDbRegAppTableRecord", "ACAD");
    emit_text(to, 0, "ENDTAB");
    add_table(to, "DIMSTYLE", new_handle(file), 0, (Text){0});
    int blocks = new_handle(file);
    begin_table(to, "BLOCK_RECORD", blocks, LENGTH(SPACES));
    for (int i = 0; i < LENGTH(SPACES); i++) {
        begin_record(to, "BLOCK_RECORD", HANDLE_MODEL_SPACE + i, blocks, "AcDbBlockTableRecord");
        emit_text(to, 2, SPACES[i]);
    }
    emit_text(to, 0, "ENDTAB");
    emit_text(to, 0, "ENDSEC");
}

static void add_blocks(Groups to) {
    begin_section(to, "BLOCKS");
    for (int i = 0; i < LENGTH(SPACES); i++) {
        begin_object(to, "BLOCK", new_handle(to.file), HANDLE_MODEL_SPACE + i, "AcDbEntity");
        emit_text(to, 8, "0");
        emit_text(to, 100, "AcDbBlockBegin");
        emit_text(to, 2, SPACES[i]);
        emit_integer(to, 70, 0);
        emit_point(to, 10, vec(0, 0, 0), 3);
        emit_text(to, 3, SPACES[i]);
        emit_text(to, 1, "");
        begin_object(to, "ENDBLK", new_handle(to.file), HANDLE_MODEL_SPACE + i, "AcDbEntity");
        emit_text(to, 8, "0");
        emit_text(to, 100, "AcDbBlockEnd");
    }
    emit_text(to, 0, "ENDSEC");
}

static void add_objects(Groups to) {
    begin_section(to, "OBJECTS");
    begin_object(to, "DICTIONARY", HANDLE_ROOT, 0, "AcDbDictionary");
    emit_text(to, 3, "ACAD_GROUP");
    emit_handle(to, 350, HANDLE_GROUPS);
    emit_text(to, 3, "ACAD_PLOTSTYLENAME");
    emit_handle(to, 350, HANDLE_PLOT_STYLES);
    begin_object(to, "DICTIONARY", HANDLE_GROUPS, HANDLE_ROOT, "AcDbDictionary");
    begin_object(to, "ACDBDICTIONARYWDFLT", HANDLE_PLOT_STYLES, HANDLE_ROOT, "AcDbDictionary");
    emit_text(to, 3, "Normal");
    emit_handle(to, 350, HANDLE_PLOT_STYLE);
    emit_text(to, 100, "AcDbDictionaryWithDefault");
    emit_handle(to, 340, HANDLE_PLOT_STYLE);
    begin_object(to, "ACDBPLACEHOLDER", HANDLE_PLOT_STYLE, HANDLE_PLOT_STYLES, NULL);
    emit_text(to, 0, "ENDSEC");
}

static void add_header(Groups to) {
    begin_section(to, "HEADER");
    emit_text(to, 9, "$ACADVER");
    emit_text(to, 1, "AC1015");
    emit_text(to, 9, "$DWGCODEPAGE");
    emit_text(to, 3, "ANSI_1252");
    emit_text(to, 9, "$EXTMIN");
    emit_point(to, 10, to.file->extent.low, 3);
    emit_text(to, 9, "$EXTMAX");
    emit_point(to, 10, to.file->extent.high, 3);
    emit_text(to, 9, "$INSUNITS");
    emit_integer(to, 70, dxf_units_code(to.file->millimetres_per_unit));
    emit_text(to, 9, "$HANDSEED");
    emit_handle(to, 5, new_handle(to.file));
    emit_text(to, 0, "ENDSEC");
}

void dxf_finish(DxfFile *file, Text *out) {
    // The header gives the first free handle, so it is made last.
    Text tables = {0};
    add_tables((Groups){file, &tables});
    add_blocks((Groups){file, &tables});

    Groups to = {file, out};
    add_header(to);
    begin_section(to, "CLASSES");
    emit_text(to, 0, "ENDSEC");
    text_append(file->arena, out, tables.at, tables.count);
    begin_section(to, "ENTITIES");
    text_append(file->arena, out, file->entities.at, file->entities.count);
    emit_text(to, 0, "ENDSEC");
    add_objects(to);
    emit_text(to, 0, "EOF");
}
