// The steps that set aside what is not the part, in the order in which they run.
#ifndef ORTHO_ANNOTATION_ANNOTATION_H
#define ORTHO_ANNOTATION_ANNOTATION_H

#include "page/page.h"

// Fails at a limit on the crossings of lines.
void refuse_a_tangle(const Page *page);

// Blocks that hold a centre mark, or a symbol with its text.
void set_aside_symbol_blocks(Page *page);

// Crosses of continuous lines at the centres of circles.
void set_aside_centre_marks(Page *page);

// Continuous lines from hole to hole, and circles through the centres of a ring of holes.
void set_aside_pitch_circles(Page *page);

// Fills in the page's arrows, and sets aside the lines of those that are not filled.
void find_arrows(Page *page);

// The lines of exploded dimensions and leaders.
void set_aside_dimensions(Page *page);

// Fills in the page's measures, from DIMENSION entities and from pairs of arrows.
void find_measures(Page *page);

// Draws the circles that are dimensioned on a picture.
void add_pictured_circles(Page *page);

// Fills in the page's shadings, and sets aside hatching that is drawn as plain lines.
void set_aside_hatching(Page *page);

// A small face has room for only a line or two. In a figure that is called a section, thin slanted lines from side to
// side are hatching however few they are. Returns whether there were any.
bool set_aside_sparse_hatching(Page *page, Box figure);

// Borders, with the title blocks that are joined to them.
void set_aside_frames(Page *page);

// The same on a plot, whose paper tells a border by its size. What lies in the cells of a title block goes too.
void set_aside_ruling(Page *page);

// Learns which of a plot's pens draws the outlines and which the hidden lines, and sets aside those of thinner pens.
void set_aside_thin_lines(Page *page);

// Fills in the page's cuts, and sets aside the strokes that mark them.
void set_aside_cutting_planes(Page *page);

// The circles that point out a detail.
void set_aside_detail_circles(Page *page);

// The line, if it is a leader without an arrow that sticks out of the view.
void set_aside_plain_leader(Page *page, Mark *line, Box view);

#endif
