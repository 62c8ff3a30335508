// Every tolerance of the reconstruction, derived from the part's size and the drawing's noise.
#ifndef ORTHO_BASE_TOLERANCE_H
#define ORTHO_BASE_TOLERANCE_H

// The relative error of a short chain of arithmetic on numbers that were printed with ten digits or more.
#define ROUNDING 1e-9

#endif
