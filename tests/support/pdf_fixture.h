// Reads a PDF of one page, 200 by 100 mm, whose content is given in millimetres.
#ifndef ORTHO_TESTS_PDF_FIXTURE_H
#define ORTHO_TESTS_PDF_FIXTURE_H

#include "support/dxf_fixture.h"
#include "support/pdf_writer.h"

#define PDF_TEST DXF_TEST
#define IN_MILLIMETRES "2.834645669291339 0 0 2.834645669291339 0 0 cm "
#define SOME_LINE "1 1 m 2 1 l S "

enum { MOST_MORE_OBJECTS = 4 };

// All but the content may be left out.
typedef struct {
    const char *content;
    const char *resources, *page, *catalog; // entries of those dictionaries
    WrittenObject more[MOST_MORE_OBJECTS];  // numbered from 5
} PageText;

static inline const char *or_empty(const char *text) {
    return text ? text : "";
}

static inline Text file_of(Arena *arena, const PageText *page) {
    const char *content = arena_format(arena, IN_MILLIMETRES "%s", page->content);
    WrittenObject objects[4 + MOST_MORE_OBJECTS] = {
        {.text = arena_format(arena, "<</Type/Catalog /Pages 2 0 R %s>>", or_empty(page->catalog))},
        {.text = "<</Type/Pages /Kids[3 0 R] /Count 1 /MediaBox[0 0 566.929133858 283.464566929]>>"},
        {.text = arena_format(arena, "<</Type/Page /Contents 4 0 R /Resources<<%s>> %s>>", or_empty(page->resources),
                              or_empty(page->page))},
        {"", content, strlen(content)},
    };
    int count = 4;
    for (int i = 0; i < MOST_MORE_OBJECTS && page->more[i].text; i++)
        objects[count++] = page->more[i];
    return write_pdf(arena, objects, count);
}

static inline Failure try_page(Fixture *fixture, const PageText *page) {
    Text file = file_of(&fixture->arena, page);
    return read_bytes(fixture, file.at, file.count);
}

static inline const Drawing *read_page_text(Fixture *fixture, const PageText *page) {
    if (try_page(fixture, page) != FAILURE_NONE)
        fail_msg("%s", fixture->run.message);
    return &fixture->drawing;
}

#define PAGE(...) read_page_text(*state, &(PageText){.content = __VA_ARGS__})

#define assert_page_refused(failure, words, ...)                                                                       \
    do {                                                                                                               \
        assert_int_equal(try_page(*state, &(PageText){.content = __VA_ARGS__}), failure);                              \
        assert_said(*state, words);                                                                                    \
    } while (0)

#endif
