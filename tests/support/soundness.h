// Checks that a Solid is what solid.h says it is, and that two views have the same lines.
#ifndef ORTHO_TESTS_SOUNDNESS_H
#define ORTHO_TESTS_SOUNDNESS_H

#include "support/board.h"

static inline void assert_edges_fit(const Solid *solid, const Edges *edges) {
    double gap = 1e-5 * box_diagonal(solid->box);
    EACH (const Edge, edge, *edges) {
        ASSERT_WITHIN(vec_distance(curve_start(&edge->curve), solid->vertices.at[edge->vertices[0]]), 0, gap);
        ASSERT_WITHIN(vec_distance(curve_end(&edge->curve), solid->vertices.at[edge->vertices[1]]), 0, gap);
        for (int i = 0; i < 10; i++)
            ASSERT_WITHIN(
                surface_offset(&solid->faces.at[edge->faces[i % 2]].surface, curve_at_share(&edge->curve, i / 9.0)), 0,
                gap);
    }
}

// Each loop closes and has its face on the left. Counts the uses of each edge in each direction.
static inline void assert_loops_close(const Loops *loops, const Edges *edges, int face, int *uses) {
    EACH (const Loop, loop, *loops)
        for (int i = 0; i < loop->count; i++) {
            EdgeUse use = loop->at[i], next = loop->at[(i + 1) % loop->count];
            assert_int_equal(edges->at[use.edge].vertices[!use.reversed], edges->at[next.edge].vertices[next.reversed]);
            assert_int_equal(edges->at[use.edge].faces[use.reversed], face);
            uses[2 * use.edge + use.reversed]++;
        }
}

// Seen from outside, a facet's outer loop runs counter-clockwise, and its face's normal agrees.
static inline void assert_faces_outward(const Solid *solid, const Facet *facet) {
    enum { STEPS = 16 };
    Vec area = vec(0, 0, 0), normal = vec(0, 0, 0);
    const Face *face = &solid->faces.at[facet->face];
    EACH (const EdgeUse, use, facet->loops.at[0])
        for (int i = 0; i < STEPS; i++) {
            const Curve *curve = &solid->facet_edges.at[use->edge].curve;
            Vec a = curve_at_share(curve, (double)i / STEPS), b = curve_at_share(curve, (i + 1.0) / STEPS);
            area = vec_step(area, vec_cross(a, b), use->reversed ? -1 : 1);
            normal = vec_step(normal, surface_normal(&face->surface, vec_mix(a, b, 0.5)), face->reversed ? -1 : 1);
        }
    assert_true(vec_dot(area, facet->outward) > 0);
    assert_true(vec_dot(normal, facet->outward) > 0);
}

static inline void assert_sound(Arena *arena, const Solid *solid) {
    assert_true(solid->volume > 0);
    assert_edges_fit(solid, &solid->edges);
    assert_edges_fit(solid, &solid->facet_edges);
    int *uses = NEW(arena, int, 2 * solid->edges.count), *facet_uses = NEW(arena, int, 2 * solid->facet_edges.count);
    double area = 0;
    for (int f = 0; f < solid->faces.count; f++) {
        assert_loops_close(&solid->faces.at[f].loops, &solid->edges, f, uses);
        assert_in_range(solid->faces.at[f].shell, 0, solid->shell_count - 1);
        area += solid->faces.at[f].area;
    }
    ASSERT_CLOSE(area, solid->area);
    EACH (const Facet, facet, solid->facets) {
        assert_loops_close(&facet->loops, &solid->facet_edges, facet->face, facet_uses);
        assert_faces_outward(solid, facet);
    }
    for (int i = 0; i < 2 * solid->edges.count; i++)
        assert_int_equal(uses[i], 1);
    for (int i = 0; i < 2 * solid->facet_edges.count; i++)
        assert_int_equal(facet_uses[i], 1);
}

// The number of handles, by the formula of Euler and Poincare. The solid must not touch itself at a vertex.
static inline int genus_of(const Solid *solid) {
    bool *used = calloc((size_t)solid->vertices.count, sizeof *used);
    assert_non_null(used);
    int characteristic = -solid->edges.count;
    for (int i = 0; used && i < 2 * solid->edges.count; i++) {
        characteristic += !used[solid->edges.at[i / 2].vertices[i % 2]];
        used[solid->edges.at[i / 2].vertices[i % 2]] = true;
    }
    free(used);
    EACH (const Face, face, solid->faces)
        characteristic += 2 - face->loops.count;
    assert_int_equal(characteristic % 2, 0);
    return solid->shell_count - characteristic / 2;
}

static inline int faces_of_kind(const Solid *solid, SurfaceKind kind) {
    int count = 0;
    EACH (const Face, face, solid->faces)
        count += face->surface.kind == kind;
    return count;
}

// The one solid that the drawing allows, checked.
static inline Solid only_solid(Board *board) {
    Outcome outcome = rebuild(board, (Request){.max_solutions = 2});
    assert_int_equal(outcome.solutions.count, 1);
    assert_int_equal(outcome.solutions.at[0].departures.count, 0);
    assert_true(outcome.count_complete && outcome.list_complete);
    assert_sound(&board->arena, &outcome.solutions.at[0].solid);
    return outcome.solutions.at[0].solid;
}

static inline Ink ink_of(const Strokes *strokes, Vec point) {
    Ink ink = INK_NONE;
    EACH (const Stroke, stroke, *strokes)
        if (ink != INK_VISIBLE && curve_distance(&stroke->curve, point) < 1e-4)
            ink = stroke->pen == PEN_VISIBLE ? INK_VISIBLE : INK_HIDDEN;
    return ink;
}

static inline void assert_same_lines(const Strokes *these, const Strokes *those) {
    enum { SAMPLES = 23 };
    for (int i = 0; i < these->count + those->count; i++)
        for (int k = 0; k < SAMPLES; k++) {
            const Stroke *stroke = i < these->count ? &these->at[i] : &those->at[i - these->count];
            Vec point = curve_at_share(&stroke->curve, (k + 0.4371) / SAMPLES);
            assert_int_equal(ink_of(these, point), ink_of(those, point));
        }
}

#endif
