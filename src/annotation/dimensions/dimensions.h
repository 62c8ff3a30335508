// Shared by the steps that read dimensions and leaders from plain lines and text.
#ifndef ORTHO_ANNOTATION_DIMENSIONS_DIMENSIONS_H
#define ORTHO_ANNOTATION_DIMENSIONS_DIMENSIONS_H

#include "annotation/annotation.h"

extern const char PART_OF_ARROWHEAD[];

// Whether it is a continuous line that is, or may yet prove to be, part of a dimension or a leader.
bool may_be_annotation(const Page *page, const Mark *mark);

// Of two entities. Only a plot keeps to one pen and draws a dimension in one go, so elsewhere these always hold.
bool same_pen(const Page *page, int a, int b);
bool drawn_together(const Page *page, int a, int b);

// The corner or centre of the part that an end of an extension line points to across its gap, or else that end.
Vec foot_of(const Page *page, const Mark *extension, int end, double gap);

// Fills in what the measure's text says.
void read_size(Measure *measure);

// Whether its size can only be that of the circle which it points at. A callout that begins with its drill may point
// at its counterbore or its thread.
bool names_one_circle(const Page *page, const Measure *measure);

// Adds a measure for each DIMENSION entity.
void add_dimension_entities(Page *page);

// Fills in the page's passages.
void gather_passages(Page *page);

// Zero inside it.
double passage_distance(const Passage *passage, Vec point);

// From its middle to its edge, in a direction.
double passage_extent(const Passage *passage, Vec direction);

// What a passage may speak of. The cheapest claims win.
typedef struct {
    double cost; // about the distance from where a drafter would have put the text, in its heights
    Measure measure;
    Passage *passage;
    int arrows[2];    // -1 where there is none
    bool needs_scale; // it stands only if its value fits the scale of the others
    Ints lines;       // marks to set aside if it stands
} Claim;
typedef ARRAY(Claim) Claims;

// How far a length between two points of this entity may be off.
double drawing_error(const Page *page, int entity);

// The cost of the passage as the text beside, or at the end of, an arrow's lines; infinite if it is too far.
double route_cost(const Passage *passage, const Arrow *arrow);

// Each adds what the blank claims, one for each passage, may speak of.
void claim_lengths(const Page *page, const Claims *blanks, Claims *claims);
void claim_angles(const Page *page, const Claims *blanks, Claims *claims);
void claim_arcs_and_leaders(const Page *page, const Claims *blanks, Claims *claims);
void claim_ordinates(const Page *page, const Claims *blanks, Claims *claims);

#endif
