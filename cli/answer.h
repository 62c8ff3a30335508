// The object that every command prints under --json.
#ifndef ORTHO_CLI_ANSWER_H
#define ORTHO_CLI_ANSWER_H

#include "arguments.h"
#include "export/json_tree.h"

// With the members that come first: the command, the version, the file, the status and the message.
Json answer_new(Arena *arena, const Arguments *arguments, ortho_status status, const char *message);

// As it is printed, with its line end.
Text answer_text(Json answer);

#endif
