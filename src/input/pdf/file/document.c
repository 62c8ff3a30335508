#include "input/pdf/file/document.h"

#include "base/table.h"
#include "input/pdf/file/filters.h"
#include "input/pdf/file/qpdf.h"

enum { MOST_FILTERS = 8, BYTES_PER_STEP = 1 << 10 };

// qpdf makes much more of each byte of the streams that it unpacks itself, so they get only a share of the size limit.
enum { STRUCTURE_SHARE = 32, LEAST_STRUCTURE_BYTES = 16 << 20 };

typedef struct {
    PdfObject object;
    PdfBytes data;
    bool decoded, sound;
} Indirect;

struct PdfDocument {
    Arena *arena;
    Qpdf *qpdf;
    size_t most_bytes;
    PdfObject trailer;
    ARRAY(Indirect *) loaded;
    Table places; // in `loaded`, from one
};

static Indirect *load(PdfDocument *document, int id, int generation) {
    uint64_t key = key_with(key_with(0, id), generation);
    if (!table_get(&document->places, key)) {
        Indirect *indirect = NEW(document->arena, Indirect, 1);
        run_poll(document->arena->run);
        indirect->object = pdf_qpdf_object(document->qpdf, id, generation);
        PUSH(document->arena, document->loaded, indirect);
        *table_at(document->arena, &document->places, key) = document->loaded.count;
    }
    return document->loaded.at[table_get(&document->places, key) - 1];
}

const PdfObject *pdf_resolve(PdfDocument *document, const PdfObject *object) {
    if (object->kind != PDF_REFERENCE)
        return object;
    return document->qpdf && object->id > 0 ? &load(document, object->id, object->generation)->object : &PDF_NOTHING;
}

const PdfObject *pdf_get(PdfDocument *document, const PdfObject *dictionary, const char *key) {
    return pdf_resolve(document, pdf_entry(dictionary, key));
}

const PdfObject *pdf_catalog(PdfDocument *document) {
    return pdf_get(document, &document->trailer, "Root");
}

int pdf_item_count(const PdfObject *array) {
    return array->kind == PDF_ARRAY ? array->count : array->kind != PDF_NULL;
}

const PdfObject *pdf_item(PdfDocument *document, const PdfObject *array, int index) {
    if (index < 0 || index >= pdf_item_count(array))
        return &PDF_NOTHING;
    return array->kind == PDF_ARRAY ? pdf_resolve(document, &array->items[index]) : array;
}

static bool read_numbers(PdfDocument *document, const PdfObject *array, double *numbers, int count) {
    for (int i = 0; i < count; i++) {
        const PdfObject *item = pdf_item(document, array, i);
        if (item->kind != PDF_NUMBER)
            return false;
        numbers[i] = item->number;
    }
    return true;
}

Transform pdf_matrix(PdfDocument *document, const PdfObject *array) {
    double at[6];
    if (!read_numbers(document, array, at, LENGTH(at)))
        return transform_identity();
    return (Transform){vec(at[0], at[1], 0), vec(at[2], at[3], 0), vec_axis(2), vec(at[4], at[5], 0)};
}

Box pdf_rectangle(PdfDocument *document, const PdfObject *array) {
    double at[4];
    if (!read_numbers(document, array, at, LENGTH(at)))
        return box_empty();
    return box_add(box_add(box_empty(), vec(at[0], at[1], 0)), vec(at[2], at[3], 0));
}

// Whether the stream holds the file's index, or other objects.
static bool is_structure(const PdfObject *stream) {
    return pdf_entry(stream, "W")->kind != PDF_NULL || pdf_entry(stream, "First")->kind != PDF_NULL;
}

static size_t most_bytes_of(const PdfDocument *document, const PdfObject *stream) {
    size_t most = document->most_bytes, share = most / STRUCTURE_SHARE;
    if (!is_structure(stream) || most < LEAST_STRUCTURE_BYTES)
        return most;
    return share > LEAST_STRUCTURE_BYTES ? share : LEAST_STRUCTURE_BYTES;
}

static bool decode(PdfDocument *document, Arena *arena, const PdfObject *stream, PdfBytes *data) {
    const PdfObject *names = pdf_get(document, stream, "Filter");
    if (pdf_item_count(names) > MOST_FILTERS)
        run_fail(arena->run, FAILURE_BAD_INPUT, "the PDF is damaged: a stream is packed more than %d times over",
                 MOST_FILTERS);
    for (int i = 0; i < pdf_item_count(names); i++) {
        const PdfObject *settings = pdf_item(document, pdf_get(document, stream, "DecodeParms"), i);
        PdfFilter filter = {.name = pdf_name(pdf_item(document, names, i)),
                            .predictor = pdf_integer(pdf_get(document, settings, "Predictor"), 1),
                            .columns = pdf_integer(pdf_get(document, settings, "Columns"), 1),
                            .colours = pdf_integer(pdf_get(document, settings, "Colors"), 1),
                            .bits = pdf_integer(pdf_get(document, settings, "BitsPerComponent"), 8),
                            .early_change = pdf_integer(pdf_get(document, settings, "EarlyChange"), 1) != 0};
        if (!pdf_filter_decode(arena, &filter, most_bytes_of(document, stream), data))
            return false;
    }
    return true;
}

