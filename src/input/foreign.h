// Recognises the files that people give instead of a drawing.
#ifndef ORTHO_INPUT_FOREIGN_H
#define ORTHO_INPUT_FOREIGN_H

#include "base/run.h"
#include "input/dxf/slice.h"

// Fails the run, with what the file is and how to get a drawing, if it starts like another format.
void refuse_foreign_file(Run *run, Slice file);

#endif
