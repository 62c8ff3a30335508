#include "lettering/shapes.h"

#include <limits.h>
#include <string.h>

// Sorted by character.
static const Prototype PROTOTYPES[] = {
#include "lettering/prototypes.inc"
};

// These are as in scripts/lettering/prototypes.py.
enum { COLUMNS = 5, ROWS = 6, ORIENTATIONS = 4, FEATURE_SCALE = 128, LOWEST = '#', HIGHEST = '[' };
static const double REACH = 1.6;        // from the grid's middle to its outer cells, in standard deviations of the ink
static const double LEAST_SPREAD = 0.3; // a thin letter is widened no more than if it had this share of its height
static const double STEP = 0.5;         // between samples of a chord, in cells

enum { MOST_COMPARED = 64 };
static const double SAME_SHAPE = 0.008;

// Centres the ink on the grid and spreads it evenly, which undoes most of a font's width and weight.
static Transform onto_grid(const Chord *chords, int count) {
    Vec sum = vec(0, 0, 0), squares = sum;
    double length = 0;
    for (int i = 0; i < count; i++) {
        Vec run = vec_sub(chords[i].to, chords[i].from), middle = vec_step(chords[i].from, run, 0.5);
        double weight = vec_length(run);
        middle = vec_sub(middle, chords[0].from);
        length += weight;
        sum = vec_step(sum, middle, weight);
        for (int axis = 0; axis < 2; axis++)
            squares.at[axis] += weight * (middle.at[axis] * middle.at[axis] + run.at[axis] * run.at[axis] / 12);
    }
    if (!(length > 0))
        return (Transform){0};
    Vec mean = vec_scale(sum, 1 / length), centre = vec_add(mean, chords[0].from);
    double across = sqrt(greater(0, squares.x / length - mean.x * mean.x));
    double up = sqrt(greater(0, squares.y / length - mean.y * mean.y));
    Vec middle = vec((COLUMNS - 1) / 2.0, (ROWS - 1) / 2.0, 0);
    double x = middle.x / (REACH * greater(across, LEAST_SPREAD * up));
    double y = middle.y / (REACH * greater(up, LEAST_SPREAD * across));
    if (!isfinite(x * y))
        return (Transform){0};
    return (Transform){
        .x = vec(x, 0, 0), .y = vec(0, y, 0), .shift = vec_sub(middle, vec(x * centre.x, y * centre.y, 0))};
}

// Shares the amount among the four cells round the point.
static void spread(double *cells, Vec point, int orientation, double amount) {
    double x = clamp(point.x, 0, COLUMNS - 1), y = clamp(point.y, 0, ROWS - 1);
    int column = (int)lesser(x, COLUMNS - 2), row = (int)lesser(y, ROWS - 2);
    double right = x - column, above = y - row, *cell = &cells[(row * COLUMNS + column) * ORIENTATIONS + orientation];
    cell[0] += amount * (1 - right) * (1 - above);
    cell[ORIENTATIONS] += amount * right * (1 - above);
    cell[COLUMNS * ORIENTATIONS] += amount * (1 - right) * above;
    cell[(COLUMNS + 1) * ORIENTATIONS] += amount * right * above;
}

static void find_features(const Chord *chords, int count, unsigned char *features) {
    Transform map = onto_grid(chords, count);
    double cells[FEATURE_COUNT] = {0}, total = 0;
    for (int i = 0; i < count; i++) {
        Vec from = transform_point(&map, chords[i].from), run = vec_sub(transform_point(&map, chords[i].to), from);
        double x = fabs(run.x), y = fabs(run.y), straight = fabs(x - y), diagonal = sqrt(2) * lesser(x, y);
        int steps = 1 + (int)lesser(vec_length(run) / STEP, FEATURE_COUNT);
        for (int step = 0; step < steps; step++) {
            Vec point = vec_step(from, run, (step + 0.5) / steps);
            spread(cells, point, x > y ? 0 : 2, straight / steps);
            spread(cells, point, run.x * run.y > 0 ? 1 : 3, diagonal / steps);
        }
        total += straight + diagonal;
    }
    for (int i = 0; i < FEATURE_COUNT; i++)
        features[i] =
            (unsigned char)lesser(LOWEST + 0.5 + (total > 0 ? FEATURE_SCALE * sqrt(cells[i] / total) : 0), HIGHEST);
}

static double distance_between(const unsigned char *a, const unsigned char *b) {
    int sum = 0;
    for (int i = 0; i < FEATURE_BYTES; i++) {
        int16_t difference = (int16_t)(a[i] - b[i]);
        sum += difference * difference;
    }
    return sum / (double)(FEATURE_SCALE * FEATURE_SCALE);
}

// Several times quicker, and good enough to choose among the prototypes of one character.
static int rough_distance(const unsigned char *a, const unsigned char *b) {
    int sum = 0;
    for (int i = 0; i < FEATURE_BYTES; i++)
        sum += abs(a[i] - b[i]);
    return sum;
}

static void find_matches(Shape *shape) {
    for (int i = 0; i < LENGTH(PROTOTYPES) && shape->count < MOST_CHARACTERS;) {
        Match best = {&PROTOTYPES[i], 0};
        for (int least = INT_MAX; i < LENGTH(PROTOTYPES) && PROTOTYPES[i].character == best.prototype->character; i++) {
            int distance = rough_distance(shape->features, PROTOTYPES[i].features);
            best.prototype = distance < least ? &PROTOTYPES[i] : best.prototype;
            least = distance < least ? distance : least;
        }
        best.distance = distance_between(shape->features, best.prototype->features);
        int place = shape->count++;
        for (; place > 0 && shape->matches[place - 1].distance > best.distance; place--)
            shape->matches[place] = shape->matches[place - 1];
        shape->matches[place] = best;
    }
}

const Shape *shape_of(Shapes *shapes, const Chord *chords, int count) {
    unsigned char features[FEATURE_BYTES] = {0};
    find_features(chords, count, features);
    run_poll(shapes->arena->run);
    int *latest = table_at(shapes->arena, &shapes->latest, key_with(0, count));
    for (int i = *latest, compared = 0; i && compared < MOST_COMPARED; i = shapes->earlier.at[i - 1], compared++)
        if (distance_between(features, shapes->known.at[i - 1]->features) <= SAME_SHAPE)
            return shapes->known.at[i - 1];

    Shape *shape = NEW(shapes->arena, Shape, 1);
    memcpy(shape->features, features, sizeof features);
    find_matches(shape);
    run_spend(shapes->arena->run, LENGTH(PROTOTYPES) / FEATURE_COUNT);
    PUSH(shapes->arena, shapes->known, shape);
    PUSH(shapes->arena, shapes->earlier, *latest);
    *latest = shapes->known.count;
    return shape;
}
