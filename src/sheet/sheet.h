// From a drawing to the views of its part.
#ifndef ORTHO_SHEET_SHEET_H
#define ORTHO_SHEET_SHEET_H

#include "page/findings.h"

// Finding no views is an outcome; only a limit fails the run.
Sheet sheet_read(Arena *arena, const Drawing *drawing, const SheetOptions *options);

#endif
