// Notes on thickness, stock, edges and units.
#ifndef ORTHO_PHRASES_NOTES_H
#define ORTHO_PHRASES_NOTES_H

#include "phrases/scan.h"

// The thickness in "t=3", "3 mm thick", "THK .125" or "plate 8mm".
bool phrase_thickness(const char *text, Number *thickness);

// The sizes in "L 40x40x5", "tube 30 x 30 x 2" or "Flachstahl 40x5", in millimetres; none if it names no stock.
Doubles phrase_stock(Arena *arena, const char *text, double unit);

// Whether the stock that the text names is solid and rectangular.
bool phrase_names_flat_stock(const char *text);

// Whether it is a note like "break all edges 0.2", with a size.
bool phrase_breaks_edges(const char *text);

// Reads the next chamfer or fillet of the `whole` note, such as "2 x 45°", "C0.5" or "all fillets R3", and fills in its
// kind, sizes and count. Without a word for it, a chamfer is read only where a leader is known to be `pointing` at an
// edge.
bool scan_edge_note(const char **text, const char *whole, double unit, bool pointing, EdgeNote *note);

// The millimetres in the unit of "dimensions in inches" or "Maße in mm"; zero if the text names none, or two.
double phrase_unit(const char *text);

#endif
