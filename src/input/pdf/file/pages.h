// The pages of a document, and how each lies on its paper.
#ifndef ORTHO_INPUT_PDF_FILE_PAGES_H
#define ORTHO_INPUT_PDF_FILE_PAGES_H

#include "input/pdf/file/document.h"

#define MILLIMETRES_PER_POINT (25.4 / 72)

typedef struct {
    const PdfObject *contents, *resources;
    Transform to_paper; // to millimetres from the lower left corner of the page as it is displayed
    Box paper;
} PdfPage;
typedef ARRAY(PdfPage) PdfPages;

// Fails the run if there are none.
PdfPages pdf_pages(Arena *arena, PdfDocument *document);

// Around the image of a box.
Box pdf_transform_box(const Transform *map, Box box);

#endif
