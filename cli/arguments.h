// What the command line asks for.
#ifndef ORTHO_CLI_ARGUMENTS_H
#define ORTHO_CLI_ARGUMENTS_H

#include "base/array.h"
#include "flags.h"
#include "orthosolid.h"

typedef struct {
    Command command;
    const char *input;
    const char *output, *format, *report, *marked; // NULL if not given
    bool help, version, json, quiet;

    bool all;
    int solution; // counted from one; zero if not given
    ortho_options build;
    ortho_export_options export;

    int jobs;
    int shard, shard_count; // counted from one; zero if not given
    bool reports, redo;
} Arguments;

// Fails the run on bad usage. `json` and `command` are set before that.
void arguments_parse(Arena *arena, int count, char **words, Arguments *arguments);

#endif
