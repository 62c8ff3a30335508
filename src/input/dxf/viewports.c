// Viewports: the windows through which a layout shows model space.
#include "input/dxf/reader.h"

enum { PERSPECTIVE = 1, SHAPED = 0x10000, TURNED_OFF = 0x20000, PAPER_ID = 1 };

// Viewports whose scales agree so well are meant to have the same.
static const double SAME_SCALE = 1e-6;

// R12 keeps the view in extended groups: the target and the direction, then the twist, the height and the centre.
static void read_old_view(const Record *record, Viewport *viewport, double *height) {
    Vec *points[] = {&viewport->target, &viewport->direction};
    double *numbers[] = {&viewport->twist, height, &viewport->view_centre.x, &viewport->view_centre.y};
    for (int i = 0, point = 0, number = 0; i < record->groups.count; i++) {
        if (record->groups.at[i].code == 1010 && point < LENGTH(points))
            *points[point++] = record_point_at(record, i);
        else if (record->groups.at[i].code == 1040 && number < LENGTH(numbers))
            *numbers[number++] = group_number(record, &record->groups.at[i]);
    }
}

static void read_frozen_layers(Reader *reader, Viewport *viewport) {
    EACH (const Group, group, reader->record.groups) {
        int layer = group->code == 331 || group->code == 341
                        ? table_get(&reader->layer_handles, handle_of(group->text)) - 1
                    : group->code == 1003 ? names_find(&reader->layer_names, slice_trim(group->text))
                                          : -1;
        if (layer >= 0)
            *table_at(reader->scratch, &viewport->frozen, (uint64_t)layer + 1) = 1;
    }
}

static void add_viewport(Reader *reader, void *data) {
    const Record *record = &reader->record;
    Paper *paper = data;
    Viewport viewport = {.line = record->line,
                         .centre = vec_flatten(record_point(record, 10), 2),
                         .size = vec(record_number(record, 40, 0), record_number(record, 41, 0), 0),
                         .view_centre = vec_flatten(record_point(record, 12), 2),
                         .direction = record_point(record, 16),
                         .target = record_point(record, 17),
                         .twist = record_number(record, 51, 0),
                         .active = record_integer(record, 68, 1) != 0};
    double height = record_number(record, 45, 0);
    if (!record_find(record, 45))
        read_old_view(record, &viewport, &height);
    viewport.scale = viewport.size.y / height;
    int flags = record_integer(record, 90, 0), id = record_integer(record, 69, 0);
    viewport.border = flags & SHAPED ? record_handle(record, 340) : 0;
    read_frozen_layers(reader, &viewport);

    // A layout's first viewport is the one through which the paper itself is seen, but some libraries leave it out.
    bool shows_itself = viewport.scale == 1 && vec_distance(viewport.centre, viewport.view_centre) == 0;
    bool is_paper = paper->viewport_records++ == 0 && (id <= PAPER_ID || shows_itself);
    paper->states_activity |= viewport.active;
    if (!is_paper && !(flags & (PERSPECTIVE | TURNED_OFF)) && viewport.size.x > 0 && viewport.size.y > 0 &&
        isnormal(viewport.scale) && viewport.scale > 0)
        PUSH(reader->scratch, paper->viewports, viewport);
}

void paper_add_viewport(Reader *reader, Paper *paper) {
    reader_attempt(reader, "viewport", add_viewport, paper);
}

// AutoCAD saves all viewports of a layout as inactive unless it is the current one.
void paper_drop_inactive_viewports(Paper *paper) {
    int kept = 0;
    EACH (const Viewport, viewport, paper->viewports)
        if (viewport->active || !paper->states_activity)
            paper->viewports.at[kept++] = *viewport;
    paper->viewports.count = kept;
}

// Details have scales of their own, and take less of the paper than the views do.
static const Viewport *main_viewport(Run *run, const Paper *paper) {
    const Viewport *best = paper->viewports.at;
    double most = 0;
    EACH (const Viewport, viewport, paper->viewports) {
        double area = 0;
        run_spend(run, paper->viewports.count);
        EACH (const Viewport, other, paper->viewports)
            area += fabs(other->scale / viewport->scale - 1) <= SAME_SCALE ? other->size.x * other->size.y : 0;
        best = area > most ? viewport : best;
        most = greater(most, area);
    }
    return best;
}

static Transform scaling(double factor, Vec from, Vec to) {
    return (Transform){vec(factor, 0, 0), vec(0, factor, 0), vec(0, 0, factor), vec_step(to, from, -factor)};
}

Transform paper_to_model_size(Run *run, const Paper *paper) {
    const Viewport *main = main_viewport(run, paper);
    return scaling(1 / main->scale, main->centre, vec_add(main->view_centre, vec_flatten(main->target, 2)));
}

static Transform model_to_paper(const Viewport *viewport) {
    Vec direction = vec_unit(viewport->direction), across = heading(viewport->twist);
    Transform axes = object_axes(vec_length(direction) > 0 ? direction : vec_axis(2)), view = transposed(&axes);
    Transform twist = {across, vec(-across.y, across.x, 0), vec_axis(2), vec(0, 0, 0)};
    view.shift = vec_scale(transform_direction(&view, viewport->target), -1);
    view = transform_chain(&twist, &view);
    Transform onto_paper = scaling(viewport->scale, viewport->view_centre, viewport->centre);
    return transform_chain(&onto_paper, &view);
}

// Its own layer holds only its border, so what it shows is seen even if that layer is not.
void place_viewport(Reader *reader, const Placement *on_paper) {
    EACH (const Viewport, viewport, on_paper->paper->viewports) {
        run_poll(reader->arena->run);
        if (viewport->line != reader->record.line)
            continue;
        Vecs outline = rectangle_outline(reader->scratch, vec_step(viewport->centre, viewport->size, -0.5),
                                         vec_step(viewport->centre, viewport->size, 0.5));
        Transform view = model_to_paper(viewport);
        read_model(reader, &(Placement){.map = transform_chain(&on_paper->map, &view),
                                        .parent = NO_ENTITY,
                                        .window = open_window(reader, on_paper, &outline, viewport->border),
                                        .frozen = &viewport->frozen});
        return;
    }
}
