// Numbers the names of layers, linetypes, blocks and styles. As in CAD programs, case does not matter.
#ifndef ORTHO_INPUT_DXF_SYNTAX_NAMES_H
#define ORTHO_INPUT_DXF_SYNTAX_NAMES_H

#include "base/array.h"
#include "input/dxf/slice.h"

// A zeroed table is empty.
typedef struct {
    ARRAY(Slice) names;
    int *slots; // an open hash table of numbers plus one
    size_t slot_count;
} Names;

bool same_but_for_case(Slice a, Slice b);

// The name's number, or -1.
int names_find(const Names *table, Slice name);

// The name's number; a new name gets the next one. Its bytes are not copied.
int names_add(Arena *arena, Names *table, Slice name);

#endif
