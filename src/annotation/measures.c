// What the dimensions say, and of which lengths.
#include "annotation/annotation.h"
#include "phrases/phrases.h"

#include <string.h>

static const double ON_AXIS = 0.02;     // of an arrow's length
static const double TEXT_HEIGHTS = 2;   // a dimension's text lies within this many of its heights of the line,
static const double OUTSIDE_ARROWS = 4; // and within this many arrow lengths of its ends

static void add_dimension_entities(Page *page) {
    EACH (const Dimension, dimension, page->drawing->dimensions) {
        if (!(dimension->measured > 0) || !page_shows(page, dimension->entity))
            continue;
        bool automatic = !*dimension->override || strstr(dimension->override, "<>");
        const char *text = *dimension->text || automatic ? dimension->text : dimension->override;
        PUSH(page->arena, page->measures,
             (Measure){dimension->entity, dimension->from, dimension->to, dimension->text_place, dimension->measured,
                       automatic ? dimension->factor : 0, text, true});
    }
}

// The nearest arrow that points the other way on the same line, behind this one (-1) or ahead of it (+1).
static const Arrow *opposite_arrow(const Page *page, const BoxTree *tree, const Arrow *arrow, int side) {
    const Arrow *nearest = NULL;
    double least = box_diagonal(tree->nodes[0].box) + arrow->length;
    Box along = box_grow(box_add(arrow->box, vec_step(arrow->tip, arrow->direction, side * least)), arrow->length);
    EACH_NEAR (i, *tree, along) {
        const Arrow *other = &page->arrows.at[i];
        Vec offset = vec_sub(other->tip, arrow->tip);
        double distance = side * vec_dot(offset, arrow->direction);
        if (distance > ON_AXIS * arrow->length && distance < least && vec_dot(other->direction, arrow->direction) < 0 &&
            vec_sine(other->direction, arrow->direction) <= ON_AXIS &&
            vec_length(vec_across(offset, arrow->direction)) <= ON_AXIS * arrow->length) {
            least = distance;
            nearest = other;
        }
    }
    return nearest;
}

// The length written nearest to the middle of the two tips, along the line between them.
static Note *text_between(const Page *page, const Arrow *a, const Arrow *b) {
    Vec middle = vec_mix(a->tip, b->tip, 0.5);
    double least = vec_distance(a->tip, middle) + OUTSIDE_ARROWS * a->length;
    Box near = box_grow(box_join(a->box, b->box), OUTSIDE_ARROWS * a->length);
    Note *nearest = NULL;
    EACH_NEAR (i, page->note_tree, near) {
        Note *note = &page->notes.at[i];
        Vec offset = vec_sub(box_middle(note->box), middle);
        Vec writing = vec(cos(note->label->angle), sin(note->label->angle), 0);
        double aside = vec_sine(writing, a->direction) <= ON_AXIS ? TEXT_HEIGHTS : 1;
        StatedLength length;
        if (vec_length(offset) < least && vec_length(vec_across(offset, a->direction)) <= aside * note->label->height &&
            phrase_length(note->label->text, &length)) {
            least = vec_length(offset);
            nearest = note;
        }
    }
    return nearest;
}

static bool add_exploded(Page *page, const Arrow *a, const Arrow *b) {
    Note *note = b ? text_between(page, a, b) : NULL;
    if (!note || note->taken)
        return note != NULL;
    Vec place = box_middle(note->box);
    bool centred = fabs(vec_dot(vec_sub(place, vec_mix(a->tip, b->tip, 0.5)), a->direction)) <= note->label->height;
    note->taken = true;
    PUSH(page->arena, page->measures,
         (Measure){note->label->entity, a->tip, b->tip, place, vec_distance(a->tip, b->tip), 0, note->label->text,
                   centred});
    return true;
}

void find_measures(Page *page) {
    add_dimension_entities(page);
    BoxTree tree = BOX_TREE_OF(page->arena, page->arrows);
    EACH (const Arrow, arrow, page->arrows) {
        run_poll(page->arena->run);
        if (arrow->length > 0 && !add_exploded(page, arrow, opposite_arrow(page, &tree, arrow, -1)))
            add_exploded(page, arrow, opposite_arrow(page, &tree, arrow, 1));
    }
}
