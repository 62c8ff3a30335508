#include "input/pdf/file/pages.h"

#include "base/table.h"

enum { DEEPEST_TREE = 200, QUARTER_TURN = 90, LETTER_WIDTH = 612, LETTER_HEIGHT = 792 };

// Millimetres: a kilometre.
#define LARGEST_PAPER 1e6

// What a page takes from the nearest node above it that has it.
typedef struct {
    const PdfObject *resources, *media_box, *crop_box, *rotation;
} Inherited;

typedef struct {
    Arena *arena;
    PdfDocument *document;
    Table visited;
    PdfPages pages;
} Walk;

Box pdf_transform_box(const Transform *map, Box box) {
    Box image = box_empty();
    for (int i = 0; i < 4; i++)
        image = box_add(image,
                        transform_point(map, vec(i & 1 ? box.high.x : box.low.x, i & 2 ? box.high.y : box.low.y, 0)));
    return image;
}

static bool has_area(Box box) {
    return box.low.x < box.high.x && box.low.y < box.high.y;
}

static void add_page(Walk *walk, const PdfObject *node, const Inherited *inherited) {
    Box media = pdf_rectangle(walk->document, inherited->media_box);
    if (!has_area(media))
        media = (Box){vec(0, 0, 0), vec(LETTER_WIDTH, LETTER_HEIGHT, 0)};
    Box shown = box_common(media, pdf_rectangle(walk->document, inherited->crop_box));
    double unit = pdf_number(pdf_get(walk->document, node, "UserUnit"), 1);
    Vec x = vec((unit > 0 ? unit : 1) * MILLIMETRES_PER_POINT, 0, 0);
    for (int turns = (pdf_integer(inherited->rotation, 0) / QUARTER_TURN % 4 + 4) % 4; turns > 0; turns--)
        x = vec(x.y, -x.x, 0); // clockwise
    Transform map = {x, vec(-x.y, x.x, 0), vec_axis(2), vec(0, 0, 0)};
    Box turned = pdf_transform_box(&map, has_area(shown) ? shown : media);
    map.shift = vec_scale(turned.low, -1);
    if (!(box_diagonal(turned) <= LARGEST_PAPER))
        run_fail(walk->arena->run, FAILURE_BAD_INPUT, "the PDF is damaged: page %d is over a kilometre across",
                 walk->pages.count + 1);
    PUSH(walk->arena, walk->pages,
         (PdfPage){pdf_get(walk->document, node, "Contents"), inherited->resources, map,
                   (Box){vec(0, 0, 0), box_span(turned)}});
}

static void inherit(Walk *walk, const PdfObject *node, const char *key, const PdfObject **value) {
    const PdfObject *own = pdf_get(walk->document, node, key);
    if (own->kind != PDF_NULL)
        *value = own;
}

static void visit(Walk *walk, const PdfObject *node, Inherited inherited, int depth) {
    run_poll(walk->arena->run);
    if (node->kind != PDF_DICTIONARY)
        run_fail(walk->arena->run, FAILURE_BAD_INPUT, "the PDF is damaged: page %d is missing", walk->pages.count + 1);
    inherit(walk, node, "Resources", &inherited.resources);
    inherit(walk, node, "MediaBox", &inherited.media_box);
    inherit(walk, node, "CropBox", &inherited.crop_box);
    inherit(walk, node, "Rotate", &inherited.rotation);
    const PdfObject *kids = pdf_get(walk->document, node, "Kids");
    if (kids->kind != PDF_ARRAY) {
        add_page(walk, node, &inherited);
        return;
    }
    if (depth > DEEPEST_TREE || (*table_at(walk->arena, &walk->visited, key_with(0, (intptr_t)kids)))++)
        run_fail(walk->arena->run, FAILURE_BAD_INPUT, "the PDF is damaged: its list of pages refers to itself");
    for (int i = 0; i < kids->count; i++)
        visit(walk, pdf_item(walk->document, kids, i), inherited, depth + 1);
}

PdfPages pdf_pages(Arena *arena, PdfDocument *document) {
    Walk walk = {.arena = arena, .document = document};
    visit(&walk, pdf_get(document, pdf_catalog(document), "Pages"),
          (Inherited){&PDF_NOTHING, &PDF_NOTHING, &PDF_NOTHING, &PDF_NOTHING}, 0);
    if (!walk.pages.count)
        run_fail(arena->run, FAILURE_BAD_INPUT, "the PDF has no pages");
    return walk.pages;
}
