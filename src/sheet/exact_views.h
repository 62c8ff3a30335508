// From the marks of arranged views to exact strokes.
#ifndef ORTHO_SHEET_EXACT_VIEWS_H
#define ORTHO_SHEET_EXACT_VIEWS_H

#include "sheet/frame.h"

// Fills one of `views` for each of the arrangement's. Tidying may move the part's least corner a little, and the frame
// then follows it.
Tidied tidy_in_frame(Frame *frame, TidyView *views);

#endif
