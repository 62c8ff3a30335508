// The commands that work on one drawing: build, inspect, wireframe and third-view.
#ifndef ORTHO_CLI_CONVERT_H
#define ORTHO_CLI_CONVERT_H

#include "arguments.h"

// Returns the exit status, or fails the run before anything has gone to standard output.
ortho_status convert_drawing(Arena *arena, const Arguments *arguments);

#endif
