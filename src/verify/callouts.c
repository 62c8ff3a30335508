#include "verify/callouts.h"

#include "views/called_hole.h"

// The depths at which the line of sight through a point meets the solid.
static Doubles depths_at(Viewer *viewer, Vec point) {
    Doubles depths = {0};
    scene_events(viewer->arena, viewer->scene, viewer->axis, point, &(Passings){0}, &viewer->events);
    EACH (const Event, event, viewer->events)
        PUSH(viewer->arena, depths, event->depth);
    SORT(depths, compare_doubles);
    return depths;
}

static bool has_face(Viewer *viewer, const CalledHole *hole, const HoleFace *face, Drilling drilling, double slack) {
    const HoleFace surround = hole_surround(hole);
    Vec outward;
    for (int i = 0; i < HOLE_PROBES * HOLE_PROBES; i++) {
        Vec point = hole_face_point(face, drilling, i / HOLE_PROBES, &outward);
        Doubles within = depths_at(viewer, point),
                mouths = depths_at(viewer, hole_face_point(&surround, drilling, i % HOLE_PROBES, &outward));
        for (int end = 0; end < 2 && hole->walls_drawn; end++)
            PUSH(viewer->arena, mouths, end * viewer->scene->complex->evidence->layout->box.high.at[viewer->axis]);
        EACH (const double, mouth, mouths)
            if (sorted_distance(&within, *mouth + point.at[viewer->axis]) <=
                slack + 6 * viewer->scene->complex->evidence->tolerance.drawn)
                return true;
    }
    return false;
}

// Close to the wall, a flat bottom and a pointed one are at much the same depth. Some state the depth of the tip. A
// hole that breaks out into a slot has no bottom, but the material beside it ends there.
static bool has_depth(Viewer *viewer, const CalledHole *hole, Drilling drilling) {
    static const double OFF_WALL = 0.05, POINT_HEIGHT = 0.6; // of the radius
    static const struct {
        double aside, short_of;
    } PROBES[] = {{-OFF_WALL, 0}, {-OFF_WALL, POINT_HEIGHT}, {OFF_WALL, 0}};
    for (int i = 0; i < LENGTH(PROBES); i++) {
        double depth = hole->depth - PROBES[i].short_of * hole->bore;
        const HoleFace rim = {{hole->bore, (1 + 2 * PROBES[i].aside) * hole->bore}, {depth, depth}};
        if (has_face(viewer, hole, &rim, drilling, OFF_WALL * hole->bore))
            return true;
    }
    return false;
}

static double material_along(const Doubles *depths) {
    double length = 0;
    for (int i = 1; i < depths->count; i += 2)
        length += depths->at[i] - depths->at[i - 1];
    return length;
}

// A hole has less material along it than beside it. Within a floored hole, material begins at a depth at which it does
// not beside the hole, all the way round.
static bool goes_through(Viewer *viewer, const CalledHole *hole, Drilling drilling) {
    const HoleFace bore = {{hole->bore / 2, 0}, {0, 0}}, wall = {{1.1 * hole->bore, hole->bore}, {0, 0}};
    Vec outward;
    Doubles floors = depths_at(viewer, hole_face_point(&bore, drilling, 0, &outward));
    Doubles around = depths_at(viewer, hole_face_point(&wall, drilling, 0, &outward));
    if (floors.count > 0 && material_along(&floors) >= material_along(&around))
        return false;
    EACH (const double, floor, floors) {
        int walled = 0;
        for (int probe = 0; probe < HOLE_PROBES; probe++) {
            Doubles beside = depths_at(viewer, hole_face_point(&wall, drilling, probe, &outward));
            int before = 0;
            EACH (const double, depth, beside)
                before += *depth < *floor;
            walled += before % 2 && sorted_distance(&beside, *floor) > hole->bore;
        }
        if (walled == HOLE_PROBES)
            return false;
    }
    return true;
}

void check_callouts(Arena *arena, Viewer *viewer, bool flipped, Departures *departures) {
    const Layout *layout = viewer->scene->complex->evidence->layout;
    EACH (const CalledHole, hole, layout->holes) {
        if (hole->view != viewer->view)
            continue;
        Drilling drilling = drilling_at(layout, hole, flipped, 0);
        bool met = hole->through ? goes_through(viewer, hole, drilling)
                                 : hole->depth == 0 || has_depth(viewer, hole, drilling);
        EACH (const HoleFace, face, hole->faces)
            met = met && (face->radii[0] == face->radii[1] || has_face(viewer, hole, face, drilling, 0));
        if (!met)
            PUSH(arena, *departures,
                 (Departure){DEPARTURE_CALLOUT, hole->view, -1,
                             circle_about(hole->centre, drilling.inward, hole->radius)});
    }
}
