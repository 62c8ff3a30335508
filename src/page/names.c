#include "page/findings.h"

const char *role_name(Role role) {
    static const char *const NAMES[ROLE_COUNT] = {
        [ROLE_VISIBLE] = "visible line",
        [ROLE_HIDDEN] = "hidden line",
        [ROLE_CENTRE_LINE] = "centre line",
        [ROLE_CENTRE_MARK] = "centre mark",
        [ROLE_DIMENSION] = "dimension",
        [ROLE_LEADER] = "leader",
        [ROLE_NOTE] = "note",
        [ROLE_FRAME] = "frame",
        [ROLE_TITLE_BLOCK] = "title block",
        [ROLE_HATCH] = "hatch",
        [ROLE_CUTTING_PLANE] = "cutting plane",
        [ROLE_THREAD] = "thread",
        [ROLE_CONSTRUCTION] = "construction line",
        [ROLE_PICTORIAL] = "pictorial view",
        [ROLE_DETAIL] = "detail view",
        [ROLE_UNPLACED] = "unplaced figure",
        [ROLE_UNSEEN] = "unseen layer",
        [ROLE_IGNORED] = "ignored",
        [ROLE_BLOCK] = "block",
    };
    return NAMES[role];
}

const char *source_name(Source source) {
    static const char *const NAMES[] = {
        [SOURCE_DEFAULT] = "default",       [SOURCE_OPTION] = "option", [SOURCE_HEADER] = "header",
        [SOURCE_DIMENSIONS] = "dimensions", [SOURCE_NOTE] = "note",     [SOURCE_SIZE] = "size"};
    return NAMES[source];
}

const char *view_name(const View *view, bool mirrored) {
    static const char *const NAMES[3][2] = {{"left", "right"}, {"front", "rear"}, {"bottom", "top"}};
    // The other angle reverses every side and then mirrors Y, so the front view stays where it is.
    bool reversed = mirrored && view->axis != 1;
    return view->title ? view->title : NAMES[view->axis][(view->side > 0) != reversed];
}
