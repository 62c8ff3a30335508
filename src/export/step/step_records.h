// Writes the numbered records of an ISO 10303-21 file.
#ifndef ORTHO_EXPORT_STEP_STEP_RECORDS_H
#define ORTHO_EXPORT_STEP_STEP_RECORDS_H

#include "base/text.h"
#include "solid/solid.h"

typedef struct {
    Arena *arena;
    Text *out;
    int records;
    double noise; // lengths below it are written as zero
} StepFile;

// Writes a record and returns its number. In the pattern, `#` takes a record's number, `%` a double, `?` a bool,
// `@` a UTF-8 string, `[` a pointer to Ints of record numbers, and `^` a Vec. `~` takes a string to copy as it is.
int step_record(StepFile *file, const char *pattern, ...);

// The same patterns, for text that is not a whole record.
void step_text(StepFile *file, const char *pattern, ...);

int step_point(StepFile *file, Vec point);
int step_placement(StepFile *file, Vec origin, Vec axis, Vec reference);
int step_edge_curve(StepFile *file, const Solid *solid, const Edge *edge);

int step_surface(StepFile *file, const Solid *solid, const Face *face);

#endif
