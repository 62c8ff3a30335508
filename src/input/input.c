#include "input/input.h"

#include "input/dwg/read.h"
#include "input/dxf/read.h"
#include "input/load.h"
#include "input/pdf/read.h"

Drawing input_read(Arena *arena, const void *bytes, size_t size, const InputOptions *options) {
    input_check_size(arena->run, size, options);
    if (pdf_recognise(bytes, size))
        return pdf_read(arena, bytes, size, options);
    if (dwg_recognise(bytes, size))
        return dwg_read(arena, bytes, size, options);
    return dxf_read(arena, bytes, size, options);
}

Drawing input_read_file(Arena *arena, const char *path, const InputOptions *options) {
    Arena *scratch = arena_child(arena);
    Text file = input_load(scratch, path, options);
    Drawing drawing = input_read(arena, file.at, file.count, options);
    arena_clear(scratch);
    return drawing;
}
