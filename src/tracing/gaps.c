// Tells a broken line from a row of edges, such as the tops of a comb's teeth: its dashes end on nothing.
#include "tracing/tracer.h"

#include <string.h>

static const double WIDEST_LONE_GAP = 2.6; // in millimetres; a dimension line leaves more for its text
static const double FREE_SHARE = 0.4;      // of the ends at a broken line's gaps
static const double CHAIN_CONTRAST = 2.2;  // of a centre line's long dashes to its short ones

static bool ends_in_the_open(const Tracer *tracer, const TracedCurve *line, const TrailPoint *point) {
    double reach = 2 * grain_allowance(line->trail.grain);
    Box near = box_around(point->at, reach);
    EACH_NEAR (i, tracer->tree, near) {
        const DrawnCurve *other = &tracer->drawing->curves.at[i];
        bool own = other->entity >= line->entity && other->entity <= line->trail.at[line->traced.last].entity;
        if (!own && curve_distance(&other->curve, point->at) <= reach)
            return false;
    }
    return true;
}

// The first and last dashes are cut to fit, so they count only where they are the longer.
static int linetype_for(Tracer *tracer, const Doubles *dashes, double gap) {
    double shortest = INFINITY, longest = lesser(dashes->at[0], LAST(*dashes));
    for (int i = 1; i < dashes->count - 1; i++) {
        shortest = lesser(shortest, dashes->at[i]);
        longest = greater(longest, dashes->at[i]);
    }
    bool chain = longest > CHAIN_CONTRAST * shortest;
    const char *name = chain ? "long and short strokes" : dashes->count > 2 ? "even strokes" : LINETYPE_TWO_STROKES;
    Drawing *drawing = tracer->drawing;
    for (int i = 0; i < drawing->linetypes.count; i++)
        if (strcmp(drawing->linetypes.at[i].name, name) == 0)
            return i;
    Linetype linetype = {.name = name, .measured = true};
    for (int i = 0; i <= chain; i++) {
        PUSH(tracer->arena, linetype.pattern, i ? shortest : longest);
        PUSH(tracer->arena, linetype.pattern, -gap);
    }
    PUSH(tracer->arena, drawing->linetypes, linetype);
    return drawing->linetypes.count - 1;
}

int judge_gaps(Tracer *tracer, TracedCurve *line) {
    const TrailPoint *points = line->trail.at;
    Doubles dashes = {0};
    PUSH(tracer->workspace, dashes, 0);
    int first_gap = 0, free_ends = 0;
    double gap = 0, longest = 0;
    for (int i = line->traced.first + 1; i <= line->traced.last; i++) {
        double length = vec_distance(points[i - 1].at, points[i].at);
        if (points[i].step != STEP_GAP) {
            LAST(dashes) += length;
            longest = greater(longest, LAST(dashes));
            continue;
        }
        first_gap = first_gap ? first_gap : i;
        gap = greater(gap, length);
        free_ends += ends_in_the_open(tracer, line, &points[i - 1]) + ends_in_the_open(tracer, line, &points[i]);
        PUSH(tracer->workspace, dashes, 0);
    }
    int gaps = dashes.count - 1;
    if (gaps == 0)
        return 0;
    if (free_ends < FREE_SHARE * 2 * gaps || (gaps == 1 && gap > lesser(WIDEST_LONE_GAP, 2 * longest)))
        return first_gap - 1;
    line->linetype = linetype_for(tracer, &dashes, gap);
    return 0;
}
