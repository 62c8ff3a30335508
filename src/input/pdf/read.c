#include "input/pdf/read.h"

#include "input/pdf/grain.h"
#include "input/pdf/interpreter.h"
#include "input/pdf/page_rank.h"

#include <limits.h>

enum { SIGNATURE_REACH = 1024, BORDER_LINES = 4, MEGABYTE = 1 << 20 };

typedef struct {
    PdfDocument *document;
    PdfFonts *fonts;
    PdfPages pages;
    int max_entities;
} Source;

// Mail and web servers may put a few lines before the signature. A DXF or an archive may merely mention it.
bool pdf_recognise(const void *bytes, size_t size) {
    const unsigned char *start = bytes;
    const unsigned char *found =
        size ? pdf_find(start, start + (size < SIGNATURE_REACH ? size : SIGNATURE_REACH), "%PDF-") : NULL;
    return found && !pdf_find(start, found, "SECTION") && memcmp(start, "PK", 2) != 0;
}

static Drawing read_page(Arena *arena, const Source *source, int number) {
    Arena *scratch = arena_child(arena);
    const PdfPage *page = &source->pages.at[number - 1];
    Painting painting = pdf_paint_page(scratch, source->document, source->fonts, page, number, source->max_entities);
    pdf_find_grain(scratch, &painting);
    Drawing drawing = pdf_drawing_of(arena, &painting);
    arena_clear(scratch);
    drawing.paper = page->paper;
    drawing.page = number;
    drawing.page_count = source->pages.count;
    return drawing;
}

static int choose_page(Arena *arena, const Source *source) {
    Arena *scratch = arena_child(arena);
    int chosen = 1, best = 0;
    for (int number = 1; source->pages.count > 1 && number <= source->pages.count && best < BEST_PAGE_RANK; number++) {
        Drawing drawing = read_page(scratch, source, number);
        int rank = pdf_page_rank(scratch, &drawing);
        if (rank > best)
            chosen = number, best = rank;
        arena_clear(scratch);
    }
    return chosen;
}

// A scanner's software may draw a border round its picture.
static void refuse_scan(Run *run, const Drawing *drawing) {
    if (drawing->images.count && drawing->curves.count <= BORDER_LINES)
        run_fail(run, FAILURE_BAD_INPUT,
                 "page %d is a scan or a picture, with no vector lines. Export a PDF or a DXF from the CAD program "
                 "that made the drawing",
                 drawing->page);
    if (!drawing->curves.count)
        run_fail(run, FAILURE_BAD_INPUT, "page %d has no vector lines", drawing->page);
}

Drawing pdf_read(Arena *arena, const void *bytes, size_t size, const InputOptions *options) {
    InputOptions given = options ? *options : (InputOptions){0};
    size_t most_bytes = given.max_bytes ? given.max_bytes : (size_t)INPUT_DEFAULT_MEGABYTES * MEGABYTE;
    Arena *scratch = arena_child(arena);
    Source source = {.document =
                         pdf_open(scratch, (PdfBytes){bytes, size}, most_bytes < INT_MAX ? most_bytes : INT_MAX),
                     .max_entities = given.max_entities > 0 ? given.max_entities : INPUT_DEFAULT_ENTITIES};
    source.fonts = pdf_fonts_new(scratch, source.document);
    source.pages = pdf_pages(scratch, source.document);
    if (given.page < 0 || given.page > source.pages.count)
        run_fail(arena->run, FAILURE_BAD_INPUT, "there is no page %d: the PDF has %d page%s", given.page,
                 source.pages.count, source.pages.count == 1 ? "" : "s");
    Drawing drawing = read_page(arena, &source, given.page ? given.page : choose_page(scratch, &source));
    refuse_scan(arena->run, &drawing);
    arena_clear(scratch);
    return drawing;
}
