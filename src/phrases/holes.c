// A callout names the stages of a hole, each with its diameter and what limits it. They are read in the order written,
// and then told apart by their words or else by their sizes.
#include "phrases/holes.h"

#include "phrases/threads.h"

#include <string.h>

enum { MOST_STAGES = 6 };

static const char THROUGH[] =
    "through all|through|thru all|thru|durchgehend|durchgangsloch|durchgangsbohrung|durch alles|"
    "durch|完全贯穿|贯穿|貫穿|通孔|通|貫通|traversant";
static const char DEPTH_BEFORE[] = "↧|⤓|▼|↓|深度|深さ|孔深|深";
static const char DEPTH_EITHER[] = "min depth|min deep|full thread|deep|depth|dp|tiefe|tief|prof";
static const char COUNTERBORE[] = "⌴|⊔|counterbored|counterbore|counter bore|c'bore|c-bore|c/bore|cbore|cb|spotface|"
                                  "spot face|sf|flachsenkung|zylindersenkung|din 974-1|din 974|柱形沉孔|沉孔|锪平";
static const char COUNTERSINK[] = "⌵|∨|countersunk|countersink|c'sink|c'sunk|csink|csk|kegelsenkung|senkung|din 74|"
                                  "iso 15065|锥形沉孔|埋头孔|沉头孔|沉头";
static const char BOTH_SIDES[] = "both sides|both ends|each side|each end|beidseitig|两侧|两面|两端";
static const char FAR_SIDE[] = "far side|farside|reverse|underside|other side|opposite side|rückseite|远端|背面|反面";
static const char NEAR_SIDE[] = "near side|nearside|近端|正面";
static const char TAPPING[] = "tap|tapped|thread|threads|threaded|gewinde|螺纹|攻";
static const char FOR_A_SCREW[] = "suit|clearance|screw|screws|bolt|für|schraube";
static const char INSERT[] = "helicoil|heli-coil|sti";
static const char NO_HOLE[] = "slot|slots|pocket|groove|keyway|recess|nut|tasche|槽";

typedef enum { STAGE_PLAIN, STAGE_THREAD, STAGE_COUNTERBORE, STAGE_COUNTERSINK } StageKind;

typedef struct {
    StageKind kind;
    int line;
    double diameter, depth, angle;
    bool through, near_side, far_side;
} Stage;

typedef struct {
    Arena *arena;
    double unit;
    Callout *callout;
    Stage stages[MOST_STAGES];
    int count, line;
    ThreadSize thread;
    bool after_size; // the last thing read was a diameter or a thread
    bool in_prose;   // or a word that means nothing here
} Reader;

static Stage *begin_stage(Reader *reader, StageKind kind) {
    reader->count += reader->count < MOST_STAGES;
    reader->stages[reader->count - 1] = (Stage){.kind = kind, .line = reader->line};
    return &reader->stages[reader->count - 1];
}

static Stage *last_stage(Reader *reader) {
    return reader->count ? &reader->stages[reader->count - 1] : begin_stage(reader, STAGE_PLAIN);
}

static bool awaits_diameter(const Reader *reader) {
    return reader->count && !reader->stages[reader->count - 1].diameter;
}

static void set_diameter(Reader *reader, Number number) {
    Stage *stage = awaits_diameter(reader) ? last_stage(reader) : begin_stage(reader, STAGE_PLAIN);
    stage->diameter = number_millimetres(number, reader->unit);
}

static bool read_thread(Reader *reader, const char **text) {
    const char *start = *text;
    ThreadSize thread;
    if (!scan_thread(text, &thread))
        return false;
    int length = (int)(*text - start);
    while (start[length - 1] == ' ')
        length--;
    if (!*reader->callout->thread) {
        reader->thread = thread;
        reader->callout->thread = arena_format(reader->arena, "%.*s", length, start);
    }
    begin_stage(reader, STAGE_THREAD)->diameter = thread.major;
    return true;
}

