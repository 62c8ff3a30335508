#include "export/binary.h"

#include <zlib.h>

enum {
    ZLIB_HEADER = 2,
    ZLIB_TRAILER = 4,
    ZIP_VERSION = 20,
    ZIP_DEFLATE = 8,
    ZIP_FIRST_DAY = 0x21, // 1 January 1980: a real date would change the bytes from run to run
    ZIP_LOCAL_HEADER = 0x04034B50,
    ZIP_CENTRAL_HEADER = 0x02014B50,
    ZIP_END = 0x06054B50,
};

void put_little_endian(Arena *arena, Text *out, uint64_t value, int width) {
    unsigned char bytes[sizeof value];
    for (int i = 0; i < width; i++)
        bytes[i] = (unsigned char)(value >> 8 * i);
    text_append(arena, out, bytes, (size_t)width);
}

void put_big_endian(Arena *arena, Text *out, uint64_t value, int width) {
    while (width-- > 0)
        put_little_endian(arena, out, value >> 8 * width, 1);
}

void put_float(Arena *arena, Text *out, double value) {
    float single = (float)value + 0.0F; // without a negative zero, equal points have equal bytes
    uint32_t bits = 0;
    memcpy(&bits, &single, sizeof bits);
    put_little_endian(arena, out, bits, sizeof bits);
}

void put_floats(Arena *arena, Text *out, Vec point) {
    for (int axis = 0; axis < 3; axis++)
        put_float(arena, out, point.at[axis]);
}

void put_base64(Arena *arena, Text *out, const Text *bytes) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < bytes->count; i += 3) {
        size_t left = bytes->count - i;
        uint32_t group = 0;
        for (size_t k = 0; k < 3; k++)
            group = group << 8 | (k < left ? (unsigned char)bytes->at[i + k] : 0U);
        char digits[4] = {'=', '=', '=', '='};
        for (size_t k = 0; k < 4 && k <= left; k++)
            digits[k] = DIGITS[group >> (18 - 6 * k) & 63];
        text_append(arena, out, digits, sizeof digits);
    }
}

uint32_t checksum(const char *bytes, size_t count) {
    return (uint32_t)crc32_z(0, (const Bytef *)bytes, count);
}

Text compressed(Arena *arena, const Text *bytes) {
    uLongf size = compressBound(bytes->count);
    Text packed = {.at = NEW(arena, char, size + 1), .capacity = size + 1};
    if (compress((Bytef *)packed.at, &size, (const Bytef *)bytes->at, bytes->count) != Z_OK)
        run_fail(arena->run, FAILURE_LIMIT, "out of memory");
    packed.count = size;
    return packed;
}

// The fields that an entry's local and central headers share.
static Text describe_entry(Arena *arena, const ZipEntry *entry, size_t packed_size) {
    Text fields = {0};
    put_little_endian(arena, &fields, ZIP_VERSION, 4); // and no flags
    put_little_endian(arena, &fields, ZIP_DEFLATE, 4); // at midnight
    put_little_endian(arena, &fields, ZIP_FIRST_DAY, 2);
    put_little_endian(arena, &fields, checksum(entry->content.at, entry->content.count), 4);
    put_little_endian(arena, &fields, packed_size, 4);
    put_little_endian(arena, &fields, entry->content.count, 4);
    put_little_endian(arena, &fields, strlen(entry->name), 4); // and no extra field
    return fields;
}

void put_zip(Arena *arena, Text *out, const ZipEntry *entries, int count) {
    Text directory = {0};
    for (const ZipEntry *entry = entries; entry < entries + count; entry++) {
        if (entry->content.count > INT32_MAX)
            run_fail(arena->run, FAILURE_LIMIT, "the mesh is too large for 3MF; a larger --chord makes it smaller");
        Text packed = compressed(arena, &entry->content);
        size_t packed_size = packed.count - ZLIB_HEADER - ZLIB_TRAILER;
        Text fields = describe_entry(arena, entry, packed_size);

        put_little_endian(arena, &directory, ZIP_CENTRAL_HEADER, 4);
        put_little_endian(arena, &directory, ZIP_VERSION, 2);
        text_append(arena, &directory, fields.at, fields.count);
        put_little_endian(arena, &directory, 0, 4); // no comment, first disk
        put_little_endian(arena, &directory, 0, 6); // no attributes
        put_little_endian(arena, &directory, out->count, 4);
        text_put(arena, &directory, entry->name);

        put_little_endian(arena, out, ZIP_LOCAL_HEADER, 4);
        text_append(arena, out, fields.at, fields.count);
        text_put(arena, out, entry->name);
        text_append(arena, out, packed.at + ZLIB_HEADER, packed_size);
    }
    size_t start = out->count;
    text_append(arena, out, directory.at, directory.count);
    put_little_endian(arena, out, ZIP_END, 8);         // on the first disk
    put_little_endian(arena, out, (uint64_t)count, 2); // on this disk
    put_little_endian(arena, out, (uint64_t)count, 2); // in all
    put_little_endian(arena, out, directory.count, 4);
    put_little_endian(arena, out, start, 6); // and no comment
}
