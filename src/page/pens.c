#include "page/pens.h"

#include "page/words.h"
#include "tidy/dashes.h"

#include <string.h>
#include <strings.h>

enum { DEFAULT_WEIGHT = 25, NO_OVERRIDE = -1 };
static const double CHAIN_CONTRAST = 1.5; // a chain's long dash is at least this many times its short one

// What is known of a layer or a linetype.
typedef struct {
    Judgement judgement;
    int override; // the last that names it
    bool points;  // the layer Defpoints, which is never plotted
    bool ours;    // the layer on which orthosolid marks departures
} Style;

static int last_override(const Page *page, const char *name, bool linetype) {
    for (int i = page->options->override_count - 1; i >= 0; i--) {
        const PenOverride *override = &page->options->overrides[i];
        if (override->linetype == linetype && words_match(name, words_fold(page->arena, override->name)))
            return i;
    }
    return NO_OVERRIDE;
}

static Judgement judgement_by_pattern(const Doubles *pattern) {
    double shortest = INFINITY, longest = 0;
    bool gaps = false;
    EACH (const double, length, *pattern) {
        gaps |= *length < 0;
        if (*length >= 0) {
            shortest = lesser(shortest, *length);
            longest = greater(longest, *length);
        }
    }
    if (!gaps)
        return (Judgement){ROLE_VISIBLE, "it is a continuous line"};
    if (longest > CHAIN_CONTRAST * shortest)
        return (Judgement){ROLE_CENTRE_LINE, "its linetype is a chain of long and short dashes"};
    return (Judgement){ROLE_HIDDEN, "its linetype is dashed"};
}

// By its pattern, whatever it is called. One that the file does not define has only its name to go by.
static bool is_solid(const Page *page, int index) {
    const Linetype *linetype = &page->drawing->linetypes.at[index];
    if (index > 0 && linetype->undefined)
        return words_linetype_role(words_fold(page->arena, linetype->name)) == ROLE_VISIBLE;
    return judgement_by_pattern(&linetype->pattern).role == ROLE_VISIBLE;
}

static Style *linetype_styles(const Page *page) {
    Style *styles = NEW(page->arena, Style, page->drawing->linetypes.count), *style = styles;
    EACH (const Linetype, linetype, page->drawing->linetypes) {
        const char *name = words_fold(page->arena, linetype->name);
        *style =
            (Style){.judgement = judgement_by_pattern(&linetype->pattern), .override = last_override(page, name, true)};
        Role named = words_linetype_role(name);
        bool plainly_named = words_include(name, "hidden|center|centre");
        if (named != ROLE_VISIBLE && named != style->judgement.role &&
            (style->judgement.role == ROLE_VISIBLE || plainly_named))
            style->judgement = (Judgement){named, "the name of its linetype says so"};
        style++;
    }
    return styles;
}

static Style *layer_styles(const Page *page) {
    Style *styles = NEW(page->arena, Style, page->drawing->layers.count), *style = styles;
    EACH (const Layer, layer, page->drawing->layers) {
        const char *name = words_fold(page->arena, layer->name);
        *style++ = (Style){.judgement = {words_layer_role(name), "the name of its layer says so"},
                           .override = last_override(page, name, false),
                           .points = strcmp(name, "defpoints") == 0,
                           .ours = strcasecmp(layer->name, LAYER_MARKS) == 0};
    }
    return styles;
}

static Judgement judgement_by_override(const PenOverride *override) {
    static const Role ROLES[] = {[TREAT_VISIBLE] = ROLE_VISIBLE,
                                 [TREAT_HIDDEN] = ROLE_HIDDEN,
                                 [TREAT_CENTRE] = ROLE_CENTRE_LINE,
                                 [TREAT_IGNORED] = ROLE_IGNORED};
    return (Judgement){ROLES[override->treatment],
                       override->linetype ? "an option names its linetype" : "an option names its layer"};
}

