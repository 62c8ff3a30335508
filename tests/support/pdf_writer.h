// Writes small PDF files, for the tests and the fuzzer.
#ifndef ORTHO_TESTS_PDF_WRITER_H
#define ORTHO_TESTS_PDF_WRITER_H

#include "base/text.h"

// An object as it is written. One with data is a stream, and its text is only the entries of its dictionary.
typedef struct {
    const char *text;
    const void *data;
    size_t size;
} WrittenObject;

#define STREAM(entries, literal)                                                                                       \
    { entries, literal, sizeof(literal) - 1 }

// The objects are numbered from one, and the first is the catalog.
static inline Text write_pdf(Arena *arena, const WrittenObject *objects, int count) {
    Text file = {0}, index = {0};
    text_put(arena, &file, "%PDF-1.7\n");
    text_add(arena, &index, "xref\n0 %d\n0000000000 65535 f \n", count + 1);
    for (int i = 0; i < count; i++) {
        text_add(arena, &index, "%010zu 00000 n \n", file.count);
        if (objects[i].data) {
            text_add(arena, &file, "%d 0 obj\n<<%s /Length %zu>>\nstream\n", i + 1, objects[i].text, objects[i].size);
            text_append(arena, &file, objects[i].data, objects[i].size);
            text_put(arena, &file, "\nendstream\nendobj\n");
        } else {
            text_add(arena, &file, "%d 0 obj\n%s\nendobj\n", i + 1, objects[i].text);
        }
    }
    text_add(arena, &file, "%strailer\n<</Size %d /Root 1 0 R>>\nstartxref\n%zu\n%%%%EOF\n", index.at, count + 1,
             file.count);
    return file;
}

#endif
