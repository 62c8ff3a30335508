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
    } else if ((a.y > point.y) != (b.y > point.y)) {
        count->odd ^= a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y) > point.x;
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
            for (int i = 1; i < link->corners.count; i++) {
                Vec end = chart_point(chart, i + 1 < link->corners.count ? corners[i].point
                                                                         : network->vertices.at[link->ends[1]]);
                cross_chord(&count, start, end, corners[i - 1].t, corners[i].t, link->bulge);
                start = end;
            }
        }
    }
    return count.border ? PLACE_BORDER : count.odd ? PLACE_INSIDE : PLACE_OUTSIDE;
}
