// An ordinate is a number at the end of a line from the part. It gives the distance from the line that is marked zero.
#include "annotation/dimensions/dimensions.h"

// In heights of the text:
static const double MOST_BEYOND = 1.6, MOST_ASIDE = 0.8, JOINT = 0.03, GAP = 1.2, SAME_ROW = 8;
static const double ORDINATE_COST = 1;

typedef struct {
    const Claim *blank;
    int axis; // of the sheet, along which it measures
    Vec foot;
    double aside; // from the text to its line, in heights
    Ints lines;
} Station;
typedef ARRAY(Station) Stations;

// The line that goes on from an end of this one, or -1.
static int next_line(const Page *page, const Mark *line, Vec point, double reach) {
    Box near = box_around(point, reach);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *mark = &page->marks.at[i];
        if (mark != line && mark_is_line(mark) && may_be_annotation(page, mark) &&
            same_pen(page, mark->entity, line->entity) && drawn_together(page, mark->entity, line->entity) &&
            vec_distance(mark_end(mark, mark_nearer_end(mark, point)), point) <= reach)
            return i;
    }
    return -1;
}

// Crowded ordinates jog aside, and then go on in their first direction.
static Station trace_station(const Page *page, const Claim *blank, int index, int axis) {
    double height = blank->passage->height;
    const Mark *line = &page->marks.at[index];
    int far = !mark_nearer_end(line, blank->passage->middle);
    Station station = {
        .blank = blank, .axis = axis, .aside = distance_from_axis(line, blank->passage->middle) / height};
    PUSH(page->arena, station.lines, index);
    int jog = next_line(page, line, mark_end(line, far), JOINT * height);
    if (jog >= 0 && !mark_runs_along(&page->marks.at[jog], vec_axis(axis))) {
        const Mark *slant = &page->marks.at[jog];
        Vec corner = mark_end(slant, !mark_nearer_end(slant, mark_end(line, far)));
        int last = next_line(page, slant, corner, JOINT * height);
        if (last >= 0 && mark_runs_along(&page->marks.at[last], line->curve.u)) {
            PUSH(page->arena, station.lines, jog);
            PUSH(page->arena, station.lines, last);
            line = &page->marks.at[last];
            far = !mark_nearer_end(line, corner);
        }
    }
    station.foot = foot_of(page, line, far, GAP * height);
    return station;
}

static void add_stations(const Page *page, const Claim *blank, Stations *stations) {
    const Passage *passage = blank->passage;
    Box near = box_grow(passage->box, MOST_BEYOND * passage->height);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *line = &page->marks.at[i];
        int end = mark_nearer_end(line, passage->middle);
        for (int axis = 0; axis < 2; axis++) {
            bool beside =
                fabs(passage->along.at[axis]) < JOINT; // it may then stand on its line, as other dimensions do
            if (mark_runs_along(line, vec_axis(!axis)) && may_be_annotation(page, line) &&
                passage_distance(passage, mark_end(line, end)) <= MOST_BEYOND * passage->height &&
                distance_from_axis(line, passage->middle) <= (beside ? 2 : 1) * MOST_ASIDE * passage->height &&
                mark_end_is_free(page, line, end, JOINT * passage->height))
                PUSH(page->arena, *stations, trace_station(page, blank, i, axis));
        }
    }
}

static void claim_from(const Page *page, const Station *origin, const Station *station, Claims *claims) {
    int axis = station->axis;
    const Passage *passage = station->blank->passage;
    double offset = station->foot.at[axis] - origin->foot.at[axis];
    double out_of_row = fabs(passage->middle.at[!axis] - origin->blank->passage->middle.at[!axis]) / passage->height;
    Claim claim = *station->blank;
    claim.cost = ORDINATE_COST + lesser(out_of_row / SAME_ROW, 1);
    claim.cost += (station->aside + origin->aside) / 2;
    claim.needs_scale = out_of_row > SAME_ROW;
    claim.measure.kind = DIMENSION_ORDINATE;
    claim.measure.from = origin->foot;
    claim.measure.to = station->foot;
    claim.measure.direction = vec_scale(vec_axis(axis), offset > 0 ? 1 : -1);
    claim.measure.measured = fabs(offset);
    claim.measure.error = drawing_error(page, page->marks.at[station->lines.at[0]].entity);
    EACH (const int, line, station->lines)
        PUSH(page->arena, claim.lines, *line);
    EACH (const int, line, origin->lines)
        PUSH(page->arena, claim.lines, *line);
    if (offset != 0)
        PUSH(page->arena, *claims, claim);
}

static bool is_origin(const Claim *blank) {
    SizeText size;
    return phrase_size(blank->passage->text, &size) && size.number.value == 0 && size.sign == SIGN_NONE && !size.wordy;
}

void claim_ordinates(const Page *page, const Claims *blanks, Claims *claims) {
    Stations origins = {0}, stations = {0};
    EACH (const Claim, blank, *blanks)
        if (is_origin(blank))
            add_stations(page, blank, &origins);
    EACH (const Claim, blank, *blanks)
        if (origins.count && blank->measure.sized && blank->measure.size.sign == SIGN_NONE &&
            !blank->measure.size.wordy)
            add_stations(page, blank, &stations);
    EACH (const Station, origin, origins) {
        run_spend(page->arena->run, stations.count);
        EACH (const Station, station, stations)
            if (station->axis == origin->axis)
                claim_from(page, origin, station, claims);
    }
}
