#include "input/pdf/file/qpdf.h"

#include "base/escape.h"
#include "base/loading.h"

#include <qpdf/qpdf-c.h>

// qpdf 11 and 12, which have the same C interface.
#define QPDF_LIBRARY "libqpdf.so.29"
#define NEWER_QPDF_LIBRARY "libqpdf.so.30"

// Each catches its own exceptions, and none calls back, so no jump passes through C++.
#define QPDF_FUNCTIONS(X)                                                                                              \
    X(qpdf_init)                                                                                                       \
    X(qpdf_cleanup)                                                                                                    \
    X(qpdf_silence_errors)                                                                                             \
    X(qpdf_set_suppress_warnings)                                                                                      \
    X(qpdf_read_memory)                                                                                                \
    X(qpdf_get_error)                                                                                                  \
    X(qpdf_get_error_code)                                                                                             \
    X(qpdf_get_error_message_detail)                                                                                   \
    X(qpdf_get_trailer)                                                                                                \
    X(qpdf_get_object_by_id)                                                                                           \
    X(qpdf_oh_is_stream)                                                                                               \
    X(qpdf_oh_get_dict)                                                                                                \
    X(qpdf_oh_unparse_resolved)                                                                                        \
    X(qpdf_oh_get_stream_data)

#define DECLARE(name) __typeof__(name) *name;
struct Qpdf {
    Arena *arena;
    qpdf_data file;
    QPDF_FUNCTIONS(DECLARE)
};

// qpdf prints any error that has not been fetched.
static void close_file(void *data) {
    Qpdf *qpdf = data;
    qpdf->qpdf_get_error(qpdf->file);
    qpdf->qpdf_cleanup(&qpdf->file);
}

static Qpdf *load(Arena *arena) {
    Qpdf *qpdf = NEW(arena, Qpdf, 1);
    qpdf->arena = arena;
    void *library = library_open(arena, QPDF_LIBRARY);
    if (!library)
        library = library_open(arena, NEWER_QPDF_LIBRARY);
    const char *need = "reading PDF needs " QPDF_LIBRARY ", from qpdf 11 or later";
#define LOOK_UP(name) library_look_up(arena, library, #name, &qpdf->name, need);
    QPDF_FUNCTIONS(LOOK_UP)
    return qpdf;
}

Qpdf *pdf_qpdf_open(Arena *arena, PdfBytes file) {
    Qpdf *qpdf = load(arena);
    void **opened = arena_guard(arena, close_file);
    qpdf->file = qpdf->qpdf_init();
    *opened = qpdf;
    qpdf->qpdf_silence_errors(qpdf->file);
    qpdf->qpdf_set_suppress_warnings(qpdf->file, QPDF_TRUE);
    qpdf->qpdf_read_memory(qpdf->file, "", (const char *)file.at, file.count, "");
    qpdf_error error = qpdf->qpdf_get_error(qpdf->file);
    if (!error)
        return qpdf;
    if (qpdf->qpdf_get_error_code(qpdf->file, error) == qpdf_e_password)
        run_fail(arena->run, FAILURE_BAD_INPUT,
                 "the PDF needs a password. Save a copy without one, as 'qpdf --decrypt --password=...' does");
    run_fail(arena->run, FAILURE_BAD_INPUT, "the PDF is damaged: %s",
             printable(arena, qpdf->qpdf_get_error_message_detail(qpdf->file, error)));
}

// Objects cross over as text, which takes one call for each and leaves the rest of the reader with plain data.
static PdfObject copy_object(const Qpdf *qpdf, qpdf_oh handle) {
    bool is_stream = qpdf->qpdf_oh_is_stream(qpdf->file, handle);
    if (is_stream)
        handle = qpdf->qpdf_oh_get_dict(qpdf->file, handle);
    const char *text = arena_format(qpdf->arena, "%s", qpdf->qpdf_oh_unparse_resolved(qpdf->file, handle));
    PdfParser parser = pdf_parser(qpdf->arena, (PdfBytes){(const unsigned char *)text, strlen(text)});
    PdfObject object = pdf_parse(&parser);
    if (qpdf->qpdf_get_error(qpdf->file) || object.kind == PDF_END)
        return PDF_NOTHING;
    if (is_stream && object.kind == PDF_DICTIONARY)
        object.kind = PDF_STREAM;
    return object;
}

PdfObject pdf_qpdf_trailer(const Qpdf *qpdf) {
    return copy_object(qpdf, qpdf->qpdf_get_trailer(qpdf->file));
}

PdfObject pdf_qpdf_object(const Qpdf *qpdf, int id, int generation) {
    PdfObject object = copy_object(qpdf, qpdf->qpdf_get_object_by_id(qpdf->file, id, generation));
    object.id = id;
    object.generation = generation;
    return object;
}

bool pdf_qpdf_raw_data(const Qpdf *qpdf, const PdfObject *stream, PdfBytes *data) {
    void **owned = arena_guard(qpdf->arena, free);
    unsigned char *bytes = NULL;
    size_t count = 0;
    qpdf_oh handle = qpdf->qpdf_get_object_by_id(qpdf->file, stream->id, stream->generation);
    qpdf->qpdf_oh_get_stream_data(qpdf->file, handle, qpdf_dl_none, NULL, &bytes, &count);
    *owned = bytes;
    *data = (PdfBytes){bytes, count};
    return !qpdf->qpdf_get_error(qpdf->file);
}