// The linetype speaks first. A layer for hidden or centre lines overrules it, unless the entity has a broken linetype
// of its own. Any other layer's name is only a hint: parts do get drawn on "dimensions" and on "frame".
static void assign_by_style(const Page *page, Mark *mark, const Style *layer, const Style *linetype) {
    const Entity *entity = &page->drawing->entities.at[mark->entity];
    Role named = layer->judgement.role;
    mark->judgement = linetype->judgement;
    if (named == ROLE_VISIBLE || named == mark->judgement.role)
        return;
    if (named == ROLE_HIDDEN || named == ROLE_CENTRE_LINE || named == ROLE_CENTRE_MARK) {
        const Layer *drawn = &page->drawing->layers.at[entity->layer];
        bool own_linetype = !is_solid(page, drawn->linetype) && entity->linetype != drawn->linetype;
        if (mark->judgement.role == ROLE_VISIBLE || !own_linetype)
            mark->judgement = layer->judgement;
    } else if (!mark_is_part(mark)) {
        if (named == ROLE_THREAD || named == ROLE_CUTTING_PLANE || named == ROLE_CONSTRUCTION)
            mark->judgement = layer->judgement;
    } else if (!(named == ROLE_DIMENSION && mark_is_circle(mark) && mark_is_visible(mark))) {
        mark_doubt(page, mark, named, layer->judgement.reason);
    }
}

static Judgement annotation_judgement(const Drawing *drawing, int entity) {
    for (; entity != NO_ENTITY; entity = drawing->entities.at[entity].parent) {
        if (drawing->entities.at[entity].kind == ENTITY_DIMENSION)
            return (Judgement){ROLE_DIMENSION, "it belongs to a dimension"};
        if (drawing->entities.at[entity].kind == ENTITY_LEADER)
            return (Judgement){ROLE_LEADER, "it belongs to a leader"};
    }
    return (Judgement){ROLE_NOTE, "it belongs to a table or a note"};
}

// Returns whether any curve was left to be judged by its style.
static bool assign_all(Page *page, const Style *layers, const Style *linetypes) {
    bool any = false;
    EACH (Mark, mark, page->marks) {
        const Entity *entity = &page->drawing->entities.at[mark->entity];
        const Style *layer = &layers[entity->layer], *linetype = &linetypes[entity->linetype];
        int override = layer->override > linetype->override ? layer->override : linetype->override;
        bool unseen = !page_shows(page, mark->entity) || layer->points;
        if (entity->annotation) {
            mark->judgement = annotation_judgement(page->drawing, mark->entity);
        } else if (unseen && layer->override == NO_OVERRIDE) {
            mark->judgement = (Judgement){ROLE_UNSEEN, "its layer is off, frozen or not plotted"};
        } else if (override != NO_OVERRIDE) {
            mark->judgement = judgement_by_override(&page->options->overrides[override]);
            mark->fixed = any = true;
        } else if (entity->lettering) {
            mark->judgement = (Judgement){ROLE_NOTE, "it is part of a letter or a sign"};
        } else if (layer->ours) {
            mark->judgement = (Judgement){ROLE_IGNORED, "it is a mark that orthosolid made"};
            mark->fixed = true;
        } else {
            assign_by_style(page, mark, layer, linetype);
            any = true;
        }
    }
    return any;
}

int pens_weight(const Page *page, const Mark *mark) {
    int weight = page->drawing->entities.at[mark->entity].lineweight;
    return weight < 0 ? DEFAULT_WEIGHT : weight;
}

bool pens_differ_in_weight(const Page *page) {
    const Mark *first = NULL;
    EACH (const Mark, mark, page->marks) {
        first = first || !mark_is_visible(mark) ? first : mark;
        if (mark_is_visible(mark) && pens_weight(page, mark) != pens_weight(page, first))
            return true;
    }
    return false;
}

// Frames are drawn thicker still, so the outline's weight is that of the thickest arc, if there is one.
static void set_thin_lines_aside(Page *page) {
    int thickest = 0, thickest_arc = 0;
    EACH (const Mark, mark, page->marks) {
        int weight = mark_is_visible(mark) ? pens_weight(page, mark) : 0;
        thickest = weight > thickest ? weight : thickest;
        thickest_arc = weight > thickest_arc && !mark_is_line(mark) ? weight : thickest_arc;
    }
    EACH (Mark, mark, page->marks)
        if (mark_is_visible(mark) && pens_weight(page, mark) < (thickest_arc ? thickest_arc : thickest))
            mark_set_aside(mark, ROLE_CONSTRUCTION, "it is thinner than the outline");
}

