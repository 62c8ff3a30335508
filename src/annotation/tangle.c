// Lines that cross everywhere show no part, and every later step would take the square of their number.
#include "annotation/annotation.h"
#include "tidy/plane.h"

enum { MOST_CROSSINGS = 1000000, PAIRS_PER_STEP = 64 };

static bool parts_the_ends(const Curve *line, const Curve *other) {
    double start = flat_cross(line->u, vec_sub(other->origin, line->origin)), rise = flat_cross(line->u, other->u);
    return (start + other->from * rise) * (start + other->to * rise) < 0;
}

static bool is_line_of_part(const Mark *mark) {
    return mark_is_line(mark) && mark_is_part(mark);
}

void refuse_a_tangle(const Page *page) {
    const Mark *marks = page->marks.at;
    long count = page->marks.count, crossings = 0;
    if (count * (count - 1) / 2 <= MOST_CROSSINGS)
        return;
    for (int i = 0; i < count; i++) {
        if (!is_line_of_part(&marks[i]))
            continue;
        long pairs = 0;
        EACH_NEAR (k, page->mark_tree, marks[i].box) {
            crossings += k > i && is_line_of_part(&marks[k]) && parts_the_ends(&marks[i].curve, &marks[k].curve) &&
                         parts_the_ends(&marks[k].curve, &marks[i].curve);
            pairs++;
        }
        run_spend(page->arena->run, pairs / PAIRS_PER_STEP);
        if (crossings > MOST_CROSSINGS)
            run_fail(page->arena->run, FAILURE_LIMIT,
                     "the lines of the sheet cross in more than %d places, which is a fixed limit", MOST_CROSSINGS);
    }
}
