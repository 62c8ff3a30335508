// The faces that callouts state. A depth is measured from the face that the hole starts in, which is any level at which
// the other views draw something beside the hole.
#include "surfaces/proposal.h"
#include "views/called_hole.h"

static bool may_be_mouth(const Evidence *evidence, const CalledHole *hole, Vec mouth) {
    for (int v = 0; v < evidence->view_count; v++)
        if (!within_outline(evidence, v, mouth))
            return false;
    int drawn = 0, axis = view_axis(evidence, hole->view);
    for (int v = 0; v < evidence->view_count; v++)
        drawn += view_axis(evidence, v) != axis && ink_at(evidence, v, mouth, FIT_EXACT) != INK_NONE;
    return drawn > 0 || sight_directions(evidence) == 1;
}

void propose_called_faces(Proposal *proposal) {
    const Evidence *evidence = proposal->evidence;
    const Layout *layout = evidence->layout;
    EACH (const CalledHole, hole, layout->holes) {
        int axis = view_axis(evidence, hole->view);
        Doubles levels = depth_levels(proposal, axis);
        add_distinct(proposal, &levels, layout->box.low.at[axis]);
        add_distinct(proposal, &levels, layout->box.high.at[axis]);
        for (int i = 0; i < levels.count * (layout->angle_known ? 1 : 2); i++) {
            Drilling drilling = drilling_at(layout, hole, i >= levels.count, levels.at[i % levels.count]);
            if (!may_be_mouth(evidence, hole, drilling.mouth))
                continue;
            EACH (const HoleFace, face, hole->faces)
                propose_guess(proposal, hole_face_surface(face, drilling), hole_face_box(face, drilling));
        }
    }
}