void pens_assign(Page *page) {
    Style *layers = layer_styles(page);
    const Style *linetypes = linetype_styles(page);
    if (!assign_all(page, layers, linetypes)) {
        page->unseen_shown = true;
        bool any = assign_all(page, layers, linetypes);
        for (int i = 0; i < page->drawing->layers.count; i++)
            layers[i].points = false;
        if (any || assign_all(page, layers, linetypes))
            ASSUME(page, "Every line is on a layer that is off, frozen or not plotted, so those layers were read.");
    }
    if (page->reading == READING_THICK_ONLY)
        set_thin_lines_aside(page);
}

static void add_dashed_line(Page *page, const DashedLine *line, const Ints *sources) {
    Mark mark = {.box = curve_box(&line->curve),
                 .curve = line->curve,
                 .slack = line->slack,
                 .accuracy = page->marks.at[sources->at[line->dashes.at[0]]].accuracy,
                 .judgement = line->chain
                                  ? (Judgement){ROLE_CENTRE_LINE, "it is one of a chain of long and short dashes"}
                                  : (Judgement){ROLE_HIDDEN, "it is one of a row of dashes"}};
    EACH (const int, dash, line->dashes) {
        Mark *source = &page->marks.at[sources->at[*dash]];
        source->joined = true;
        mark.entity = source->entity;
        PUSH(page->arena, mark.dashes, sources->at[*dash]);
    }
    PUSH(page->arena, page->marks, mark);
}

void pens_join_dashes(Page *page) {
    Curves curves = {0};
    Ints pens = {0}, sources = {0};
    for (int i = 0; i < page->drawing->curves.count; i++) {
        const Mark *mark = &page->marks.at[i];
        if (mark->judgement.role > ROLE_CENTRE_LINE)
            continue;
        // Dashes on a layer for hidden lines need joining too, but a row of lines with a dashed linetype does not.
        bool continuous = is_solid(page, page->drawing->entities.at[mark->entity].linetype);
        PUSH(page->arena, curves, mark->curve);
        int weight = page->drawing->plotted ? pens_weight(page, mark) : 0;
        PUSH(page->arena, pens, continuous ? (int)mark->judgement.role + ROLE_COUNT * weight : NOT_A_DASH);
        PUSH(page->arena, sources, i);
    }
    if (!curves.count)
        return;
    DashedLines lines = find_dashed_lines(page->arena, curves.at, pens.at, curves.count);
    EACH (DashedLine, line, lines) {
        int pen = pens.at[line->dashes.at[0]] % ROLE_COUNT;
        line->chain = pen == ROLE_VISIBLE ? line->chain : pen == ROLE_CENTRE_LINE;
        add_dashed_line(page, line, &sources);
    }
    if (lines.count)
        page_index(page);
}

static bool meets_loose_end(const Page *page, Vec point) {
    Box near = box_around(point, page->touch);
    EACH_NEAR (i, page->mark_tree, near) {
        const Mark *other = &page->marks.at[i];
        int end = mark_nearer_end(other, point);
        if (mark_is_visible(other) && vec_distance(mark_end(other, end), point) <= page->touch &&
            mark_end_is_free(page, other, end, page->touch))
            return true;
    }
    return false;
}

void pens_restore_misfiled_edges(Page *page) {
    Ints misfiled = {0};
    for (int i = 0; i < page->drawing->curves.count; i++) {
        const Mark *mark = &page->marks.at[i];
        if (mark->doubtful && mark->judgement.role != ROLE_THREAD &&
            is_solid(page, page->drawing->entities.at[mark->entity].linetype) &&
            !mark_end_is_free(page, mark, 0, page->touch) && !mark_end_is_free(page, mark, 1, page->touch) &&
            (meets_loose_end(page, mark_end(mark, 0)) || meets_loose_end(page, mark_end(mark, 1))))
            PUSH(page->arena, misfiled, i);
    }
    EACH (const int, index, misfiled)
        mark_set_aside(&page->marks.at[*index], ROLE_VISIBLE, "it closes an outline, whatever its layer's name says");
}
