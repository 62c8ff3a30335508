// The circle round the place that a detail enlarges, which has the detail's letter beside it.
#include "annotation/annotation.h"
#include "phrases/phrases.h"

enum { MOST_DETAILS = 64 };
static const double LETTER_HEIGHTS = 3; // the letter lies within this many of its heights of the circle

static void set_aside_detail_circle(Page *page, const Note *note) {
    Mark *nearest = NULL;
    double least = LETTER_HEIGHTS * note->label->height;
    Box near = box_grow(note->box, least);
    EACH_NEAR (i, page->mark_tree, near) {
        Mark *mark = &page->marks.at[i];
        double distance = curve_distance(&mark->curve, box_middle(note->box));
        if (mark_is_circle(mark) && distance < least) {
            least = distance;
            nearest = mark;
        }
    }
    if (nearest && mark_is_part(nearest))
        mark_doubt(page, nearest, ROLE_DETAIL, "it circles the place that a detail enlarges");
}

void set_aside_detail_circles(Page *page) {
    Ints titles = {0};
    for (int i = 0; i < page->notes.count && titles.count < MOST_DETAILS; i++)
        if (phrase_names_detail(page->notes.at[i].folded))
            PUSH(page->arena, titles, i);
    EACH (const Note, note, page->notes) {
        const char *letter = titles.count ? phrase_letter(page->arena, note->label->text) : NULL;
        const char *word = letter ? arena_format(page->arena, "%s.", words_fold(page->arena, letter)) : NULL;
        for (int i = 0; word && i < titles.count; i++) {
            if (words_include(page->notes.at[titles.at[i]].folded, word)) {
                set_aside_detail_circle(page, note);
                break;
            }
        }
    }
}
