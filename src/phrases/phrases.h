// What titles and other short notes say. These take text from words_fold unless they say otherwise.
#ifndef ORTHO_PHRASES_PHRASES_H
#define ORTHO_PHRASES_PHRASES_H

#include "page/words.h"

// Whether it calls for a thread. `diameter` gets the size of a metric one, in millimetres, and otherwise zero.
bool phrase_thread(const char *text, double *diameter);

// Drawn over true length in "scale 1:2" or "(5:1)"; zero if there is none.
double phrase_ratio(const char *text);

// The letter of a cutting plane or a detail, "A" or "B1", if the text, not folded, is nothing else; otherwise NULL.
const char *phrase_letter(Arena *arena, const char *text);

// The letter in a section's title, not folded, such as "A-A" or "SECTION AA"; otherwise NULL.
const char *phrase_section_letter(Arena *arena, const char *text);

// As "detail b" and "b (5:1)" do.
bool phrase_names_detail(const char *text);

ProjectionAngle phrase_angle(const char *text);

#endif
