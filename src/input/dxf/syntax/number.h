// Decimal numbers, read the same in every locale.
#ifndef ORTHO_INPUT_DXF_SYNTAX_NUMBER_H
#define ORTHO_INPUT_DXF_SYNTAX_NUMBER_H

#include "input/dxf/slice.h"

// The whole text must be one finite number, with a decimal point or a decimal comma. The result is within one unit in
// the last place.
bool number_parse(Slice text, double *value);

#endif
