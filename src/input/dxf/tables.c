// The header's variables, and the tables of layers, linetypes and styles.
#include "input/dxf/reader.h"
#include "input/dxf/syntax/markup.h"

enum { LAYER_FROZEN = 1 };

// By the value of $INSUNITS.
static const struct {
    const char *name;
    double millimetres;
} UNITS[] = {{"", 0},
             {"inches", 25.4},
             {"feet", 304.8},
             {"miles", 1609344},
             {"millimetres", 1},
             {"centimetres", 10},
             {"metres", 1e3},
             {"kilometres", 1e6},
             {"microinches", 25.4e-6},
             {"mils", 25.4e-3},
             {"yards", 914.4},
             {"angstroms", 1e-7},
             {"nanometres", 1e-6},
             {"micrometres", 1e-3},
             {"decimetres", 1e2},
             {"decametres", 1e4},
             {"hectometres", 1e5},
             {"gigametres", 1e12},
             {"astronomical units", 1.495978707e14},
             {"light years", 9.4607304725808e18},
             {"parsecs", 3.0856775814913673e19},
             {"US survey feet", 1200e3 / 3937},
             {"US survey inches", 100e3 / 3937},
             {"US survey yards", 3600e3 / 3937},
             {"US survey miles", 6336e6 / 3937}};

static const char *release_of(Reader *reader, Slice version) {
    static const char *const RELEASES[][2] = {
        {"AC1006", "R10"},   {"AC1009", "R12"},   {"AC1012", "R13"},   {"AC1014", "R14"},   {"AC1015", "R2000"},
        {"AC1018", "R2004"}, {"AC1021", "R2007"}, {"AC1024", "R2010"}, {"AC1027", "R2013"}, {"AC1032", "R2018"}};
    for (int i = 0; i < LENGTH(RELEASES); i++)
        if (slice_is(version, RELEASES[i][0]))
            return RELEASES[i][1];
    return reader_text(reader, version);
}

static void set_units(Reader *reader, int units) {
    if (units < 0 || units >= LENGTH(UNITS)) {
        reader_warn(reader, arena_format(reader->scratch, "$INSUNITS is %d, which names no unit.", units));
        return;
    }
    reader->drawing.units = units;
    reader->drawing.unit_name = UNITS[units].name;
    reader->drawing.millimetres_per_unit = UNITS[units].millimetres;
}

void read_header(Reader *reader) {
    const Record *record = &reader->record;
    for (int i = 0; i + 1 < record->groups.count; i++) {
        const Group *value = &record->groups.at[i + 1];
        if (record->groups.at[i].code != 9 || value->code == 9)
            continue;
        Slice name = slice_trim(record->groups.at[i].text);
        if (slice_is(name, "$ACADVER"))
            reader->drawing.version = release_of(reader, slice_trim(value->text));
        else if (slice_is(name, "$DWGCODEPAGE"))
            decoder_set_code_page(&reader->decoder, slice_trim(value->text));
        else if (slice_is(name, "$INSUNITS"))
            set_units(reader, group_integer(record, value));
        else if (slice_is(name, "$MEASUREMENT"))
            reader->drawing.measurement = group_integer(record, value) ? MEASUREMENT_METRIC : MEASUREMENT_IMPERIAL;
        else if (slice_is(name, "$DIMLFAC"))
            reader->header_style.factor = group_number(record, value);
    }
}

static void read_layer(Reader *reader, Slice name) {
    const Record *record = &reader->record;
    Slice linetype = record_text(record, 6);
    int index = reader_layer(reader, name), colour = record_integer(record, 62, COLOUR_DEFAULT);
    int lineweight = record_integer(record, 370, LINEWEIGHT_DEFAULT);
    Layer *layer = &reader->drawing.layers.at[index];
    layer->off = colour < 0;
    layer->frozen = record_integer(record, 70, 0) & LAYER_FROZEN;
    layer->unplotted |= record_integer(record, 290, 1) == 0;
    layer->linetype = linetype.length ? reader_linetype(reader, linetype) : 0;
    layer->lineweight = lineweight < 0 ? LINEWEIGHT_DEFAULT : lineweight;
    layer->colour = abs(colour);
    *table_at(reader->scratch, &reader->layer_handles, record_handle(record, 5)) = index + 1;
}

static void read_linetype(Reader *reader, Slice name) {
    const Record *record = &reader->record;
    int index = reader_linetype(reader, name);
    Linetype *linetype = &reader->drawing.linetypes.at[index];
    linetype->pattern.count = 0;
    linetype->undefined = false;
    EACH (const Group, group, record->groups)
        if (group->code == 49)
            PUSH(reader->arena, linetype->pattern, group_number(record, group));
}

static void read_dimension_style(Reader *reader, Slice name) {
    DimensionStyle style = PLAIN_DIMENSIONS;
    EACH (const Group, group, reader->record.groups)
        dimension_style_set(&style, group->code, &reader->record, group);
    if (names_add(reader->scratch, &reader->dimension_style_names, name) == reader->dimension_styles.count)
        PUSH(reader->scratch, reader->dimension_styles, style);
}

// A TrueType font may be named only in the extended data.
static void read_text_style(Reader *reader, Slice name) {
    const Record *record = &reader->record;
    double factor = record_number(record, 41, 1);
    TextStyle style = {factor > 0 ? factor : 1, markup_is_symbol_font(record_text(record, 3)) ||
                                                    markup_is_symbol_font(record_text(record, 1000))};
    if (names_add(reader->scratch, &reader->text_style_names, name) == reader->text_styles.count)
        PUSH(reader->scratch, reader->text_styles, style);
}

static void read_block_record(Reader *reader, Slice name) {
    int block = reader_block(reader, name);
    reader->blocks.at[block].record = record_handle(&reader->record, 5);
}

void read_table_entry(Reader *reader) {
    const Record *record = &reader->record;
    Slice name = record_text(record, 2);
    if (!name.length)
        return;
    if (slice_is(record->type, "LAYER"))
        read_layer(reader, name);
    else if (slice_is(record->type, "LTYPE"))
        read_linetype(reader, name);
    else if (slice_is(record->type, "DIMSTYLE"))
        read_dimension_style(reader, name);
    else if (slice_is(record->type, "STYLE"))
        read_text_style(reader, name);
    else if (slice_is(record->type, "BLOCK_RECORD"))
        read_block_record(reader, name);
}
