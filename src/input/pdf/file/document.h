// A PDF file as a web of objects. What is missing or of the wrong kind reads as null, so look-ups can be chained.
#ifndef ORTHO_INPUT_PDF_FILE_DOCUMENT_H
#define ORTHO_INPUT_PDF_FILE_DOCUMENT_H

#include "geometry/vec.h"
#include "input/pdf/file/syntax.h"

typedef struct PdfDocument PdfDocument;

// All that comes from the document lives in this arena. No stream may unpack to more than `most_bytes`.
PdfDocument *pdf_open(Arena *arena, PdfBytes file, size_t most_bytes);

const PdfObject *pdf_catalog(PdfDocument *document);

// These follow references.
const PdfObject *pdf_resolve(PdfDocument *document, const PdfObject *object);
const PdfObject *pdf_get(PdfDocument *document, const PdfObject *dictionary, const char *key);

// A lone object counts as an array of one, and null as an empty one.
int pdf_item_count(const PdfObject *array);
const PdfObject *pdf_item(PdfDocument *document, const PdfObject *array, int index);

// The identity unless it is an array of six numbers.
Transform pdf_matrix(PdfDocument *document, const PdfObject *array);

// Empty unless it is an array of four numbers.
Box pdf_rectangle(PdfDocument *document, const PdfObject *array);

// The decoded data. False if it is no stream, or is damaged.
bool pdf_stream_data(PdfDocument *document, const PdfObject *stream, PdfBytes *data);

#endif
