// The table that sums up a batch: summary.csv.
#ifndef ORTHO_CLI_CSV_H
#define ORTHO_CLI_CSV_H

#include "archive.h"
#include "arguments.h"
#include "files.h"

File csv_of_archive(Arena *arena, const Arguments *arguments, const Archive *archive);

#endif
