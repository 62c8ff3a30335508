// The faces that callouts state. A depth is measured from the face that the hole starts in, which may be any that the
// other views show there.
#include "surfaces/proposal.h"
#include "views/called_hole.h"

static bool has_room(const Proposal *proposal, const HoleFace *face, Drilling drilling) {
    return box_holds(box_grow(proposal->evidence->layout->box, -proposal->evidence->tolerance.drawn),
                     vec_step(drilling.mouth, drilling.inward, greater(face->depths[0], face->depths[1] / 2)));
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
            if (!may_have_face_at(proposal, axis, drilling.mouth))
                continue;
            EACH (const HoleFace, face, hole->faces)
                if (has_room(proposal, face, drilling))
                    propose_guess(proposal, hole_face_surface(face, drilling), hole_face_box(face, drilling));
        }
    }
}
