// A stretch of one line of text, whether it was read here or is real text of the drawing.
#ifndef ORTHO_LETTERING_TEXT_RUNS_H
#define ORTHO_LETTERING_TEXT_RUNS_H

#include "lettering/glyphs.h"

enum { NO_LABEL = -1 };

typedef struct {
    Label label;
    Bearing bearing;
    Band band;
    double from, to; // along its bearing
    int real;        // the drawing's label that it is, or NO_LABEL
    Ints pieces;     // none if it is real
    uint64_t pen;
    bool sign; // it is one drafting sign, which belongs to the text on either side
} TextRun;
typedef ARRAY(TextRun) TextRuns;

// The text is copied.
TextRun text_run_of_glyphs(const Ink *ink, Bearing bearing, Band band, const Glyphs *glyphs, const char *text);

TextRun text_run_of_label(const Drawing *drawing, int label);

// Takes the run's pieces and appends it, unless one of them is taken already.
void text_runs_take(Ink *ink, TextRuns *runs, const TextRun *run);

uint32_t text_run_first(const TextRun *run);
uint32_t text_run_last(const TextRun *run);

// Joins the runs that make up one line, and gives the drawing a label for each line.
void text_runs_publish(const Ink *ink, TextRuns *runs, Arena *arena, Drawing *drawing);

#endif
