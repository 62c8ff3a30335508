// Whether a point lies in a region: by counting crossings, refined against the true curves near the border.
#include "faces/region.h"

typedef struct {
    const Chart *chart;
    const Curve *curve;
    Vec point;
    double margin;
    bool odd, border;
} Count;

Chart chart_facing(Vec outward) {
    Vec x = vec_perpendicular(outward);
    return (Chart){x, vec_cross(outward, x), outward};
}

static void cross_segment(Count *count, Vec a, Vec b) {
    Vec point = count->point;
    if ((a.y > point.y) != (b.y > point.y))
        count->odd ^= a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y) > point.x;
}

// An arc that lies flat in the chart counts as its chord does, except for a point between the two.
// False if the link is no such arc, or the point is too near to tell.
static bool cross_arc(Count *count, const Link *link, Vec start, Vec end) {
    const Curve *arc = &link->curve;
    if (arc->kind != CURVE_CIRCLE || link->corners.count < 3)
        return false;
    double radius = curve_radius(arc), clearance = 4 * count->margin;
    if (fabs(vec_dot(arc->u, count->chart->outward)) + fabs(vec_dot(arc->v, count->chart->outward)) > ROUNDING * radius)
        return false;
    double beyond = vec_distance(count->point, chart_point(count->chart, arc->origin)) - radius;
    Vec aside = vec_unit(vec(start.y - end.y, end.x - start.x, 0));
    double side = vec_dot(aside, vec_sub(count->point, start));
    if (fabs(beyond) <= clearance || (beyond < 0 && fabs(side) <= clearance))
        return false;
    Vec middle = chart_point(count->chart, link->corners.at[link->corners.count / 2].point);
    cross_segment(count, start, end);
    count->odd ^= beyond < 0 && side * vec_dot(aside, vec_sub(middle, start)) > 0;
    return true;
}

static void cross_chord(Count *count, Vec a, Vec b, double from, double to, double bulge) {
    Vec point = count->point;
    double reach = bulge + count->margin;
    if (lesser(a.y, b.y) - reach > point.y || greater(a.y, b.y) + reach < point.y ||
        greater(a.x, b.x) + reach < point.x)
        return;
    if (lesser(a.x, b.x) - reach <= point.x && segment_distance(point, a, b) <= reach) {
        if (bulge <= count->margin / 4) {
            count->border = true;
            return;
        }
        double t = (from + to) / 2;
        Vec middle = chart_point(count->chart, curve_point(count->curve, t));
        cross_chord(count, a, middle, from, t, bulge / 3);
        cross_chord(count, middle, b, t, to, bulge / 3);
    } else {
        cross_segment(count, a, b);
    }
}

Place place_in_cycles(const Network *network, const Chart *chart, const Cycle *cycles, int cycle_count, Vec point,
                      double margin) {
    Count count = {.chart = chart, .point = chart_point(chart, point), .margin = margin};
    Box near = box_around(count.point, margin);
    for (int c = 0; c < cycle_count && !count.border; c++) {
        if (!box_meets(cycles[c].box, near)) {
            if (c == 0)
                return PLACE_OUTSIDE;
            continue;
        }
        EACH (const Dart, dart, cycles[c].darts) {
            const Link *link = &network->links.at[dart_link(*dart)];
            const Knot *corners = link->corners.at;
            count.curve = &link->curve;
            // The ends are the vertices themselves, so that the polygon has no gaps.
            Vec start = chart_point(chart, network->vertices.at[link->ends[0]]);
            Vec last = chart_point(chart, network->vertices.at[link->ends[1]]);
            if (cross_arc(&count, link, start, last))
                continue;
            for (int i = 1; i < link->corners.count; i++) {
                Vec end = i + 1 < link->corners.count ? chart_point(chart, corners[i].point) : last;
                cross_chord(&count, start, end, corners[i - 1].t, corners[i].t, link->bulge);
                start = end;
            }
        }
    }
    return count.border ? PLACE_BORDER : count.odd ? PLACE_INSIDE : PLACE_OUTSIDE;
}
