// The words of drawings: names of layers, linetypes and blocks, and what notes and dimensions say.
#ifndef ORTHO_SHEET_WORDS_H
#define ORTHO_SHEET_WORDS_H

#include "sheet/sheet.h"

// In lower case, for the Latin and Cyrillic alphabets. The other functions take folded text unless they say otherwise.
const char *words_fold(Arena *arena, const char *text);

// `stems` are separated by '|'. One that ends in '.' must be a whole word, and a short one must start a word.
bool words_include(const char *text, const char *stems);

// * stands for any characters.
bool words_match(const char *text, const char *pattern);

// What a name says that the lines are for; ROLE_VISIBLE if it says nothing.
Role words_layer_role(const char *name);
Role words_linetype_role(const char *name);

typedef struct {
    double value;
    double step; // of its last digit
    bool diameter;
} StatedLength;

// Reads "12.5", "R4", "2x Ø6,6 H7", "(18)" or "1 1/2", folded or not. Angles, threads and prose are not lengths.
bool words_length(const char *text, StatedLength *length);

// Whether it calls for a thread. `diameter` gets the size of a metric one, in millimetres, and otherwise zero.
bool words_thread(const char *text, double *diameter);

// The thickness in "t=3", "3 mm thick" or "THK 3"; zero if there is none.
double words_thickness(const char *text);

// Drawn over true length in "scale 1:2" or "(5:1)"; zero if there is none.
double words_ratio(const char *text);

// The letter of a cutting plane or a detail, "A" or "B1", if the text, not folded, is nothing else; otherwise NULL.
const char *words_letter(Arena *arena, const char *text);

// The letter in a section's title, not folded, such as "A-A" or "SECTION AA"; otherwise NULL.
const char *words_section_letter(Arena *arena, const char *text);

// As "detail b" and "b (5:1)" do.
bool words_name_detail(const char *text);

bool words_name_inches(const char *text);
ProjectionAngle words_angle(const char *text);

#endif
