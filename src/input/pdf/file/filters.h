// Undoes the compression and encoding of streams. qpdf could, but it would set no bound on the result.
#ifndef ORTHO_INPUT_PDF_FILE_FILTERS_H
#define ORTHO_INPUT_PDF_FILE_FILTERS_H

#include "input/pdf/file/syntax.h"

typedef struct {
    const char *name;
    int predictor, columns, colours, bits; // as in /DecodeParms
    bool early_change;
} PdfFilter;

// Replaces the data. False if they are damaged, or the filter is one for images. A result of over `most_bytes` fails
// the run before it is given any memory.
bool pdf_filter_decode(Arena *arena, const PdfFilter *filter, size_t most_bytes, PdfBytes *data);

#endif
