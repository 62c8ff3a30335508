// The assumptions on which a drawing may be read, from the cheap and trusting to the costly and doubting.
#ifndef ORTHO_RECONSTRUCT_PLANS_H
#define ORTHO_RECONSTRUCT_PLANS_H

#include "reconstruct/attempt.h"

typedef ARRAY(Plan) Plans;

// In the order in which to try them; none twice.
Plans list_plans(Arena *arena, const Layout *layouts, int layout_count);

// Whether two plans differ in nothing but their round.
bool plans_agree(Plan a, Plan b);

// Whether a plan admits all the candidates that another does, and so will be no less work.
bool plan_includes(Plan wider, Plan narrower);

// The views that have hidden lines, but that the plan takes to have left some out.
ViewSet plan_doubted_views(Plan plan, const Layout *layout);

#endif
