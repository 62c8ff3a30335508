// Reads one page of a vector PDF as a drawing.
#ifndef ORTHO_INPUT_PDF_READ_H
#define ORTHO_INPUT_PDF_READ_H

#include "drawing/drawing.h"
#include "input/options.h"

bool pdf_recognise(const void *bytes, size_t size);

// Fails the run with FAILURE_BAD_INPUT or FAILURE_LIMIT. The result does not point into `bytes`. `options` may be NULL.
Drawing pdf_read(Arena *arena, const void *bytes, size_t size, const InputOptions *options);

#endif
