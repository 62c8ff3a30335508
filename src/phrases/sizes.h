// The texts of dimensions.
#ifndef ORTHO_PHRASES_SIZES_H
#define ORTHO_PHRASES_SIZES_H

#include "phrases/scan.h"

typedef enum { SIGN_NONE, SIGN_DIAMETER, SIGN_RADIUS, SIGN_DEGREES } SizeSign;

// In the text's own unit, or in degrees.
typedef struct {
    Number number; // of limits, the round value between them or else their middle
    SizeSign sign;
    double below, above; // the deviations allowed, with their signs
    bool limits;
    Number other; // the same size in a second unit; zero if there is none
    int count;
    bool typical, reference;
    bool wordy; // more follows than belongs to a dimension
} SizeText;

// Reads "12.5", "R4 TYP", "2x Ø6,6 H7", "(18)", "1 1/2"", "20 +0.1 -0.2", "20.05 19.95", "25.4 [1.00]" or "30°".
// Threads, chamfers and prose are not sizes.
bool phrase_size(const char *text, SizeText *size);

// Whether they are close enough, and written alike, to be the two limits of one size.
bool are_limits(Number a, Number b);

// Whether the text is only what may follow a size: deviations, a fit, a count, a second unit, TYP or REF.
bool phrase_qualifies(const char *text);

// Whether it is a geometric tolerance with the letters of its datums: "Ø0.05 A B".
bool phrase_is_tolerance_frame(const char *text);

// Whether it is only deviations.
bool phrase_deviates(const char *text);

// Whether it is only what may go before a size: a count or a sign.
bool phrase_introduces(const char *text);

#endif
