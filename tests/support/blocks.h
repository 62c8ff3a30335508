// Shapes made of unit cubes, and their views, drawn by counting cubes and with none of the product's geometry.
#ifndef ORTHO_TESTS_BLOCKS_H
#define ORTHO_TESTS_BLOCKS_H

#include "support/board.h"

enum { WIDEST_GRID = 4 };

typedef struct {
    int size[3];
    uint64_t cubes; // a bit for each, X fastest
} Blocks;

// For each direction of line, and each unit piece of the grid: its Ink.
typedef struct {
    unsigned char ink[2][WIDEST_GRID][WIDEST_GRID + 1];
} GridView;

static inline int cube_count(const Blocks *blocks) {
    return blocks->size[0] * blocks->size[1] * blocks->size[2];
}

// The cube at `a`, `b` and `c` along the axes `first`, `second` and the remaining one.
static inline bool has_cube(const Blocks *blocks, int first, int second, int a, int b, int c) {
    int at[3];
    at[first] = a;
    at[second] = b;
    at[3 - first - second] = c;
    for (int axis = 0; axis < 3; axis++)
        if (at[axis] < 0 || at[axis] >= blocks->size[axis])
            return false;
    return blocks->cubes >> (at[0] + blocks->size[0] * (at[1] + blocks->size[1] * at[2])) & 1;
}

static inline bool has_cubes_joined_by_an_edge_only(const Blocks *blocks) {
    for (int first = 0; first < 3; first++) {
        int second = (first + 1) % 3, across = blocks->size[first], up = blocks->size[second];
        for (int i = 0; i < cube_count(blocks); i++) {
            int a = i % across, b = i / across % up, c = i / across / up;
            bool here = has_cube(blocks, first, second, a, b, c);
            if (here == has_cube(blocks, first, second, a + 1, b + 1, c) &&
                here != has_cube(blocks, first, second, a + 1, b, c) &&
                here != has_cube(blocks, first, second, a, b + 1, c))
                return true;
        }
    }
    return false;
}

// One body whose edges each have two faces, and which reaches all six sides of the grid.
static inline bool is_one_solid(const Blocks *blocks) {
    Blocks reached = {{blocks->size[0], blocks->size[1], blocks->size[2]}, blocks->cubes & -blocks->cubes};
    unsigned sides = 0;
    for (uint64_t before = 0; before != reached.cubes;) {
        before = reached.cubes;
        for (int i = 0; i < cube_count(blocks); i++) {
            int at[3] = {i % blocks->size[0], i / blocks->size[0] % blocks->size[1],
                         i / blocks->size[0] / blocks->size[1]};
            for (int side = 0; side < 6 && blocks->cubes >> i & 1; side++) {
                int axis = side / 2, next = (axis + 1) % 3, beside = at[axis] + (side % 2 ? 1 : -1);
                sides |= (unsigned)(beside < 0 || beside == blocks->size[axis]) << side;
                if (has_cube(&reached, axis, next, beside, at[next], at[3 - axis - next]))
                    reached.cubes |= (uint64_t)1 << i;
            }
        }
    }
    return reached.cubes == blocks->cubes && sides == 0x3f && !has_cubes_joined_by_an_edge_only(blocks);
}

// Going away from the viewer, a line is drawn where the cubes on its two sides first differ. It is hidden if there was
// material before that.
static inline Ink grid_ink(const Blocks *blocks, int view, int along, int piece, int level) {
    int across = 3 - view - along;
    Ink ink = INK_VISIBLE;
    for (int step = 0; step < blocks->size[view]; step++) {
        int depth = view == FRONT ? step : blocks->size[view] - 1 - step;
        bool before = has_cube(blocks, along, across, piece, level - 1, depth);
        if (before != has_cube(blocks, along, across, piece, level, depth))
            return ink;
        ink = before ? INK_HIDDEN : ink;
    }
    return INK_NONE;
}

static inline GridView grid_view(const Blocks *blocks, int view) {
    GridView grid = {0};
    for (int direction = 0; direction < 2; direction++) {
        int along = (view + 1 + direction) % 3;
        for (int piece = 0; piece < blocks->size[along]; piece++)
            for (int level = 0; level <= blocks->size[3 - view - along]; level++)
                grid.ink[direction][piece][level] = (unsigned char)grid_ink(blocks, view, along, piece, level);
    }
    return grid;
}

static inline void draw_blocks(Board *board, const Blocks *blocks, int view) {
    for (int direction = 0; direction < 2; direction++) {
        int along = (view + 1 + direction) % 3, across = 3 - view - along;
        for (int level = 0; level <= blocks->size[across]; level++)
            for (int from = 0, to = 0; from < blocks->size[along]; from = to) {
                Ink ink = grid_ink(blocks, view, along, from, level);
                while (to < blocks->size[along] && grid_ink(blocks, view, along, to, level) == ink)
                    to++;
                Vec start = vec_scale(vec_axis(across), level);
                draw_in(board, view, ink == INK_VISIBLE ? PEN_VISIBLE : PEN_HIDDEN);
                if (ink != INK_NONE)
                    draw_curve(board, curve_line(vec_step(start, vec_axis(along), from),
                                                 vec_step(start, vec_axis(along), to)));
            }
    }
}

// Fills the grid with the cubes whose middles lie in the solid: those with an odd number of faces above them. False
// if the solid has a face that is not square to an axis.
static inline bool fill_from_solid(Blocks *blocks, const Solid *solid) {
    blocks->cubes = 0;
    EACH (const Face, face, solid->faces) {
        if (face->surface.kind != SURFACE_PLANE || !along_an_axis(face->surface.axis))
            return false;
        EACH (const Loop, loop, face->loops)
            EACH (const EdgeUse, use, *loop) {
                Box edge = curve_box(&solid->edges.at[use->edge].curve);
                for (int i = 0; i < cube_count(blocks) && fabs(face->surface.axis.z) > 0.5; i++) {
                    int x = i % blocks->size[0], y = i / blocks->size[0] % blocks->size[1],
                        z = i / blocks->size[0] / blocks->size[1];
                    if (edge.low.z > z + 0.5 && edge.low.x > x + 0.5 && edge.low.y < y + 0.5 && edge.high.y > y + 0.5)
                        blocks->cubes ^= (uint64_t)1 << i;
                }
            }
    }
    return true;
}

#endif
