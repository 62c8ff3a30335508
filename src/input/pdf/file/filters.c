#include "input/pdf/file/filters.h"

#include <stdint.h>
#define ZLIB_CONST
#include <zlib.h>

enum { CHUNK = 1 << 14, BYTES_PER_STEP = 1 << 10, USUAL_RATIO = 8, MEGABYTE = 1 << 20 };

// Stores what fits, and counts the rest.
typedef struct {
    Arena *arena;
    unsigned char *at;
    size_t count, capacity, most;
} Sink;

static void put(Sink *sink, const unsigned char *bytes, size_t count) {
    if (sink->count + count > sink->most)
        run_fail(sink->arena->run, FAILURE_LIMIT,
                 "a stream of the PDF unpacks to more than the size limit of %.4g MB; --max-file-size raises it",
                 (double)sink->most / MEGABYTE);
    if (sink->count + count <= sink->capacity)
        memcpy(sink->at + sink->count, bytes, count);
    run_spend(sink->arena->run, !count + (long)((sink->count % BYTES_PER_STEP + count) / BYTES_PER_STEP));
    sink->count += count;
}

static void end_inflating(void *stream) {
    inflateEnd(stream);
}

static bool decode_flate(const PdfFilter *filter, PdfBytes data, Sink *sink) {
    (void)filter;
    enum { IN_LAST_BLOCK = 64, AFTER_BLOCK = 128 };
    z_stream *stream = NEW(sink->arena, z_stream, 1);
    void **guard = arena_guard(sink->arena, end_inflating);
    if (inflateInit(stream) != Z_OK)
        run_fail(sink->arena->run, FAILURE_LIMIT, "out of memory");
    *guard = stream;
    stream->next_in = data.at;
    stream->avail_in = (uInt)data.count;
    int status = Z_OK, state = 0;
    while (status == Z_OK) {
        unsigned char chunk[CHUNK];
        stream->next_out = chunk;
        stream->avail_out = sizeof chunk;
        status = inflate(stream, Z_BLOCK);
        if (status == Z_OK && state != (IN_LAST_BLOCK | AFTER_BLOCK))
            state = stream->data_type & (IN_LAST_BLOCK | AFTER_BLOCK);
        put(sink, chunk, sizeof chunk - stream->avail_out);
    }
    // Some writers stop after a block, without the checksum.
    bool whole = status == Z_STREAM_END || (status == Z_BUF_ERROR && (state & AFTER_BLOCK));
    *guard = NULL;
    inflateEnd(stream);
    return whole;
}

static bool decode_lzw(const PdfFilter *filter, PdfBytes data, Sink *sink) {
    enum { CLEAR = 256, END = 257, FIRST_FREE = 258, NARROWEST = 9, WIDEST = 12, CODES = 1 << WIDEST };
    uint16_t prefix[CODES] = {0};
    unsigned char last[CODES] = {0}, word[CODES], initial = 0;
    int width = NARROWEST, next = FIRST_FREE, previous = -1, held = 0;
    uint32_t bits = 0;
    for (size_t i = 0; i < data.count; i++) {
        bits = bits << 8 | data.at[i];
        if ((held += 8) < width)
            continue;
        held -= width;
        int code = (int)(bits >> held) & ((1 << width) - 1), start = CODES;
        if (code == END)
            return true;
        if (code == CLEAR) {
            width = NARROWEST, next = FIRST_FREE, previous = -1;
            continue;
        }
        if (code > next || (code == next && previous < 0))
            return false;
        if (code == next)
            word[--start] = initial;
        int link = code == next ? previous : code;
        for (; link >= FIRST_FREE; link = prefix[link])
            word[--start] = last[link];
        word[--start] = initial = (unsigned char)link;
        put(sink, word + start, (size_t)(CODES - start));
        if (previous >= 0 && next < CODES) {
            prefix[next] = (uint16_t)previous;
            last[next++] = initial;
        }
        width += width < WIDEST && next + filter->early_change >= 1 << width;
        previous = code;
    }
    return true;
}

static void put_high_bytes(Sink *sink, uint32_t group, int count) {
    for (int i = 0; i < count; i++)
        put(sink, &(unsigned char){(unsigned char)(group >> (24 - 8 * i))}, 1);
}

static bool decode_base85(const PdfFilter *filter, PdfBytes data, Sink *sink) {
    (void)filter;
    enum { BASE = 85, GROUP = 5 };
    uint32_t group = 0;
    int digits = 0;
    for (size_t i = 0; i < data.count && data.at[i] != '~'; i++) {
        int c = data.at[i];
        if (pdf_is_space(c))
            continue;
        if (c == 'z' && !digits)
            digits = GROUP;
        else if (c >= '!' && c < '!' + BASE)
            group = group * BASE + (uint32_t)(c - '!'), digits++;
        else
            return false;
        if (digits == GROUP) {
            put_high_bytes(sink, group, GROUP - 1);
            group = 0, digits = 0;
        }
    }
    for (int i = digits; i < GROUP; i++)
        group = group * BASE + BASE - 1;
    put_high_bytes(sink, group, digits - 1);
    return true;
}

