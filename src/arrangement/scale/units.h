// The units of a sheet's words, and of its lines.
#ifndef ORTHO_ARRANGEMENT_SCALE_UNITS_H
#define ORTHO_ARRANGEMENT_SCALE_UNITS_H

#include "arrangement/scale/votes.h"

typedef struct {
    double millimetres; // zero if nothing names a unit
    Source source;
} NamedUnit;

// By the suffixes of most dimensions, or else by a note.
NamedUnit unit_named_in_words(const Page *page);

// From those, and from how the numbers are written.
double chance_of_inches(const Page *page);

// "millimetres".
const char *unit_name(double millimetres);

// Fills in the units and the scale of a drawing that is no plot, from the ratio of its dimensions (zero if it has none)
// and the diagonal of its largest view. Returns the millimetres in the unit of its words.
double settle_model_units(Page *page, double ratio, double size);

#endif
