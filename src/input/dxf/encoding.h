// From the file's encoding to UTF-8.
#ifndef ORTHO_INPUT_DXF_ENCODING_H
#define ORTHO_INPUT_DXF_ENCODING_H

#include "base/arena.h"
#include "input/dxf/slice.h"

// Takes off a byte-order mark, and turns a whole file of UTF-16 or UTF-32 into UTF-8.
Slice encoding_narrow_file(Arena *arena, Slice file);

typedef struct {
    Arena *scratch;  // owns the converter
    int code_page;   // Windows' number; zero if the file names none
    void *converter; // opened when first needed
} Decoder;

// Takes the value of $DWGCODEPAGE.
void decoder_set_code_page(Decoder *decoder, Slice name);

// Valid UTF-8 without control characters, with \U+ escapes resolved. Many writers use UTF-8 whatever their header
// says, so the code page applies only to text that is not UTF-8.
char *decoder_text(Decoder *decoder, Arena *arena, Slice raw);

#endif
