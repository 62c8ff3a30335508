// Parts are as symmetric as their drawings, equal holes are alike, and a hole goes through unless something stops it.
#include "select/ranking.h"

#include "views/contours.h"

enum { COST_OF_ASYMMETRY = 12, COST_OF_SLIGHT_ASYMMETRY = 3, COST_OF_UNLIKE_HOLES = 5, COST_OF_STOPPED_HOLE = 7 };

// The shares of a drawing's pieces that must have mirror images for it to count as wholly, or mostly, symmetric.
static const double WHOLLY = 0.97, MOSTLY = 0.7;

static Vec mirrored(Vec point, int axis, double middle) {
    point.at[axis] = 2 * middle - point.at[axis];
    return point;
}

static double symmetric_share(const Evidence *evidence, int axis) {
    int pieces = 0, matched = 0;
    EACH (const Piece, piece, evidence->pieces) {
        const View *view = evidence->views[piece->view].view;
        if (view->axis == axis)
            continue;
        Vec image = mirrored(curve_at_share(&piece->curve, 0.5), axis, box_middle(evidence->layout->box).at[axis]);
        pieces++;
        matched += ink_at(evidence, piece->view, image, FIT_LOOSE) != INK_NONE;
    }
    return pieces ? (double)matched / pieces : 0;
}

// Notes the ways in which the solid can differ at the sample and at its image. Unless the likeness is `sure`, nothing
// is held against a surface whose image the drawing rules out.
static void compare_with_image(Problem *problem, const Sample *sample, Sample image, bool sure, Ints *differences) {
    for (int sign = -1; sign <= 1; sign += 2) {
        Literal here = surface_passes(problem, sample->point, vec_scale(sample->normal, sign)),
                there = surface_passes(problem, image.point, vec_scale(image.normal, sign));
        if (!formula_is_open(&problem->formula, here) || (!sure && formula_fold(&problem->formula, there) == NEVER))
            continue;
        PUSH(problem->arena, *differences, both(&problem->formula, here, -there));
        PUSH(problem->arena, *differences, both(&problem->formula, -here, there));
    }
}

// A callout says what a hole has at one end, and nothing suggests the same at the other.
static bool is_in_called_end(const Evidence *evidence, int axis, Vec point) {
    EACH (const CalledHole, hole, evidence->layout->holes)
        if (view_axis(evidence, hole->view) == axis && (!hole->through || hole->radius > hole->bore) &&
            vec_distance(vec_flatten(point, axis), hole->centre) <= hole->radius + evidence->tolerance.loose)
            return true;
    return false;
}

static void wish_for_symmetry(Problem *problem, const Samples *samples, int axis) {
    const Complex *complex = problem->complex;
    double share = symmetric_share(complex->evidence, axis),
           middle = box_middle(complex->evidence->layout->box).at[axis];
    if (share < MOSTLY)
        return;
    Ints *differences = NEW(problem->arena, Ints, complex->candidates.count);
    EACH (const Sample, sample, *samples) {
        if (is_in_called_end(complex->evidence, axis, sample->point))
            continue;
        Sample image = {-1, mirrored(sample->point, axis, middle), mirrored(sample->normal, axis, 0)};
        compare_with_image(problem, sample, image, share >= WHOLLY,
                           &differences[complex->patches.at[sample->patch].surface]);
    }
    for (int s = 0; s < complex->candidates.count; s++)
        discourage(problem, formula_any(&problem->formula, differences[s].at, differences[s].count),
                   share >= WHOLLY ? COST_OF_ASYMMETRY : COST_OF_SLIGHT_ASYMMETRY);
}

// A cylinder that the solid may have as a hole.
typedef struct {
    int surface;
    Literal bored; // there is material all round it
} Hole;
typedef ARRAY(Hole) Holes;

