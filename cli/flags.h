// The commands and their flags, and the help that is made from them.
#ifndef ORTHO_CLI_FLAGS_H
#define ORTHO_CLI_FLAGS_H

#include <stdbool.h>

typedef enum {
    COMMAND_BUILD,
    COMMAND_INSPECT,
    COMMAND_WIREFRAME,
    COMMAND_THIRD_VIEW,
    COMMAND_BATCH,
    COMMAND_NONE
} Command;

// Empty for COMMAND_NONE.
const char *command_name(Command command);

typedef enum {
    FLAG_OUTPUT,
    FLAG_FORMAT,
    FLAG_CHORD,
    FLAG_STAGE,
    FLAG_REPORT,
    FLAG_MARKED,
    FLAG_ALL,
    FLAG_MAX_SOLUTIONS,
    FLAG_SOLUTION,
    FLAG_STRICT,
    FLAG_JOBS,
    FLAG_SHARD,
    FLAG_REPORTS,
    FLAG_REDO,
    FLAG_PAGE,
    FLAG_LAYOUT,
    FLAG_PART,
    FLAG_ANGLE,
    FLAG_UNITS,
    FLAG_SCALE,
    FLAG_TOLERANCE,
    FLAG_THICKNESS,
    FLAG_TRUST,
    FLAG_VISIBLE_LAYER, // these eight are in the order of ortho_match, then of ortho_pen
    FLAG_HIDDEN_LAYER,
    FLAG_CENTRE_LAYER,
    FLAG_IGNORE_LAYER,
    FLAG_VISIBLE_LINETYPE,
    FLAG_HIDDEN_LINETYPE,
    FLAG_CENTRE_LINETYPE,
    FLAG_IGNORE_LINETYPE,
    FLAG_TIME_LIMIT,
    FLAG_MEMORY_LIMIT,
    FLAG_MAX_FILE_SIZE,
    FLAG_MAX_ENTITIES,
    FLAG_JSON,
    FLAG_QUIET,
    FLAG_HELP,
    FLAG_COUNT
} FlagId;

typedef struct {
    const char *name;
    char letter;       // zero if it has no short form
    unsigned commands; // a bit for each command that takes it
    const char *value; // what the help calls it; NULL if it takes none
    const char *help;
    const char *heading; // of the group that it starts in the help
} Flag;

extern const Flag FLAGS[FLAG_COUNT];

static inline bool flag_applies(FlagId flag, Command command) {
    return FLAGS[flag].commands & 1U << command;
}

// For COMMAND_NONE, the list of commands.
void print_help(Command command);

#endif
