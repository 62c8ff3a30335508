// Drafting conventions, by which a view shows something other than the part seen from outside.
#ifndef ORTHO_ARRANGEMENT_CONVENTIONS_H
#define ORTHO_ARRANGEMENT_CONVENTIONS_H

#include "arrangement/arrange.h"

// Whether it is symmetric about a centre line, as the side of a turned part is.
bool figure_is_profile(const Page *page, Figure *figure);

// The figure as the only view, of a plate or a turned part. Its convention is CONVENTION_NONE if it is neither.
Arrangement arrange_single_view(Page *page, Figure *figure);

// Once the scale is known: a plate's thickness, if a dimension gives it.
void single_view_measure(const Page *page, Arrangement *arrangement);

// Pairs sections with their cutting planes, whose arrows tell the angle, and adds the sections that stand out of line.
void sections_place(Page *page, Arrangement *arrangement, Figures *figures);

// The loops round a figure's hatched faces.
Polygons section_hatch(const Page *page, const Figure *figure);

// Sets aside the lines that run over a section's hatched faces, and finds those faces again.
void section_clear_faces(Page *page, Placed *view);

// If the view's hatch ends at a freehand line, makes it an ordinary view with hidden lines.
void section_open_local(Page *page, Placed *view);

// Once the views are aligned: where each section is cut, and whether it is a half section.
void sections_measure(Page *page, Arrangement *arrangement);

// On a plot: turns the chords at the tips of a toothed wheel into arcs about its bore.
void round_off_tips(Page *page, Figure *figure);

// Marks as unsure the hidden lines of a view that lie as those of a thread do.
void doubt_hidden_threads(Page *page, const Figure *figure);

// Once the scale is known: lists threads, and sets aside the lines that stand for them.
void set_aside_threads(Page *page, const Arrangement *arrangement);

// The nearest note that calls for a thread of this size or, if `any`, gives no size. Empty if there is none.
const char *thread_note(const Page *page, Vec place, double major, bool any);

#endif