bool pdf_stream_data(PdfDocument *document, const PdfObject *stream, PdfBytes *data) {
    *data = (PdfBytes){0};
    if (stream->kind != PDF_STREAM)
        return false;
    Indirect *indirect = load(document, stream->id, stream->generation);
    if (!indirect->decoded)
        indirect->sound = pdf_qpdf_raw_data(document->qpdf, stream, &indirect->data) &&
                          decode(document, document->arena, stream, &indirect->data);
    indirect->decoded = true;
    if (indirect->sound)
        *data = indirect->data;
    return indirect->sound;
}

// The number of the object whose keyword "obj" is at `at`.
static int number_before(PdfBytes file, const unsigned char *at) {
    for (int words = 0; words < 2; words++) {
        while (at > file.at && pdf_is_space(at[-1]))
            at--;
        while (at > file.at && at[-1] >= '0' && at[-1] <= '9')
            at--;
    }
    int number = 0;
    for (; *at >= '0' && *at <= '9' && number < INT32_MAX / 10; at++)
        number = number * 10 + (*at - '0');
    return number;
}

static bool has_reference(const PdfObject *array) {
    for (int i = 0; array->kind == PDF_ARRAY && i < array->count; i++)
        if (array->items[i].kind == PDF_REFERENCE)
            return true;
    return array->kind == PDF_REFERENCE;
}

// The dictionary that follows the keyword "obj"; null for any other object.
static PdfObject parse_head(PdfParser *parser) {
    const unsigned char *start = parser->at;
    while (parser->at < parser->end && pdf_is_space(*parser->at))
        parser->at++;
    bool wanted = parser->end - parser->at > 1 && (*parser->at == '%' || memcmp(parser->at, "<<", 2) == 0);
    PdfObject head = wanted ? pdf_parse(parser) : PDF_NOTHING;
    run_spend(parser->arena->run, 1 + (parser->at - start) / BYTES_PER_STEP);
    return head;
}

// qpdf unpacks the streams of the file's structure without bound, so each is first unpacked here, within the limit.
// Returns the numbers of those whose data are encrypted, or that can be tried only later for another reason.
static Ints try_structure(PdfDocument *document, PdfBytes file) {
    Ints untried = {0};
    Arena *scratch = arena_child(document->arena);
    const unsigned char *end = file.at + file.count;
    for (const unsigned char *at = file.at; (at = pdf_find(at, end, "obj")); at++) {
        arena_clear(scratch);
        PdfParser parser = {scratch, at + strlen("obj"), end};
        PdfObject head = parse_head(&parser);
        PdfObject next = is_structure(&head) ? pdf_parse(&parser) : PDF_NOTHING;
        if (!pdf_is_keyword(&next, "stream"))
            continue;
        while (parser.at < end && pdf_is_space(*parser.at))
            parser.at++;
        bool direct = !has_reference(pdf_entry(&head, "Filter"));
        if (!direct && pdf_entry(&head, "W")->kind != PDF_NULL)
            run_fail(scratch->run, FAILURE_BAD_INPUT, "the PDF is damaged: its index does not say how it is packed");
        if (!direct || !decode(document, scratch, &head, &(PdfBytes){parser.at, (size_t)(end - parser.at)}))
            PUSH(document->arena, untried, number_before(file, at));
    }
    arena_clear(scratch);
    return untried;
}

// qpdf would mend a file that is cut short, and a part of the drawing would pass for the whole.
static bool is_cut_short(PdfBytes file) {
    for (size_t left = file.count; left > 0; left--) {
        const char *at = (const char *)file.at + left - 1;
        size_t length = file.count - left + 1;
        if (length >= strlen("%%EOF") && memcmp(at, "%%EOF", strlen("%%EOF")) == 0)
            return false;
        if (length >= strlen(" obj") && memcmp(at, " obj", strlen(" obj")) == 0)
            return true;
    }
    return true;
}

PdfDocument *pdf_open(Arena *arena, PdfBytes file, size_t most_bytes) {
    if (is_cut_short(file))
        run_fail(arena->run, FAILURE_BAD_INPUT, "the PDF is cut short after %zu bytes. Copy or download it again",
                 file.count);
    PdfDocument *document = NEW(arena, PdfDocument, 1);
    *document = (PdfDocument){.arena = arena, .most_bytes = most_bytes};
    Ints untried = try_structure(document, file);
    document->qpdf = pdf_qpdf_open(arena, file);
    EACH (const int, id, untried)
        pdf_stream_data(document, &load(document, *id, 0)->object, &(PdfBytes){0});
    document->trailer = pdf_qpdf_trailer(document->qpdf);
    return document;
}
