// Paths, and writing files so that none is ever seen half written.
#ifndef ORTHO_CLI_FILES_H
#define ORTHO_CLI_FILES_H

#include "base/array.h"

typedef struct {
    const char *path;
    const char *bytes;
    size_t size;
} File;
typedef ARRAY(File) Files;

// Writes them all to the disk, or fails the run and leaves what was there. Each is first written as .NAME.TAG.part
// beside its place. A process that knows it is the only writer uses a fixed tag, and so clears up after one that was
// killed.
void files_write(Arena *arena, const Files *files, const char *tag);

// Fails the run with "PATH: cannot be ACTION: " and the cause in errno.
_Noreturn void fail_on_path(Arena *arena, const char *path, const char *action);

void make_folders(Arena *arena, const char *path);

// What these have flushed survives a power cut: a file's bytes, or the names in a folder.
bool flush_to_disk(int descriptor);
void flush_folder(const char *path);

// A device, a pipe or an open file, such as /dev/stdout. It is written through, and not replaced.
bool path_is_stream(Arena *arena, const char *path);

// Whether two paths lead to one regular file, or would.
bool same_file(Arena *arena, const char *a, const char *b);

const char *path_name(const char *path);
const char *path_folder(Arena *arena, const char *path);

// Without the dot; empty if there is none.
const char *path_extension(const char *path);

// By the extension: zero if it is no drawing's, else 1 for DXF, 2 for DWG and 3 for PDF, which is the least exact.
int drawing_rank(const char *path);

// The path without its extension and the dot.
const char *path_stem(Arena *arena, const char *path);

#endif
