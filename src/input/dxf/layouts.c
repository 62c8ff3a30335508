// Which of the file's spaces is the sheet: the model, or one of the layouts.
#include "base/text.h"
#include "input/dxf/reader.h"

enum { FEWEST_CURVES = 4 }; // a model of fewer is a leftover, if a layout has more
enum { MOST_NAMED = 12, MOST_TRIED = 16 };

typedef ARRAY(Paper) Papers;

static bool has_curves(const Drawing *drawing) {
    return !box_is_empty(drawing->box);
}

// The ENTITIES section holds model space and the current layout. Other layouts are blocks with reserved names, and some
// writers put model space in one too.
void read_model(Reader *reader, const Placement *placement) {
    int before = reader->drawing.curves.count;
    EACH (Block, section, reader->sections)
        read_space(reader, section, MODEL_SPACE, placement);
    for (int i = 0; i < reader->blocks.count && reader->drawing.curves.count == before; i++)
        if (is_reserved(reader->block_names.names.at[i], "MODEL_SPACE") && reader->blocks.at[i].defined)
            read_space(reader, &reader->blocks.at[i], EITHER_SPACE, placement);
}

static void begin_sheet(Reader *reader) {
    const Drawing *facts = &reader->file;
    Drawing fresh = *facts;
    fresh.layers = reader->drawing.layers;
    fresh.linetypes = reader->drawing.linetypes;
    fresh.warnings = (Texts){0};
    reader->drawing = fresh;
    for (int i = 0; i < facts->warnings.count; i++)
        reader_warn(reader, facts->warnings.at[i]);
    reader->masks = (Masks){0};
    reader->survey = (Survey){0};
    reader->unread_types = (Names){0};
    reader->spent = 0;
}

static Drawing *end_sheet(Reader *reader) {
    reader->drawing.stored_length = reader->drawing.length;
    reader->drawing.stored_box = reader->drawing.box;
    apply_masks(reader);
    Drawing *sheet = NEW(reader->arena, Drawing, 1);
    *sheet = reader->drawing;
    return sheet;
}

static void keep_stored_figures(Drawing *sheet, const Drawing *from) {
    sheet->stored_length = from->stored_length;
    sheet->stored_box = from->stored_box;
}

static Drawing *model_seen(Reader *reader, Transform view) {
    begin_sheet(reader);
    read_model(reader, &(Placement){.map = view, .parent = NO_ENTITY, .window = WINDOW_OPEN});
    return end_sheet(reader);
}

static Drawing *model_sheet(Reader *reader) {
    Drawing *from_above = model_seen(reader, transform_identity());
    Transform axes;
    if (!survey_plane(&reader->survey, &axes))
        return from_above;
    Drawing *sheet = model_seen(reader, transposed(&axes));
    keep_stored_figures(sheet, from_above);
    enum { THOUSAND = 1000 };
    Vec from = vec_scale(axes.z, THOUSAND);
    PUSH(reader->arena, sheet->warnings,
         arena_format(reader->arena,
                      "The drawing is not in the XY plane, and was seen from the direction (%g, %g, %g).",
                      round(from.x) / THOUSAND + 0.0, round(from.y) / THOUSAND + 0.0, round(from.z) / THOUSAND + 0.0));
    return sheet;
}

// With the model in its viewports, the paper is scaled so that the model keeps its size. `model` may be NULL.
static Drawing *paper_sheet(Reader *reader, const Paper *paper, const Drawing *model) {
    bool viewed = model && has_curves(model) && paper->viewports.count > 0;
    Placement placement = {.map = viewed ? paper_to_model_size(reader->arena->run, paper) : transform_identity(),
                           .parent = NO_ENTITY,
                           .window = WINDOW_OPEN,
                           .on_paper = true,
                           .paper = viewed ? paper : NULL};
    begin_sheet(reader);
    reader->drawing.paper_space = true;
    reader->drawing.layout = paper->name;
    reader->drawing.viewport_scale = viewed ? 1 / placement.map.x.x : 0;
    for (int i = 0; paper->current && i < reader->sections.count; i++)
        read_space(reader, &reader->sections.at[i], PAPER_SPACE, &placement);
    if (paper->block)
        read_space(reader, paper->block, EITHER_SPACE, &placement);
    Drawing *sheet = end_sheet(reader);
    if (model && !box_is_empty(model->stored_box))
        keep_stored_figures(sheet, model);
    return sheet;
}

