// A tapped hole is a plain one in the solid. Its thread comes from the callout that points at it or counts it, or else
// from the thin lines of its symbol.
#include "features/features.h"
#include "features/overlay.h"
#include "phrases/holes.h"

enum { WALLS = 3 };
static const double LEAST_SHARE = 0.7, MOST_SHARE = 1.03; // of a thread's diameter, that its hole has
static const double MOST_PITCHES = 1.7;                   // by which the hole is narrower than the thread
static const double DRILL_SHARE = 0.05, SAME_SHARE = 0.005;

static HoleWall *wall_of(Hole *hole, int index) {
    return index == 0 ? &hole->bore : index == 1 ? &hole->near.counterbore : &hole->far.counterbore;
}

// How far a place on the sheet is from the hole's outline, in reaches; zero within it.
static double remoteness(const Conversion *conversion, const Hole *hole, Vec place, double major) {
    Overlay overlay;
    if (!overlay_at(conversion, place, &overlay))
        return INFINITY;
    double widest = greater(major, greater(hole->near.counterbore.diameter, hole->near.sink_diameter));
    double distance = segment_distance(place, overlay_point(&overlay, hole->mouth),
                                       overlay_point(&overlay, vec_step(hole->mouth, hole->axis, hole->bore.depth)));
    return greater(0, distance - widest / 2 * overlay.scale) / overlay.reach;
}

static bool could_take(const HoleWall *wall, double major, double least) {
    return !wall->thread && wall->diameter >= greater(least, LEAST_SHARE * major) &&
           wall->diameter <= MOST_SHARE * major;
}

// The wall, counted through all the holes' walls, or -1. A callout without a leader is for the holes of its drill.
static int wall_called_out(const Conversion *conversion, const Holes *holes, const Callout *callout) {
    int best = -1;
    double least = INFINITY, drill = callout->diameter > 0 ? callout->diameter : callout->tap_drill;
    double narrowest = callout->pitch > 0 ? callout->major - MOST_PITCHES * callout->pitch : 0;
    for (int i = 0; i < WALLS * holes->count; i++) {
        const HoleWall *wall = wall_of(&holes->at[i / WALLS], i % WALLS);
        if (!could_take(wall, callout->major, narrowest))
            continue;
        double misfit = fabs(wall->diameter - drill) / callout->major;
        double distance = callout->has_tip ? remoteness(conversion, &holes->at[i / WALLS], callout->tip, callout->major)
                                           : misfit / DRILL_SHARE;
        if (distance <= 1 && distance + misfit < least) {
            least = distance + misfit;
            best = i;
        }
    }
    return best;
}

// Holes that are like the first come before those that share only its diameter, and near ones before far ones.
static void apply_callout(const Conversion *conversion, const Holes *holes, const Callout *callout) {
    int pointed = wall_called_out(conversion, holes, callout);
    if (pointed < 0)
        return;
    Hole first = holes->at[pointed / WALLS];
    double size = box_diagonal(conversion->layout->box), diameter = wall_of(&first, pointed % WALLS)->diameter;
    for (int i = 0; i < callout->count; i++) {
        HoleWall *next = NULL;
        double least = INFINITY;
        EACH (Hole, hole, *holes) {
            HoleWall *wall = wall_of(hole, pointed % WALLS);
            double distance = vec_distance(hole->mouth, first.mouth) / size + 2 * !holes_are_alike(hole, &first) +
                              vec_sine(hole->axis, first.axis);
            if (!wall->thread && fabs(wall->diameter - diameter) <= SAME_SHARE * diameter && distance < least) {
                least = distance;
                next = wall;
            }
        }
        if (!next)
            return;
        next->thread = callout->thread;
        next->thread_depth = callout->thread_depth;
    }
}

static void apply_symbol(Arena *arena, const Conversion *conversion, const Holes *holes, const Thread *thread) {
    Callout callout;
    bool named = phrase_callout(arena, thread->note, conversion->sheet->statements.unit, &callout) && *callout.thread;
    for (int i = 0; i < WALLS * holes->count; i++) {
        HoleWall *wall = wall_of(&holes->at[i / WALLS], i % WALLS);
        if (could_take(wall, thread->major, (1 - DRILL_SHARE) * thread->minor) &&
            (named || wall->diameter < (thread->minor + thread->major) / 2) &&
            remoteness(conversion, &holes->at[i / WALLS], thread->place, thread->major) <= 1) {
            wall->thread = named ? callout.thread : arena_format(arena, "Ø%.4g", thread->major);
            wall->thread_depth = named ? callout.thread_depth : 0;
        }
    }
}

Holes features_holes(Arena *arena, const Conversion *conversion, int solution) {
    Holes holes = holes_of_solid(arena, &conversion->outcome->solutions.at[solution].solid);
    EACH (const Callout, callout, conversion->sheet->statements.callouts) {
        run_spend(arena->run, (long)holes.count * callout->count / 16);
        if (*callout->thread)
            apply_callout(conversion, &holes, callout);
    }
    EACH (const Thread, thread, conversion->sheet->threads) {
        run_spend(arena->run, holes.count / 16);
        if (thread->internal)
            apply_symbol(arena, conversion, &holes, thread);
    }
    return holes;
}

HoleSets features_hole_sets(Arena *arena, const Holes *holes) {
    HoleSets sets = {0};
    for (int i = 0; i < holes->count; i++) {
        int set = 0;
        while (set < sets.count && !holes_are_alike(&holes->at[sets.at[set].at[0]], &holes->at[i]))
            set++;
        if (set == sets.count)
            PUSH(arena, sets, (Ints){0});
        PUSH(arena, sets.at[set], i);
    }
    return sets;
}

const char **features_face_names(Arena *arena, const Conversion *conversion, int solution) {
    int count = conversion->outcome->solutions.at[solution].solid.faces.count;
    const char **names = NEW(arena, const char *, count);
    for (int i = 0; i < count; i++)
        names[i] = "";
    if (!conversion->sheet->threads.count && !conversion->sheet->statements.callouts.count)
        return names;
    Holes holes = features_holes(arena, conversion, solution);
    for (int i = 0; i < WALLS * holes.count; i++) {
        const HoleWall *wall = wall_of(&holes.at[i / WALLS], i % WALLS);
        EACH (const int, face, wall->faces)
            names[*face] = wall->thread ? wall->thread : "";
    }
    return names;
}
