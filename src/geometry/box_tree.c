#include "geometry/box_tree.h"

// Deeper than this, items are halved by number, so that no arrangement of boxes can exhaust the stack.
enum { DEEPEST_SPATIAL_SPLIT = 40 };

typedef struct {
    Vec middle;
    int item;
} Entry;

typedef struct {
    BoxTree tree;
    const char *boxes;
    size_t stride;
} Builder;

// Moves the entries below the middle of the widest direction to the front, and counts them.
static int split(Entry *entries, int count) {
    Box middles = box_empty();
    for (int i = 0; i < count; i++)
        middles = box_add(middles, entries[i].middle);
    int axis = vec_longest_axis(box_span(middles)), below = 0;
    double level = box_middle(middles).at[axis];
    for (int i = 0; i < count; i++)
        if (entries[i].middle.at[axis] < level) {
            Entry moved = entries[i];
            entries[i] = entries[below];
            entries[below++] = moved;
        }
    return below;
}

static Box add_node(Builder *builder, Entry *entries, int count, int depth) {
    BoxNode *node = &builder->tree.nodes[builder->tree.count++];
    if (count == 1) {
        node->item = entries->item;
        node->box = *(const Box *)(const void *)(builder->boxes + (size_t)entries->item * builder->stride);
    } else {
        int below = depth < DEEPEST_SPATIAL_SPLIT ? split(entries, count) : 0;
        if (below == 0 || below == count)
            below = count / 2;
        Box first = add_node(builder, entries, below, depth + 1);
        node->item = -1;
        node->box = box_join(first, add_node(builder, entries + below, count - below, depth + 1));
    }
    node->skip = builder->tree.count;
    return node->box;
}

BoxTree box_tree_build(Arena *arena, const Box *first, int count, size_t stride) {
    if (count == 0)
        return (BoxTree){0};
    Builder builder = {{NEW(arena, BoxNode, 2 * count - 1), 0}, (const char *)first, stride};
    Entry *entries = NEW(arena, Entry, count);
    for (int i = 0; i < count; i++)
        entries[i] = (Entry){box_middle(*(const Box *)(const void *)(builder.boxes + (size_t)i * stride)), i};
    add_node(&builder, entries, count, 0);
    return builder.tree;
}