static void look_over(Reader *reader, Paper *paper, const Block *block, Space space) {
    for (Scanner scanner = block->start; next_entity(reader, &scanner, space);) {
        if (slice_is(reader->record.type, "VIEWPORT"))
            paper_add_viewport(reader, paper);
        else
            paper->own_entities++;
    }
}

static Paper paper_of(Reader *reader, Block *block, bool current, int number) {
    Paper paper = {
        .name = arena_format(reader->arena, "Layout%d", number), .tab = number, .current = current, .block = block};
    EACH (const LayoutName, layout, reader->objects.layouts) {
        run_poll(reader->arena->run);
        if (block && layout->block_record == block->record && layout->name.length) {
            paper.name = reader_text(reader, layout->name);
            paper.tab = layout->tab;
        }
    }
    for (int i = 0; current && reader->has_paper_entities && i < reader->sections.count; i++)
        look_over(reader, &paper, &reader->sections.at[i], PAPER_SPACE);
    if (block)
        look_over(reader, &paper, block, EITHER_SPACE);
    paper_drop_inactive_viewports(&paper);
    return paper;
}

static int compare_papers(const void *first, const void *second) {
    const Paper *a = first, *b = second;
    return a->current != b->current ? b->current - a->current
           : a->tab != b->tab       ? compare_ints(&a->tab, &b->tab)
                                    : strcmp(a->name, b->name);
}

// The current one first, then in the order of their tabs.
static Papers list_papers(Reader *reader) {
    Papers papers = {0};
    bool any_current = false;
    for (int i = 0; i < reader->blocks.count; i++) {
        Slice name = reader->block_names.names.at[i];
        if (!is_reserved(name, "PAPER_SPACE") || !reader->blocks.at[i].defined)
            continue;
        bool current = !any_current && name.length == strlen("*PAPER_SPACE");
        any_current |= current;
        PUSH(reader->scratch, papers, paper_of(reader, &reader->blocks.at[i], current, papers.count + 1));
    }
    if (!any_current && reader->has_paper_entities)
        PUSH(reader->scratch, papers, paper_of(reader, NULL, true, papers.count + 1));
    SORT(papers, compare_papers);
    return papers;
}

// CAD programs give a new layout one viewport by themselves. Anything more is the work of a person.
static bool is_composed(const Paper *paper) {
    return paper->viewports.count > 1 ||
           (paper->viewports.count == 1 && (paper->own_entities > 0 || paper->viewports.at->frozen.count > 0));
}

static bool is_any(const Paper *paper) {
    return paper != NULL;
}

// Empty if there are none.
static const char *names_of(Arena *arena, const Papers *papers, bool (*wanted)(const Paper *), const Paper *except) {
    Text names = {0};
    int count = 0;
    text_put(arena, &names, "");
    EACH (const Paper, paper, *papers)
        if (paper != except && wanted(paper) && count++ < MOST_NAMED)
            text_add(arena, &names, "%s'%s'", count > 1 ? ", " : "", paper->name);
    text_put(arena, &names, count > MOST_NAMED ? " and more" : "");
    return names.at;
}

static Drawing *named_sheet(Reader *reader, const Papers *papers, Drawing *model, const char *name) {
    EACH (const Paper, paper, *papers)
        if (same_but_for_case(slice_of(paper->name), slice_of(name)))
            return paper_sheet(reader, paper, model);
    if (!slice_is(slice_of(name), "MODEL"))
        run_fail(reader->arena->run, FAILURE_BAD_INPUT, "there is no layout '%.60s'; the file has 'Model'%s%s", name,
                 papers->count ? ", " : "", names_of(reader->scratch, papers, is_any, NULL));
    return model;
}

