// Bytes in a fixed order, and zlib's compression of them.
#ifndef ORTHO_EXPORT_BINARY_H
#define ORTHO_EXPORT_BINARY_H

#include "base/text.h"
#include "geometry/vec.h"

#include <stdint.h>

// The lowest `width` bytes of the value.
void put_little_endian(Arena *arena, Text *out, uint64_t value, int width);
void put_big_endian(Arena *arena, Text *out, uint64_t value, int width);

// IEEE single precision, little-endian.
void put_float(Arena *arena, Text *out, double value);
void put_floats(Arena *arena, Text *out, Vec point);

void put_base64(Arena *arena, Text *out, const Text *bytes);

uint32_t checksum(const char *bytes, size_t count);

// A zlib stream, as PNG has it.
Text compressed(Arena *arena, const Text *bytes);

typedef struct {
    const char *name;
    Text content;
} ZipEntry;

void put_zip(Arena *arena, Text *out, const ZipEntry *entries, int count);

#endif
