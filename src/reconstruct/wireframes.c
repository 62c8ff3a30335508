#include "reconstruct/wireframes.h"

#include "solid/assemble.h"
#include "wireframe/pseudo.h"

// A link on one surface only is a silhouette, a cut between tiles or the edge of a section.
static Wireframe pseudo_stage(Arena *arena, const Complex *complex) {
    Curves known = {0};
    EACH (const Link, link, complex->network.links)
        if (link->surfaces.count > 1)
            PUSH(arena, known, link->curve);
    return pseudo_wireframe(arena, complex->evidence, &known);
}

static void add_edge(Arena *arena, Wireframe *wireframe, const Curve *curve, const int ends[2], const Vecs *vertices,
                     bool *listed) {
    PUSH(arena, wireframe->edges, *curve);
    for (int end = 0; end < 2; end++) {
        if (!listed[ends[end]])
            PUSH(arena, wireframe->vertices, vertices->at[ends[end]]);
        listed[ends[end]] = true;
    }
}

static bool may_join_surfaces(const Complex *complex, int link) {
    EACH (const Use, a, complex->uses[link])
        for (const Use *b = complex->uses[link].at; b < a; b++)
            if (patch_surface(complex, a->patch) != patch_surface(complex, b->patch) && may_pair(complex, link, a, b))
                return true;
    return false;
}

static Wireframe hybrid_stage(Arena *arena, const Complex *complex) {
    const Network *network = &complex->network;
    Wireframe wireframe = {0};
    bool *listed = NEW(arena, bool, network->vertices.count), *recognised = NEW(arena, bool, complex->candidates.count);
    for (int i = 0; i < network->links.count; i++)
        if (may_join_surfaces(complex, i))
            add_edge(arena, &wireframe, &network->links.at[i].curve, network->links.at[i].ends, &network->vertices,
                     listed);
    EACH (const Patch, patch, complex->patches) {
        const Surface *surface = surface_of(&complex->candidates, patch->surface);
        if (surface->kind != SURFACE_PLANE && !recognised[patch->surface])
            PUSH(arena, wireframe.surfaces, *surface);
        recognised[patch->surface] = true;
    }
    return wireframe;
}

static Wireframe final_stage(Arena *arena, const Solid *solid) {
    Wireframe wireframe = {0};
    bool *listed = NEW(arena, bool, solid->vertices.count);
    EACH (const Edge, edge, solid->edges)
        if (edge->faces[0] != edge->faces[1])
            add_edge(arena, &wireframe, &edge->curve, edge->vertices, &solid->vertices, listed);
    EACH (const Face, face, solid->faces)
        if (face->surface.kind != SURFACE_PLANE)
            PUSH(arena, wireframe.surfaces, face->surface);
    return wireframe;
}

static void move_wireframe(Arena *arena, Wireframe *wireframe, const Transform *map) {
    EACH (Vec, vertex, wireframe->vertices)
        *vertex = transform_point(map, *vertex);
    EACH (Curve, edge, wireframe->edges)
        *edge = curve_transform(arena, edge, map);
    EACH (Surface, surface, wireframe->surfaces)
        *surface = surface_transform(arena, surface, map);
}

void add_wireframes(Arena *arena, const Complex *complex, Outcome *outcome) {
    run_stage(arena->run, "wireframes");
    Wireframe *stages = outcome->wireframes;
    stages[WIREFRAME_PSEUDO] = pseudo_stage(arena, complex);
    stages[WIREFRAME_HYBRID] = hybrid_stage(arena, complex);
    if (outcome->mirrored) {
        Transform mirror = mirror_in_y(complex->evidence->layout->box.high.y);
        move_wireframe(arena, &stages[WIREFRAME_PSEUDO], &mirror);
        move_wireframe(arena, &stages[WIREFRAME_HYBRID], &mirror);
    }
    if (outcome->solutions.count > 0)
        stages[WIREFRAME_FINAL] = final_stage(arena, &outcome->solutions.at[0].solid);
}

const Complex *plain_complex(Arena *arena, const Layout *layout) {
    Evidence *evidence = NEW(arena, Evidence, 1);
    *evidence = evidence_of(arena, layout,
                            tolerance_for(box_diagonal(layout->box), layout->noise, layout->scatter, GRADE_USUAL));
    for (int v = 0; v < evidence->view_count; v++)
        if (layout->views.at[v].omits_hidden)
            evidence->trust.without_hidden |= 1U << v;
    Candidates candidates = propose_surfaces(arena, evidence, ROUND_PLAIN, &(Lead){0});
    Network network = build_network(arena, evidence, &candidates);
    Complex *complex = NEW(arena, Complex, 1);
    *complex = build_complex(arena, evidence, &candidates, &network);
    prune_complex(arena, complex);
    return complex;
}