// A title block speaks of the model even if no viewport shows that. Its notes go below the model, clear of the views.
static void add_notes(Reader *reader, Drawing *model, const Drawing *paper) {
    Box notes = box_empty(), taken = model->box;
    EACH (const Label, label, paper->labels)
        notes = box_join(notes, label->box);
    EACH (const Label, label, model->labels)
        taken = box_join(taken, label->box);
    Vec shift = vec(taken.low.x - notes.low.x, taken.low.y - box_diagonal(taken) - notes.high.y, 0);
    EACH (const Label, label, paper->labels) {
        Entity entity = paper->entities.at[label->entity];
        if (entity.annotation || entity.kind != ENTITY_TEXT)
            continue;
        entity.parent = NO_ENTITY;
        entity.first_curve = model->curves.count;
        Label note = *label;
        note.entity = model->entities.count;
        note.place = vec_add(note.place, shift);
        note.box = (Box){vec_add(note.box.low, shift), vec_add(note.box.high, shift)};
        PUSH(reader->arena, model->entities, entity);
        PUSH(reader->arena, model->labels, note);
    }
}

static Drawing *with_alternative(Reader *reader, Drawing *likelier, Drawing *other) {
    const char *names[2];
    for (int i = 0; i < 2; i++) {
        const char *layout = (i ? other : likelier)->layout;
        names[i] = layout ? arena_format(reader->arena, "layout '%s'", layout) : "model space";
    }
    PUSH(reader->arena, other->warnings,
         arena_format(reader->arena, "No solid matches %s, so %s was read; --layout chooses.", names[0], names[1]));
    likelier->alternative = other;
    return likelier;
}

static Drawing *composed_sheet(Reader *reader, const Papers *papers, const Paper *paper, Drawing *model) {
    Drawing *sheet = paper_sheet(reader, paper, model);
    const char *others = names_of(reader->scratch, papers, is_composed, paper);
    if (*others)
        PUSH(reader->arena, sheet->warnings,
             arena_format(reader->arena, "Layout '%s' was read. --layout reads another: %s.", paper->name, others));
    add_notes(reader, model, paper_sheet(reader, paper, NULL));
    return with_alternative(reader, sheet, model);
}

static Drawing *likeliest_sheet(Reader *reader, const Papers *papers, Drawing *model) {
    EACH (const Paper, paper, *papers)
        if (is_composed(paper) && model->curves.count >= FEWEST_CURVES)
            return composed_sheet(reader, papers, paper, model);
    bool noted = false;
    for (int i = 0; i < papers->count && i < MOST_TRIED; i++) {
        const Paper *paper = &papers->at[i];
        Drawing *sheet = paper->own_entities || paper->viewports.count ? paper_sheet(reader, paper, model) : NULL;
        if (!sheet)
            continue;
        if (!has_curves(model)) {
            if (has_curves(sheet))
                return sheet;
            continue;
        }
        if (!noted && !paper->viewports.count && sheet->labels.count)
            add_notes(reader, model, sheet);
        noted |= sheet->labels.count > 0;
        bool fuller = sheet->curves.count > model->curves.count;
        if (fuller && model->curves.count < FEWEST_CURVES)
            return with_alternative(reader, sheet, model);
        bool cropped = paper->viewports.count && has_curves(sheet) && sheet->curves.count < model->curves.count;
        if ((fuller || cropped) && !model->alternative)
            with_alternative(reader, model, sheet);
    }
    return model;
}

Drawing read_sheet(Reader *reader, const char *layout) {
    Papers papers = list_papers(reader);
    reader->file = reader->drawing;
    Drawing *model = model_sheet(reader);
    Drawing *sheet = layout ? named_sheet(reader, &papers, model, layout) : likeliest_sheet(reader, &papers, model);
    for (Drawing *each = sheet; each; each = each->alternative) { // a later sheet may have named more of them
        each->layers = reader->drawing.layers;
        each->linetypes = reader->drawing.linetypes;
    }
    return *sheet;
}
