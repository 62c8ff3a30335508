#include "lettering/lettering.h"

#include "lettering/spelling.h"
#include "lettering/strays.h"
#include "lettering/unread.h"
#include "lettering/verdict.h"

enum {
    MOST_SCRATCH_BYTES = 8 << 20,
    LONG_ROW = 4, // a row of so many glyphs is not tried again from each of them
};
static const double SAME_HEIGHT = 0.07; // as a share
static const double TOUCH = 0.01;       // of a blot's size

// Rows and shapes are scratch, so a huge sheet may forget them between one line of text and the next.
static void limit_memory(Shapes *shapes) {
    if (shapes->arena->held > MOST_SCRATCH_BYTES) {
        arena_clear(shapes->arena);
        *shapes = (Shapes){.arena = shapes->arena};
    }
}

// Most blots of a view are ruled out here, before any shape is matched.
static bool may_start_row(const Ink *ink, Arena *arena, const Blot *blot) {
    if (!blot->intricate || ink->pieces.at[blot->first_piece].taken)
        return false;
    Ints pieces = {0};
    for (int i = blot->first_piece; i < blot->end_piece; i++)
        PUSH(arena, pieces, i);
    return !ink_is_attached(ink, &pieces, TOUCH * box_diagonal(blot->box));
}

// Takes the rows that are surely text, and returns those that may be.
static TextRuns take_sure_rows(Ink *ink, Shapes *shapes, TextRuns *runs) {
    TextRuns possible = {0};
    for (int i = 0, passed = 0; i < ink->blots.count; i++) {
        const Blot *blot = &ink->blots.at[i];
        limit_memory(shapes);
        if (blot->first_piece < passed || !may_start_row(ink, shapes->arena, blot))
            continue;
        Row row = row_through(ink, shapes, i);
        if (!row.glyphs.count)
            continue;
        const char *text = spell(shapes->arena, &row);
        Verdict verdict = row_verdict(ink, &row);
        if (row.glyphs.count >= LONG_ROW)
            passed = LAST(row.glyphs).pieces.at[0];
        if (verdict == VERDICT_GEOMETRY)
            continue;
        TextRun run = text_run_of_glyphs(ink, row.bearing, row.band, &row.glyphs, text);
        if (verdict == VERDICT_TEXT)
            text_runs_take(ink, runs, &run);
        else
            PUSH(ink->arena, possible, run);
    }
    return possible;
}

static uint64_t style_key(const TextRun *run, int step) {
    return key_with(run->pen, llround(log(run->band.height) / SAME_HEIGHT) + step);
}

static void take_those_in_known_styles(Ink *ink, const TextRuns *possible, TextRuns *runs) {
    Table styles = {0};
    EACH (const TextRun, run, *runs)
        for (int step = -1; step <= 1 && run->real == NO_LABEL; step++)
            *table_at(ink->arena, &styles, style_key(run, step)) = true;
    EACH (const TextRun, run, *possible)
        if (table_get(&styles, style_key(run, 0)))
            text_runs_take(ink, runs, run);
}

static void take_strays(Ink *ink, Shapes *shapes, TextRuns *runs) {
    for (int i = 0, hosts = runs->count; i < hosts; i++) {
        limit_memory(shapes);
        strays_take(ink, shapes, runs, i);
    }
}

// Only a plot says exactly where its text is.
static TextRuns real_text_of(Arena *arena, const Drawing *drawing) {
    TextRuns runs = {0};
    for (int i = 0; i < drawing->labels.count && drawing->plotted; i++)
        if (drawing->labels.at[i].height > 0)
            PUSH(arena, runs, text_run_of_label(drawing, i));
    return runs;
}

void lettering_read(Arena *arena, Drawing *drawing) {
    Arena *scratch = arena_child(arena);
    Ink ink = ink_of(scratch, drawing);
    Shapes shapes = {.arena = arena_child(scratch)};
    TextRuns runs = real_text_of(scratch, drawing);
    int real_count = runs.count;

    TextRuns possible = take_sure_rows(&ink, &shapes, &runs);
    take_those_in_known_styles(&ink, &possible, &runs);
    take_strays(&ink, &shapes, &runs);
    unread_take(&ink, &runs);

    if (runs.count > real_count)
        text_runs_publish(&ink, &runs, arena, drawing);
    EACH (const Piece, piece, ink.pieces)
        drawing->entities.at[piece->entity].lettering |= piece->taken;
    arena_clear(scratch);
}