// A diameter, with or without its sign.
static bool read_diameter(Reader *reader, const char **text) {
    const char *at = *text;
    Number number;
    bool marked = scan_diameter_sign(&at) || scan_word(&at, "dia.|dia|drill");
    if (!scan_length(&at, &number))
        return false;
    marked |= scan_word(&at, "dia|drill");
    const char *rest = at;
    if (!marked && (reader->in_prose || (reader->count && !awaits_diameter(reader)) || scan_word(&rest, DEPTH_EITHER) ||
                    scan_word(&rest, "°|deg|degrees")))
        return false;
    set_diameter(reader, number);
    *text = at;
    return true;
}

static bool read_depth(Reader *reader, const char **text) {
    const char *at = *text;
    Number number;
    bool named = scan_word(&at, DEPTH_BEFORE) || scan_word(&at, DEPTH_EITHER);
    bool times = !named && scan_times(&at);
    scan_any(&at, named ? ":|=" : "-");
    if (!scan_length(&at, &number))
        return false;
    bool dashed = **text == '-';
    named = named || scan_word(&at, DEPTH_EITHER) || scan_any(&at, "深");
    if (!named && (dashed || !(times || reader->after_size) || number.value == 0))
        return false;
    last_stage(reader)->depth = number_millimetres(number, reader->unit);
    *text = at;
    return true;
}

static bool read_angle(Reader *reader, const char **text) {
    const char *at = *text;
    Number number;
    bool times = scan_times(&at);
    if (!scan_angle(&at, &number))
        return false;
    Stage *stage = last_stage(reader);
    if (scan_word(&at, "drill point|point|spitze|钻尖"))
        reader->callout->point_angle = number.value * DEGREE;
    else if (times || reader->after_size || stage->kind == STAGE_COUNTERSINK)
        stage->angle = number.value * DEGREE;
    *text = at;
    return true;
}

static bool read_word(Reader *reader, const char **text) {
    bool both = scan_word(text, BOTH_SIDES);
    if (both || scan_word(text, FAR_SIDE)) {
        last_stage(reader)->far_side = true;
        last_stage(reader)->near_side |= both;
    } else if (scan_word(text, NEAR_SIDE)) {
        last_stage(reader)->near_side = true;
    } else if (scan_word(text, THROUGH)) {
        last_stage(reader)->through = true;
    } else if (scan_word(text, COUNTERSINK)) {
        begin_stage(reader, STAGE_COUNTERSINK);
        scan_any(text, "-");
    } else if (scan_word(text, COUNTERBORE)) {
        begin_stage(reader, STAGE_COUNTERBORE);
        scan_any(text, "-");
    } else {
        return false;
    }
    return true;
}

// "4x" counts where a size follows it, but not in "10.5 x 6" or "2 x 45°".
static bool read_count(Reader *reader, const char **text) {
    const char *at = *text;
    Number angle;
    int count = 0;
    if (scan_trailing_count(text, &reader->callout->count))
        return true;
    if (awaits_diameter(reader) || !scan_leading_count(&at, &count) || (reader->count && is_digit(*at)))
        return false;
    const char *rest = at;
    if (scan_angle(&rest, &angle))
        return false;
    reader->callout->count = reader->count ? reader->callout->count : count;
    *text = at;
    return true;
}

// "4-M3" is a count and a thread, and "4-40" a thread alone. A small m after a diameter is a fit.
static bool starts_thread(const Reader *reader, const char *text) {
    const char *named = text, *counted = text;
    ThreadSize thread;
    int count = 0;
    return scan_thread(&named, &thread) && !(reader->after_size && *text == 'm') &&
           !(scan_leading_count(&counted, &count) && !scan_finds(counted, "unc|unf|un|tpi"));
}

// Reads the next thing that the text says, or steps over a word.
static void read_next(Reader *reader, const char **text) {
    bool thread = starts_thread(reader, *text) && read_thread(reader, text);
    bool other = !thread && (read_count(reader, text) || read_word(reader, text) || read_angle(reader, text));
    bool size = thread || (!other && read_diameter(reader, text));
    double below = 0, above = 0;
    if (size || other || read_depth(reader, text)) {
        reader->after_size = size;
        reader->in_prose = false;
    } else if (!scan_deviation(text, &below, &above) && !(reader->after_size && scan_fit(text))) {
        reader->line += **text == '\n';
        reader->after_size &= **text == '0' || **text == ',';
        reader->in_prose |= is_letter(**text);
        scan_past(text);
    }
}

