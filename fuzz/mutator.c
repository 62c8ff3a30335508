// Most changes of bytes only break a file's syntax. These change the drawing instead, and so reach the later stages.
#include "target.h"

#include <stdbool.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

enum { LONGEST_NUMBER = 32, TRIES = 64 };

typedef struct {
    uint8_t *data;
    size_t size, room;
    uint64_t random;
} File;

static size_t below(File *file, size_t limit) {
    file->random = file->random * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(file->random >> 33) % limit;
}

static size_t next_line(const File *file, size_t at) {
    const uint8_t *end = memchr(file->data + at, '\n', file->size - at);
    return end ? (size_t)(end - file->data) + 1 : file->size;
}

static bool number_at(const File *file, size_t at, double *number) {
    char text[LONGEST_NUMBER] = {0}, *end = NULL;
    size_t length = next_line(file, at) - at;
    memcpy(text, file->data + at, length < sizeof text ? length : sizeof text - 1);
    *number = strtod(text, &end);
    return end != text && strchr(text, '.');
}

// The start of a line that holds a real number.
static bool pick_number(File *file, size_t *at, double *number) {
    for (int i = 0; i < TRIES; i++) {
        *at = next_line(file, below(file, file->size));
        if (number_at(file, *at, number))
            return true;
    }
    return false;
}

// The start of the first record after `at`: a line "0", and then a word.
static size_t next_record(const File *file, size_t at) {
    while (at < file->size) {
        at = next_line(file, at);
        size_t value = next_line(file, at);
        if (value < file->size && value - at == 2 && file->data[at] == '0' && file->data[value] >= 'A')
            break;
    }
    return at;
}

static void replace(File *file, size_t from, size_t to, const void *bytes, size_t length) {
    if (file->size - (to - from) + length > file->room)
        return;
    memmove(file->data + from + length, file->data + to, file->size - to);
    memmove(file->data + from, bytes, length);
    file->size += length - (to - from);
}

static void change_number(File *file) {
    static const double STEPS[] = {1e-7, 1e-5, 1e-3, 1e-2, 0.5, 1, 5, 90, 1e6};
    static const double EXTREMES[] = {0, 1e-300, 1e-12, 360, 1e11, 1e300};
    size_t at = 0, other = 0;
    double number = 0;
    if (!pick_number(file, &at, &number))
        return;
    double sign = below(file, 2) ? 1 : -1;
    size_t way = below(file, 8);
    if (way == 0)
        number = sign * EXTREMES[below(file, sizeof EXTREMES / sizeof *EXTREMES)];
    else if (way < 4)
        pick_number(file, &other, &number);
    else
        number += sign * STEPS[below(file, sizeof STEPS / sizeof *STEPS)];
    char text[LONGEST_NUMBER];
    int length = snprintf(text, sizeof text, "%#.12g\n", number);
    replace(file, at, next_line(file, at), text, (size_t)length);
}

static void drop_or_double_record(File *file) {
    size_t from = next_record(file, below(file, file->size)), to = next_record(file, from);
    if (below(file, 2))
        replace(file, from, to, "", 0);
    else
        replace(file, to, to, file->data + from, to - from);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    File file = {data, size, room, seed};
    size_t way = below(&file, 4);
    if (way == 0 || size == 0 || size > room)
        return LLVMFuzzerMutate(data, size, room);
    if (way == 1)
        drop_or_double_record(&file);
    else
        change_number(&file);
    return file.size;
}
