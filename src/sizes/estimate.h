// Measured quantities with their uncertainty, on which equations are imposed one by one. Each equation that is accepted
// holds exactly from then on, and makes the rest better known; one that the measurements contradict is refused.
#ifndef ORTHO_SIZES_ESTIMATE_H
#define ORTHO_SIZES_ESTIMATE_H

#include "geometry/vec.h"

enum { MOST_CAUSES = 3, MOST_OPERANDS = 8 };

// A mean, and how it changes with each of a few independent errors, whose standard deviation is one.
typedef struct {
    double mean;
    int cause_count;
    int causes[MOST_CAUSES];
    double effects[MOST_CAUSES];
} Quantity;

// A point is two operands, x and y. Every residual is a length.
typedef enum {
    CONDITION_SUM,      // the sum of all operands, each times its factor, is `value`
    CONDITION_DISTANCE, // from one point to another, plus the further operands times their factors, is `value`
    CONDITION_OFFSET,   // likewise, to the left from the line through two points to a third
    CONDITION_ANGLE,    // of the line through two points, less factors[1] times that of two more, is `value`, give or
                        // take half turns; factors[0] is the lever that makes a length of it
} ConditionKind;

typedef struct {
    ConditionKind kind;
    int count;
    int operands[MOST_OPERANDS];
    double factors[MOST_OPERANDS];
    double value;
} Condition;

typedef struct Estimate Estimate;

// `scatter` is the usual error of a measurement.
Estimate *estimate_new(Arena *arena, double scatter);

// These return an index. All come before the first condition.
int estimate_add_cause(Estimate *estimate);
int estimate_add_quantity(Estimate *estimate, Quantity quantity);

double estimate_value(const Estimate *estimate, int quantity);
double estimate_residual(const Estimate *estimate, const Condition *condition);

// The standard deviation of the residual; zero if the conditions accepted already decide it.
double estimate_deviation(Estimate *estimate, const Condition *condition);

// Accepts the condition if it is out by no more than so many standard deviations. True if it now holds.
bool estimate_impose(Estimate *estimate, const Condition *condition, double deviations);

// Conditions are met to first order when they are accepted. This meets them all exactly.
void estimate_settle(Estimate *estimate);

#endif