static bool decode_hex(const PdfFilter *filter, PdfBytes data, Sink *sink) {
    (void)filter;
    int high = -1;
    for (size_t i = 0; i < data.count && data.at[i] != '>'; i++) {
        int digit = pdf_hex_digit(data.at[i]);
        if (digit < 0 && !pdf_is_space(data.at[i]))
            return false;
        if (digit >= 0 && high >= 0)
            put(sink, &(unsigned char){(unsigned char)(high * 16 + digit)}, 1);
        if (digit >= 0)
            high = high < 0 ? digit : -1;
    }
    if (high >= 0)
        put(sink, &(unsigned char){(unsigned char)(high * 16)}, 1);
    return true;
}

static bool decode_runs(const PdfFilter *filter, PdfBytes data, Sink *sink) {
    (void)filter;
    enum { END = 128, REPEATS_FROM = 257 };
    for (size_t i = 0; i < data.count && data.at[i] != END;) {
        size_t code = data.at[i++], taken = code < END ? code + 1 : 1;
        if (taken > data.count - i)
            return false;
        for (size_t times = code < END ? 1 : REPEATS_FROM - code; times > 0; times--)
            put(sink, data.at + i, taken);
        i += taken;
    }
    return true;
}

enum { TIFF_PREDICTOR = 2, FIRST_PNG_PREDICTOR = 10 };
typedef enum { PNG_NONE, PNG_LEFT, PNG_ABOVE, PNG_AVERAGE, PNG_PAETH } PngMethod;

static int predict(int method, int left, int above, int corner) {
    int to_left = abs(above - corner), to_above = abs(left - corner), to_corner = abs(left + above - 2 * corner);
    switch (method) {
    case PNG_LEFT:
        return left;
    case PNG_ABOVE:
        return above;
    case PNG_AVERAGE:
        return (left + above) / 2;
    case PNG_PAETH:
        return to_left <= to_above && to_left <= to_corner ? left : to_above <= to_corner ? above : corner;
    default:
        return 0;
    }
}

// In place, since the result is no longer.
static bool undo_predictor(const PdfFilter *filter, Sink *sink) {
    enum { MOST_COLOURS = 32, MOST_BITS = 16 };
    if (filter->columns < 1 || filter->colours < 1 || filter->colours > MOST_COLOURS || filter->bits < 1 ||
        filter->bits > MOST_BITS)
        return false;
    size_t pixel_bits = (size_t)filter->colours * (size_t)filter->bits, pixel = (pixel_bits + 7) / 8;
    size_t row = (pixel_bits * (size_t)filter->columns + 7) / 8, done = 0;
    unsigned char *at = sink->at;
    for (size_t read = 0; read < sink->count;) {
        int method = filter->predictor >= FIRST_PNG_PREDICTOR ? at[read++] : PNG_LEFT;
        for (size_t i = 0; i < row && read < sink->count; i++, done++) {
            int left = i >= pixel ? at[done - pixel] : 0, above = done >= row ? at[done - row] : 0;
            int corner = i >= pixel && done >= row ? at[done - row - pixel] : 0;
            at[done] = (unsigned char)(at[read++] + predict(method, left, above, corner));
        }
    }
    sink->count = done;
    return row <= sink->most;
}

static const struct {
    const char *name, *short_name;
    bool (*decode)(const PdfFilter *filter, PdfBytes data, Sink *sink);
} DECODERS[] = {
    {"FlateDecode", "Fl", decode_flate},     {"LZWDecode", "LZW", decode_lzw},
    {"ASCII85Decode", "A85", decode_base85}, {"ASCIIHexDecode", "AHx", decode_hex},
    {"RunLengthDecode", "RL", decode_runs},
};

bool pdf_filter_decode(Arena *arena, const PdfFilter *filter, size_t most_bytes, PdfBytes *data) {
    if (!data->count || strcmp(filter->name, "Crypt") == 0) // qpdf has decrypted it
        return true;
    for (int i = 0; i < LENGTH(DECODERS); i++) {
        if (strcmp(filter->name, DECODERS[i].name) != 0 && strcmp(filter->name, DECODERS[i].short_name) != 0)
            continue;
        // If the guess at the size is too low, the first pass has counted it for the second.
        Sink sink = {.count = data->count < MEGABYTE ? USUAL_RATIO * data->count : data->count};
        while (sink.count > sink.capacity) {
            sink = (Sink){arena, arena_reserve(arena, sink.count, 1), 0, sink.count, most_bytes};
            if (!DECODERS[i].decode(filter, *data, &sink))
                return false;
        }
        if (filter->predictor >= TIFF_PREDICTOR && !undo_predictor(filter, &sink))
            return false;
        *data = (PdfBytes){sink.at, sink.count};
        return true;
    }
    return false;
}
