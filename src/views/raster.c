#include "views/raster.h"

Raster raster_new(Arena *arena, Box box, int axis) {
    Raster raster = {.words = NEW(arena, uint64_t, RASTER_SIDE * RASTER_SIDE / RASTER_WORD)};
    for (int side = 0; side < 2; side++) {
        int along = raster.axes[side] = (axis + 1 + side) % 3;
        double span = box_span(box).at[along];
        raster.low[side] = box.low.at[along];
        raster.scale[side] = span > 0 ? RASTER_SIDE / span : 0;
    }
    return raster;
}

static void mark_box(Raster *raster, Box box) {
    int low[2], high[2];
    for (int side = 0; side < 2; side++) {
        low[side] = raster_place(raster, side, box.low.at[raster->axes[side]]);
        high[side] = raster_place(raster, side, box.high.at[raster->axes[side]]);
    }
    for (int row = low[0]; row <= high[0]; row++)
        for (int cell = RASTER_SIDE * row + low[1]; cell <= RASTER_SIDE * row + high[1]; cell++)
            raster->words[cell / RASTER_WORD] |= (uint64_t)1 << cell % RASTER_WORD;
}

void raster_mark(Raster *raster, Vec start, Vec end, double reach) {
    double cells[2];
    for (int side = 0; side < 2; side++)
        cells[side] = fabs(end.at[raster->axes[side]] - start.at[raster->axes[side]]) * raster->scale[side];
    int steps = 1 + (int)clamp(lesser(cells[0], cells[1]), 0, RASTER_SIDE);
    for (int i = 0; i < steps; i++)
        mark_box(raster, box_join(box_around(vec_mix(start, end, (double)i / steps), reach),
                                  box_around(vec_mix(start, end, (i + 1.0) / steps), reach)));
}