// In "Ø11 x 6 counterbore" the word follows its sizes.
static void name_stages_from_behind(Reader *reader) {
    for (int i = 1; i < reader->count; i++) {
        Stage *named = &reader->stages[i], *before = named - 1;
        if (named->kind < STAGE_COUNTERBORE || named->diameter > 0 || before->kind != STAGE_PLAIN || before->through ||
            before->line != named->line)
            continue;
        named->diameter = before->diameter;
        named->depth = greater(named->depth, before->depth);
        named->angle = greater(named->angle, before->angle);
        *before = (Stage){STAGE_PLAIN};
    }
}

static void fill_in(const Reader *reader, Callout *callout) {
    double narrowest = callout->major > 0 ? callout->major : INFINITY;
    for (const Stage *stage = reader->stages; stage < reader->stages + reader->count; stage++)
        if (stage->kind == STAGE_PLAIN && stage->diameter > 0)
            narrowest = lesser(narrowest, stage->diameter);
    for (const Stage *stage = reader->stages; stage < reader->stages + reader->count; stage++) {
        StageKind kind = stage->kind;
        if (kind == STAGE_PLAIN && stage->diameter > narrowest)
            kind = stage->angle > 0 ? STAGE_COUNTERSINK : STAGE_COUNTERBORE;
        if (kind == STAGE_THREAD) {
            callout->thread_depth = greater(callout->thread_depth, stage->depth);
            callout->thread_through |= stage->through;
            callout->through |= stage->through;
        } else if (kind == STAGE_PLAIN) {
            callout->diameter = greater(callout->diameter, stage->diameter);
            callout->depth = greater(callout->depth, stage->depth);
            callout->through |= stage->through;
            callout->point_angle = greater(callout->point_angle, stage->angle);
        } else {
            HoleMouth *mouth = kind == STAGE_COUNTERBORE ? &callout->counterbore : &callout->countersink;
            *mouth = (HoleMouth){stage->diameter, stage->depth, stage->angle, mouth->far_side || stage->far_side,
                                 mouth->near_side || stage->near_side || !stage->far_side};
        }
    }
}

// "Csk to suit M3" and "M4 CSK" name the screw that passes through.
static bool names_a_screw(const Reader *reader, const char *text) {
    bool bare_countersink = false;
    for (const Stage *stage = reader->stages + 1; stage < reader->stages + reader->count; stage++)
        bare_countersink |= stage->kind == STAGE_COUNTERSINK && !stage->diameter && stage[-1].kind == STAGE_THREAD &&
                            stage[-1].line == stage->line && !stage[-1].through && !stage[-1].depth;
    return !scan_finds(text, TAPPING) && (bare_countersink || scan_finds(text, FOR_A_SCREW));
}

bool phrase_callout(Arena *arena, const char *text, double unit, Callout *callout) {
    *callout = (Callout){.text = text, .count = 1, .thread = ""};
    Reader reader = {.arena = arena, .unit = unit, .callout = callout};
    for (const char *rest = text + strspn(text, " "); *rest;)
        read_next(&reader, &rest);
    name_stages_from_behind(&reader);
    if (names_a_screw(&reader, text)) {
        callout->thread = "";
    } else {
        ThreadSize thread = scan_finds(text, INSERT) ? thread_for_insert(reader.thread) : reader.thread;
        callout->major = thread.major;
        callout->pitch = thread.pitch;
        callout->tap_drill = thread.tap_drill;
    }
    fill_in(&reader, callout);
    bool mouth = callout->counterbore.near_side || callout->counterbore.far_side || callout->countersink.near_side ||
                 callout->countersink.far_side;
    bool round = scan_finds(text, "Ø|ø|⌀|∅|Φ|φ|dia|holes|drill|drilled|reamed") || strchr(text, 'O');
    bool limited = callout->through ||
                   (callout->depth > 0 && (round || scan_finds(text, DEPTH_EITHER) || scan_finds(text, DEPTH_BEFORE)));
    return !scan_finds(text, NO_HOLE) &&
           (*callout->thread || mouth || limited || (round && callout->count > 1 && callout->diameter > 0));
}
