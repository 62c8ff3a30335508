// A coarse picture of a view. Most points that are asked about lie on no stroke, and it tells that at a glance.
#ifndef ORTHO_VIEWS_RASTER_H
#define ORTHO_VIEWS_RASTER_H

#include "geometry/vec.h"

#include <stdint.h>

enum { RASTER_SIDE = 256, RASTER_WORD = 64 };

typedef struct {
    int axes[2];
    double low[2], scale[2];
    uint64_t *words;
} Raster;

// Blank, over the box as seen along an axis. The cells of its rim also stand for all that lies beyond.
Raster raster_new(Arena *arena, Box box, int axis);

// Marks every cell within `reach` of the segment, and perhaps a few more.
void raster_mark(Raster *raster, Vec start, Vec end, double reach);

static inline int raster_place(const Raster *raster, int side, double coordinate) {
    return (int)clamp((coordinate - raster->low[side]) * raster->scale[side], 0, RASTER_SIDE - 1);
}

static inline bool raster_is_marked(const Raster *raster, Vec point) {
    int cell = RASTER_SIDE * raster_place(raster, 0, point.at[raster->axes[0]]) +
               raster_place(raster, 1, point.at[raster->axes[1]]);
    return raster->words[cell / RASTER_WORD] >> cell % RASTER_WORD & 1;
}

#endif
