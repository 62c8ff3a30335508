// The dimensions that bear on the scale, and the scale that they make likeliest.
#ifndef ORTHO_ARRANGEMENT_SCALE_VOTES_H
#define ORTHO_ARRANGEMENT_SCALE_VOTES_H

#include "page/page.h"

typedef ARRAY(const Measure *) Votes;

// How the numbers on a sheet follow from its lines.
typedef struct {
    double ratio; // stated over measured length; zero if the dimensions agree on none
    double unit;  // millimetres in a number that names no unit
    bool odd;     // it is no usual scale, and was fitted
} Proportion;

// Of true over drawn length.
bool is_usual_scale(double ratio);

// The length that the lines give, in the unit of the dimension's text.
double measured_as_stated(const Measure *measure, Proportion proportion);

// Whether the text is that length, allowing for its rounding, its tolerance and the paper's.
bool vote_agrees(const Page *page, const Measure *measure, Proportion proportion);

// A plot's unit is chosen with its ratio, from the chance that it is `in_inches`. `noted` is true over drawn length
// as the title block has it, or zero.
Proportion proportion_of_plot(const Page *page, const Votes *votes, double in_inches, double noted);

// A model is usually drawn at full size, and in the unit of its dimensions.
Proportion proportion_of_model(const Page *page, const Votes *votes, double unit, double noted);

#endif
