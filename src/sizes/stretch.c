// A page that was fitted to other paper is at a scale that only its dimensions tell, even if that is near a usual one.
#include "sizes/sizes.h"

enum { MOST_TRIED = 32 };
static const double WIDEST_STRETCH = 0.01;
static const double AGREEMENT = 4;      // in scatters
static const double NEEDED_STRETCH = 5; // likewise: the fit absorbs less
static const double TELLING_GAIN = 8;   // in their squares

typedef struct {
    double nominal, drawn;
} Span;
typedef ARRAY(Span) Spans;

double drawn_size(const StatedSize *size) {
    if (size->of_arc)
        return vec_distance(size->from, size->to) * (size->kind == DIMENSION_DIAMETER ? 2 : 1);
    return fabs(vec_dot(vec_sub(size->to, size->from), size->direction));
}

// The factor that best fits the sizes which agree with a first guess.
static double refined(const Spans *spans, double factor, double scatter) {
    double products = 0, squares = 0;
    EACH (const Span, span, *spans)
        if (fabs(factor * span->drawn - span->nominal) <= AGREEMENT * scatter) {
            products += span->nominal * span->drawn;
            squares += span->drawn * span->drawn;
        }
    return squares > 0 ? products / squares : factor;
}

static double misfit(const Span *span, double factor, double scatter) {
    return pow(lesser(fabs(factor * span->drawn - span->nominal) / scatter, AGREEMENT), 2);
}

// By how much the factor fits better than one. Any one size may just be rounded, so a usual scale is given up only on
// the evidence of the others.
static double gain_of(const Spans *spans, double factor, double scatter, bool usual_scale) {
    double sum = 0, greatest = 0;
    EACH (const Span, span, *spans) {
        double gain = misfit(span, 1, scatter) - misfit(span, factor, scatter);
        sum += span > spans->at && span[-1].nominal == span->nominal ? 0 : gain;
        greatest = greater(greatest, gain);
    }
    if (!usual_scale)
        return sum;
    return fabs(factor - 1) * LAST(*spans).drawn > NEEDED_STRETCH * scatter ? sum - greatest - TELLING_GAIN : 0;
}

double sizes_find_stretch(Arena *arena, const SizeWords *words, double scatter, bool usual_scale) {
    Spans spans = {0};
    EACH (const ViewSize, stated, words->stated) {
        Span span = {stated->size.nominal, drawn_size(&stated->size)};
        if (stated->size.kind != DIMENSION_ANGULAR && fabs(span.nominal - span.drawn) < WIDEST_STRETCH * span.drawn)
            PUSH(arena, spans, span);
    }
    SORT(spans, compare_doubles);
    double best = 1, most = 0;
    for (int i = spans.count - 1; i >= 0 && i >= spans.count - MOST_TRIED; i--) {
        double factor = refined(&spans, spans.at[i].nominal / spans.at[i].drawn, scatter);
        double gain = gain_of(&spans, factor, scatter, usual_scale);
        best = gain > most ? factor : best;
        most = greater(most, gain);
    }
    return best;
}
