// All calls of qpdf, which finds a file's objects, repairs its index and decrypts. The library is loaded on first use,
// because it and its own libraries take longer to load than a DXF takes to read.
#ifndef ORTHO_INPUT_PDF_FILE_QPDF_H
#define ORTHO_INPUT_PDF_FILE_QPDF_H

#include "input/pdf/file/syntax.h"

typedef struct Qpdf Qpdf;

// The file must outlive the arena's contents. Fails the run if it is beyond repair or needs a password.
Qpdf *pdf_qpdf_open(Arena *arena, PdfBytes file);

PdfObject pdf_qpdf_trailer(const Qpdf *qpdf);

// Null if it is missing or damaged.
PdfObject pdf_qpdf_object(const Qpdf *qpdf, int id, int generation);

// Decrypted, but not decoded. False if the data are damaged.
bool pdf_qpdf_raw_data(const Qpdf *qpdf, const PdfObject *stream, PdfBytes *data);

#endif