static Holes find_holes(Problem *problem) {
    enum { QUADRANTS = 4 };
    const Complex *complex = problem->complex;
    Ints *walls = NEW(problem->arena, Ints, QUADRANTS * complex->candidates.count);
    for (int p = 0; p < complex->patches.count; p++) {
        const Surface *surface = patch_surface(complex, p);
        if (surface->kind != SURFACE_CYLINDER || !along_an_axis(surface->axis))
            continue;
        Vec out = vec_sub(box_middle(complex->patches.at[p].box), surface->origin);
        int axis = vec_longest_axis(surface->axis),
            quadrant = 2 * (out.at[(axis + 1) % 3] > 0) + (out.at[(axis + 2) % 3] > 0);
        PUSH(problem->arena, walls[QUADRANTS * complex->patches.at[p].surface + quadrant],
             problem->patches[p].facing[1]);
    }
    Holes holes = {0};
    for (int s = 0; s < complex->candidates.count; s++) {
        Literal bored = ALWAYS;
        for (int i = QUADRANTS * s; i < QUADRANTS * (s + 1); i++)
            bored = both(&problem->formula, bored, formula_any(&problem->formula, walls[i].at, walls[i].count));
        if (formula_fold(&problem->formula, bored) != NEVER)
            PUSH(problem->arena, holes, (Hole){s, bored});
    }
    return holes;
}

// Only the middle of the hole is probed, so the shoulder of a counterbore does not count as stopping it.
static void wish_for_through_hole(Problem *problem, const Hole *hole) {
    static const Vec OFF_CENTRE = {{0.071, 0.113, 0.043}};
    const Surface *surface = surface_of(&problem->complex->candidates, hole->surface);
    scene_events(problem->arena, &problem->scene, vec_longest_axis(surface->axis),
                 vec_step(surface->origin, OFF_CENTRE, surface->radius), &(Passings){0}, &problem->events);
    EACH (const Event, event, problem->events)
        if (formula_is_open(&problem->formula, problem->patches[event->patch].chosen))
            discourage(problem, both(&problem->formula, hole->bored, problem->patches[event->patch].chosen),
                       COST_OF_STOPPED_HOLE);
}

// The last hole before this one in the list that has the same size and direction, or NULL.
static const Hole *equal_before(const Complex *complex, const Holes *holes, const Hole *hole) {
    const Surface *surface = surface_of(&complex->candidates, hole->surface);
    for (int i = (int)(hole - holes->at) - 1; i >= 0; i--) {
        const Surface *its = surface_of(&complex->candidates, holes->at[i].surface);
        if (fabs(its->radius - surface->radius) <= complex->evidence->tolerance.drawn &&
            vec_sine(its->axis, surface->axis) < GRAZING_SINE)
            return &holes->at[i];
    }
    return NULL;
}

static void wish_for_alike(Problem *problem, const Samples *on_hole, const Hole *hole, const Hole *equal) {
    const Surface *surface = surface_of(&problem->complex->candidates, hole->surface);
    Vec shift = vec_across(vec_sub(surface_of(&problem->complex->candidates, equal->surface)->origin, surface->origin),
                           surface->axis);
    Ints differences = {0};
    EACH (const Sample, sample, *on_hole)
        compare_with_image(problem, sample, (Sample){-1, vec_add(sample->point, shift), sample->normal}, false,
                           &differences);
    discourage(problem, formula_any(&problem->formula, differences.at, differences.count), COST_OF_UNLIKE_HOLES);
}

// Where hidden lines are left out, any level could be a window's floor.
static void wish_for_open_windows(Problem *problem, int view) {
    const Evidence *evidence = problem->complex->evidence;
    int axis = view_axis(evidence, view);
    if (!(views_edge_on(evidence, vec_axis(axis)) & evidence->trust.without_hidden))
        return;
    Vecs openings = find_openings(problem->arena, evidence, view);
    EACH (const Vec, point, openings) {
        scene_events(problem->arena, &problem->scene, axis, *point, &(Passings){0}, &problem->events);
        EACH (const Event, event, problem->events)
            discourage(problem, problem->patches[event->patch].chosen, COST_OF_STOPPED_HOLE);
    }
}

void wish_for_regular_shape(Problem *problem, const Samples *samples) {
    const Complex *complex = problem->complex;
    for (int axis = 0; axis < 3; axis++)
        wish_for_symmetry(problem, samples, axis);
    Samples *on_surface = NEW(problem->arena, Samples, complex->candidates.count);
    EACH (const Sample, sample, *samples)
        PUSH(problem->arena, on_surface[complex->patches.at[sample->patch].surface], *sample);
    for (int v = 0; v < complex->evidence->view_count; v++)
        wish_for_open_windows(problem, v);
    Holes holes = find_holes(problem);
    EACH (const Hole, hole, holes) {
        wish_for_through_hole(problem, hole);
        const Hole *equal = equal_before(complex, &holes, hole);
        if (equal) {
            wish_for_alike(problem, &on_surface[hole->surface], hole, equal);
            wish_for_alike(problem, &on_surface[equal->surface], equal, hole);
        }
    }
}
