// Flat regions bounded by links, as seen from one direction.
#ifndef ORTHO_FACES_REGION_H
#define ORTHO_FACES_REGION_H

#include "edges/network.h"

// A link, in one direction: twice its index, plus one if it is followed from its end.
typedef int Dart;
static inline int dart_link(Dart dart) {
    return dart >> 1;
}
static inline bool dart_reversed(Dart dart) {
    return dart & 1;
}
static inline int dart_start(const Network *network, Dart dart) {
    return network->links.at[dart >> 1].ends[dart & 1];
}

typedef struct {
    Vec x, y, outward; // a right-handed frame
} Chart;

Chart chart_facing(Vec outward);
static inline Vec chart_point(const Chart *chart, Vec point) {
    return vec(vec_dot(point, chart->x), vec_dot(point, chart->y), 0);
}

typedef struct {
    Box box; // in the chart
    Ints darts;
    double area; // positive if it runs counter-clockwise
} Cycle;
typedef ARRAY(Cycle) Cycles;

// An outer cycle, then its holes. The region lies to the left of each.
typedef ARRAY(Cycles) Regions;

// The bounded regions into which the links divide the chart. They must meet only at their ends.
// Temporary data goes into `scratch`.
Regions find_regions(Arena *arena, Arena *scratch, const Network *network, const Chart *chart, const Ints *links);

typedef enum { PLACE_OUTSIDE, PLACE_BORDER, PLACE_INSIDE } Place;

// Where a point lies against some cycles. It is on the border if within `margin` of it in the chart.
Place place_in_cycles(const Network *network, const Chart *chart, const Cycle *cycles, int count, Vec point,
                      double margin);

#endif
