// From the file's encoding to UTF-8.
#ifndef ORTHO_INPUT_DXF_SYNTAX_ENCODING_H
#define ORTHO_INPUT_DXF_SYNTAX_ENCODING_H

#include "base/text.h"
#include "input/dxf/syntax/code_page.h"

// Takes off a byte-order mark, and turns a whole file of UTF-16 or UTF-32 into UTF-8.
Slice encoding_narrow_file(Arena *arena, Slice file);

typedef struct {
    CodePages pages;
    const char *page; // the file's
    Text sample;      // of its texts that are not UTF-8
} Decoder;

// To be called with the file's texts, before the code page is set.
void decoder_sample(Decoder *decoder, Slice raw);

// Takes the value of $DWGCODEPAGE, which the sample may overrule.
void decoder_set_code_page(Decoder *decoder, Slice name);

// Valid UTF-8 without control characters, with \U+ and \M+ escapes resolved. Many writers use UTF-8 whatever their
// header says, so the code page applies only to text that is not UTF-8.
char *decoder_text(Decoder *decoder, Arena *arena, Slice raw);

#endif
