// Finds which of a fixed set of boxes meet a given one.
#ifndef ORTHO_GEOMETRY_BOX_TREE_H
#define ORTHO_GEOMETRY_BOX_TREE_H

#include "geometry/vec.h"

typedef struct {
    Box box;
    int item; // -1 above the leaves
    int skip; // the first node after this one's descendants
} BoxNode;

typedef struct {
    BoxNode *nodes;
    int count;
} BoxTree;

// The boxes may be members of structs: they lie `stride` bytes apart.
BoxTree box_tree_build(Arena *arena, const Box *first, int count, size_t stride);
#define BOX_TREE_OF(arena, array)                                                                                      \
    box_tree_build(arena, (array).count ? &(array).at->box : NULL, (array).count, sizeof *(array).at)

// The next item whose box meets `box`, or -1. The cursor starts at zero.
static inline int box_tree_next(const BoxTree *tree, const Box *box, int *cursor) {
    for (int i = *cursor; i < tree->count;) {
        const BoxNode *node = &tree->nodes[i];
        if (!box_meets(node->box, *box)) {
            i = node->skip;
        } else if (node->item < 0) {
            i++;
        } else {
            *cursor = i + 1;
            return node->item;
        }
    }
    return -1;
}

// Runs the int `item` over the boxes that meet `box`, which must be a variable.
#define EACH_NEAR(item, tree, box)                                                                                     \
    for (int item##_cursor = 0, item = 0; (item = box_tree_next(&(tree), &(box), &item##_cursor)) >= 0;)

#endif
