// The library's objects, tied to an arena so that they go with it.
#ifndef ORTHO_CLI_RESULTS_H
#define ORTHO_CLI_RESULTS_H

#include "files.h"
#include "orthosolid.h"

// How many solids a report lets its reader step through.
enum { REPORTED_SOLUTIONS = 16 };

static inline bool has_solid(ortho_status status) {
    return status == ORTHO_OK || status == ORTHO_DEPARTS;
}

const ortho_result *hold_result(Arena *arena, const ortho_result *result);
const ortho_output *hold_output(Arena *arena, const ortho_output *output);

// These fail the run if the export fails.
const ortho_output *export_result(Arena *arena, const ortho_result *result, ortho_format format,
                                  const ortho_export_options *options);
void add_export(Arena *arena, Files *files, const char *path, const ortho_result *result, ortho_format format,
                const ortho_export_options *options);

// The format of a solid that goes by this extension. Fails the run if there is none.
ortho_format solid_format(Arena *arena, const char *extension);

#endif
