#include "reconstruct/unmodelled.h"

#include "base/text.h"
#include "base/tolerance.h"

static const double SAME_SHARE = 0.03; // of a note's size, which may be rounded

static bool is_size(double found, double size) {
    return fabs(found - size) <= SAME_SHARE * size;
}

static bool is_fillet(const Face *face, const EdgeNote *note) {
    return (face->surface.kind == SURFACE_CYLINDER || face->surface.kind == SURFACE_TORUS) &&
           is_size(face->surface.radius, note->size);
}

// A cone or a slanting plane with two edges that are as far apart as the chamfer is wide.
static bool is_chamfer(const Solid *solid, const Face *face, const EdgeNote *note) {
    Vec normal = face->surface.axis;
    bool slants =
        face->surface.kind == SURFACE_PLANE && vec_sine(normal, vec_axis(vec_longest_axis(normal))) > GRAZING_SINE;
    if (!slants && face->surface.kind != SURFACE_CONE)
        return false;
    EACH (const EdgeUse, use, face->loops.at[0]) {
        Vec middle = curve_at_share(&solid->edges.at[use->edge].curve, 0.5);
        EACH (const EdgeUse, other, face->loops.at[0])
            if (is_size(curve_distance(&solid->edges.at[other->edge].curve, middle), note->size / cos(note->angle)))
                return true;
    }
    return false;
}

static bool is_modelled(Run *run, const Solid *solid, const EdgeNote *note) {
    EACH (const Face, face, solid->faces) {
        run_poll(run);
        if (note->kind == EDGE_NOTE_FILLET ? is_fillet(face, note) : is_chamfer(solid, face, note))
            return true;
    }
    return false;
}

static bool repeats_another(const EdgeNote *first, const EdgeNote *note) {
    for (const EdgeNote *other = first; other < note; other++)
        if (other->kind == note->kind && other->size == note->size)
            return true;
    return false;
}

Texts list_unmodelled_notes(Arena *arena, const Statements *statements, const Solid *solid) {
    Texts sentences = {0};
    EACH (const EdgeNote, note, statements->edge_notes)
        if (!repeats_another(statements->edge_notes.at, note) && !is_modelled(arena->run, solid, note))
            PUSH(arena, sentences,
                 arena_format(arena, "The solid has no %s of %g mm, which the note \"%s\" asks for: no line gave one.",
                              note->kind == EDGE_NOTE_FILLET ? "fillet" : "chamfer", note->size, note->text));
    if (statements->edge_break)
        PUSH(arena, sentences,
             arena_format(arena, "The note \"%s\" was not modelled: edges that are drawn sharp stay sharp.",
                          statements->edge_break));
    return sentences;
}
