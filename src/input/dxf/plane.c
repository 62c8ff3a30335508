// Finds the plane of a drawing that was made in a turned coordinate system.
#include "input/dxf/reader.h"

enum { MOST_CHORDS = 4096, TRIED_PAIRS = 32 };
static const double IN_PLANE = 1e-6;    // the sine of a chord's angle to it
static const double LEAST_SHARE = 0.8;  // of the chords: a stray line or a frame may lie elsewhere
static const double CLEAR_SINE = 0.1;   // between two chords that span a plane
static const double TEXT_WEIGHT = 1000; // mirroring turns arcs over, but nobody leaves a text reading backward

void survey_curve(Reader *reader, const Transform *map, const Curve *curve) {
    Survey *survey = &reader->survey;
    int parts = curve->kind == CURVE_LINE ? 1 : 3;
    for (int i = 0; i < parts && survey->chords.count < MOST_CHORDS; i++) {
        Vec chord = vec_sub(curve_at_share(curve, (i + 1.0) / parts), curve_at_share(curve, (double)i / parts));
        chord = transform_direction(map, chord);
        if (vec_length(chord) > 0 && isfinite(vec_length(chord)))
            PUSH(reader->scratch, survey->chords, vec_unit(chord));
    }
}

void survey_facing(Reader *reader, const Transform *map, EntityKind kind) {
    if (kind != ENTITY_TEXT && kind != ENTITY_ARC && kind != ENTITY_CIRCLE && kind != ENTITY_POLYLINE)
        return;
    Vec normal = vec_unit(transform_direction(map, record_normal(&reader->record)));
    reader->survey.facing = vec_step(reader->survey.facing, normal, kind == ENTITY_TEXT ? TEXT_WEIGHT : 1);
}

static int chords_across(const Vecs *chords, Vec normal) {
    int count = 0;
    EACH (const Vec, chord, *chords)
        count += fabs(vec_dot(*chord, normal)) <= IN_PLANE;
    return count;
}

static Vec commonest_normal(const Vecs *chords) {
    Vec best = vec_axis(2);
    int most = chords_across(chords, best);
    for (int i = 0; i < TRIED_PAIRS && most < chords->count; i++) {
        int first = i * chords->count / TRIED_PAIRS, second = first;
        while (second < chords->count && vec_sine(chords->at[first], chords->at[second]) < CLEAR_SINE)
            second++;
        if (second == chords->count)
            continue;
        Vec normal = vec_unit(vec_cross(chords->at[first], chords->at[second]));
        int count = chords_across(chords, normal);
        if (count > most && count >= LEAST_SHARE * chords->count) {
            most = count;
            best = normal;
        }
    }
    return best;
}

// Most lines of a drawing run along or across the sheet. Of the four ways to turn it so, this is the least.
static Transform upright(const Vecs *chords, Transform axes) {
    int most = chords_across(chords, axes.x) + chords_across(chords, axes.y);
    double turn = 0;
    for (int i = 0; i < TRIED_PAIRS; i++) {
        Vec along = chords->at[i * chords->count / TRIED_PAIRS];
        int count = chords_across(chords, along) + chords_across(chords, vec_cross(axes.z, along));
        if (count > most && fabs(vec_dot(along, axes.z)) <= IN_PLANE) {
            most = count;
            turn = remainder(atan2(vec_dot(along, axes.y), vec_dot(along, axes.x)), PI / 2);
        }
    }
    Vec x = transform_direction(&axes, vec(cos(turn), sin(turn), 0));
    return (Transform){x, vec_cross(axes.z, x), axes.z, vec(0, 0, 0)};
}

bool survey_plane(const Survey *survey, Transform *axes) {
    Vec normal = commonest_normal(&survey->chords);
    if (vec_sine(normal, vec_axis(2)) <= IN_PLANE)
        return false;
    // Without a sign of its own, it is seen as CAD programs see their top, front and right planes.
    static const Vec USUAL_VIEWER = {{1, -2, 4}};
    double side = vec_dot(survey->facing, normal);
    if (!(fabs(side) > CLEAR_SINE))
        side = vec_dot(USUAL_VIEWER, normal);
    *axes = upright(&survey->chords, object_axes(side < 0 ? vec_scale(normal, -1) : normal));
    return true;
}
