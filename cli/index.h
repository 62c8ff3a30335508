// The pages that sum up a batch.
#ifndef ORTHO_CLI_INDEX_H
#define ORTHO_CLI_INDEX_H

#include "archive.h"
#include "arguments.h"
#include "files.h"

// "Match the drawing", "No solid" and so on.
const char *fate_heading(int fate);

// Adds index.html, and further pages for a large archive.
void index_add_files(Arena *arena, const Arguments *arguments, const Archive *archive, Files *files);

#endif
