#include "lettering/text_runs.h"

#include "base/text.h"

// In heights of capitals.
static const double SIGN_GAP = 1.8, WORD_GAP = 1.3, LETTER_GAP = 0.6, OVERLAP = 0.6;
static const double SAME_BASELINE = 0.25, SAME_HEIGHT = 0.2;
static const double SAME_DIRECTION = 0.06;
static const double PLACE_IN_TEXT = 0.25; // how far from where its place suggests a sign's spaces may be, as a share
static const double NARROW = 0.5, CAPITAL = 1.2, WIDE = 1.6; // in widths of a digit
enum { NO_RUN = -1 };

TextRun text_run_of_glyphs(const Ink *ink, Bearing bearing, Band band, const Glyphs *glyphs, const char *text) {
    const Piece *first = &ink->pieces.at[glyphs->at[0].pieces.at[0]];
    TextRun run = {.bearing = bearing,
                   .band = band,
                   .from = glyphs->at[0].box.low.x,
                   .to = LAST(*glyphs).box.high.x,
                   .real = NO_LABEL,
                   .pen = first->pen};
    run.label = (Label){.entity = first->entity,
                        .text = arena_format(ink->arena, "%s", text),
                        .place = bearing_to_sheet(bearing, vec(run.from, band.baseline, 0)),
                        .height = band.height,
                        .angle = atan2(bearing.along.y, bearing.along.x),
                        .box = box_empty()};
    EACH (const Glyph, glyph, *glyphs) {
        EACH (const int, piece, glyph->pieces) {
            PUSH(ink->arena, run.pieces, *piece);
            run.label.box = box_join(run.label.box, ink->pieces.at[*piece].box);
        }
    }
    return run;
}

TextRun text_run_of_label(const Drawing *drawing, int label) {
    const Label *real = &drawing->labels.at[label];
    Bearing bearing = {vec(cos(real->angle), sin(real->angle), 0), 0};
    Vec start = bearing_from_sheet(bearing, real->place);
    // The middle of its box is the middle of the text, at any angle.
    double middle = bearing_from_sheet(bearing, box_middle(real->box)).x;
    return (TextRun){.label = *real,
                     .bearing = bearing,
                     .band = {start.y, real->height},
                     .from = start.x,
                     .to = 2 * middle - start.x,
                     .real = label};
}

void text_runs_take(Ink *ink, TextRuns *runs, const TextRun *run) {
    EACH (const int, piece, run->pieces)
        if (ink->pieces.at[*piece].taken)
            return;
    EACH (const int, piece, run->pieces)
        ink->pieces.at[*piece].taken = true;
    PUSH(ink->arena, *runs, *run);
}

uint32_t text_run_first(const TextRun *run) {
    uint32_t character = 0;
    utf8_decode(run->label.text + strspn(run->label.text, " "), UTF8_LONGEST, &character);
    return character;
}

uint32_t text_run_last(const TextRun *run) {
    uint32_t last = 0, character = 0;
    size_t length = 0;
    for (const char *at = run->label.text; *at && (length = utf8_decode(at, UTF8_LONGEST, &character)); at += length)
        last = character == ' ' ? last : character;
    return last;
}

// Where the second starts, from the first's end, in heights; infinite if it is not further along the same line.
static double gap_between(const TextRun *first, const TextRun *second) {
    double height = first->band.height;
    Vec start = bearing_from_sheet(first->bearing, second->label.place);
    if (vec_distance(first->bearing.along, second->bearing.along) > SAME_DIRECTION || start.x <= first->from ||
        fabs(start.y - first->band.baseline) > SAME_BASELINE * height ||
        fabs(second->band.height - height) > SAME_HEIGHT * height)
        return INFINITY;
    return (start.x - first->to) / height;
}

static double widest_gap(const TextRun *first, const TextRun *second) {
    uint32_t last = text_run_last(first), next = text_run_first(second);
    if (first->sign || second->sign)
        return (first->sign && last == DEGREE_SIGN) ? LETTER_GAP : SIGN_GAP;
    if (first->real != NO_LABEL || second->real != NO_LABEL)
        return last == REPLACEMENT_CHARACTER || next == REPLACEMENT_CHARACTER ? LETTER_GAP : -INFINITY;
    if (first->pen != second->pen)
        return -INFINITY;
    // The values of a chain of dimensions stand in a line too.
    return character_is_digit(last) && character_is_digit(next) ? LETTER_GAP : WORD_GAP;
}

static bool are_written_together(uint32_t left, uint32_t right) {
    return (character_among(left, "Ø↧□±") && (character_is_digit(right) || character_among(right, ".,\uFFFD"))) ||
           left == '(' || character_among(right, "°),");
}

static const char *separator(const TextRun *first, const TextRun *second) {
    if (are_written_together(text_run_last(first), text_run_first(second)))
        return "";
    return first->sign || second->sign || gap_between(first, second) > LETTER_GAP ? " " : "";
}

static int without_last_spaces(const char *text, size_t length) {
    while (length && text[length - 1] == ' ')
        length--;
    return (int)length;
}

// In widths of a digit, in a usual font.
static double usual_width(const char *text, const char *end) {
    double width = 0;
    uint32_t character = 0;
    for (size_t length = 0; text < end && (length = utf8_decode(text, UTF8_LONGEST, &character)); text += length)
        width += character_among(character, " .,:;()/-Iijlftr°")                ? NARROW
                 : character > UINT8_MAX || character_among(character, "ØMWmw") ? WIDE
                 : character_is_capital(character)                              ? CAPITAL
                                                                                : 1;
    return width;
}

// Real text leaves a space for a sign: the one that divides the text most nearly as the sign divides its length.
static bool insert_sign(Arena *arena, TextRun *host, const TextRun *sign) {
    const char *text = host->label.text, *end = text + strlen(text), *best = NULL;
    double start = bearing_from_sheet(host->bearing, sign->label.place).x - host->from;
    double share = start / (host->to - host->from - (sign->to - sign->from)), least = PLACE_IN_TEXT;
    double whole = usual_width(text, end), before = 0;
    for (const char *last = text, *at = strchr(text, ' '); at; last = at, at = strchr(at + 1, ' ')) {
        before += usual_width(last, at);
        double off = fabs((before + NARROW / 2) / whole - share);
        if (off < least) {
            least = off;
            best = at;
        }
    }
    if (!best)
        return false;
    uint32_t character = text_run_first(sign), next = (unsigned char)best[1];
    host->label.text =
        arena_format(arena, "%.*s%s%s%s%s", (int)(best - text), text, character == DEGREE_SIGN ? "" : " ",
                     sign->label.text, are_written_together(character, next) ? "" : " ", best + 1);
    return true;
}

typedef struct {
    int next, previous;
    double gap; // from the previous
    bool absorbed;
} Link;

static void link_onwards(Arena *arena, TextRuns *runs, const BoxTree *tree, Link *links, int index) {
    TextRun *run = &runs->at[index];
    Box near = box_grow(run->label.box, SIGN_GAP * run->band.height);
    int next = NO_RUN;
    double least = INFINITY;
    EACH_NEAR (i, *tree, near) {
        const TextRun *other = &runs->at[i];
        double gap = i == index || links[i].absorbed ? INFINITY : gap_between(run, other);
        run_poll(arena->run);
        if (gap < -OVERLAP && other->sign && run->real != NO_LABEL && links[i].previous == NO_RUN) {
            links[i].absorbed = insert_sign(arena, run, other);
            gap = links[i].absorbed ? INFINITY : -OVERLAP;
        }
        if (gap >= -OVERLAP && gap < least) {
            least = gap;
            next = i;
        }
    }
    if (next == NO_RUN || least > widest_gap(run, &runs->at[next]))
        return;
    if (links[next].previous != NO_RUN) {
        if (links[next].gap <= least)
            return;
        links[links[next].previous].next = NO_RUN;
    }
    links[index].next = next;
    links[next].previous = index;
    links[next].gap = least;
}

static Label joined_label(Arena *arena, const TextRuns *runs, const Link *links, int first) {
    Label label = runs->at[first].label;
    Text text = {0};
    text_put(arena, &text, label.text);
    for (int i = first; links[i].next != NO_RUN; i = links[i].next) {
        const TextRun *next = &runs->at[links[i].next];
        text.count = (size_t)without_last_spaces(text.at, text.count);
        text_put(arena, &text, separator(&runs->at[i], next));
        text_put(arena, &text, next->label.text + strspn(next->label.text, " "));
        label.box = box_join(label.box, next->label.box);
        if (next->real != NO_LABEL)
            label.entity = next->label.entity;
    }
    label.text = text.at;
    return label;
}

void text_runs_publish(const Ink *ink, TextRuns *runs, Arena *arena, Drawing *drawing) {
    BoxTree tree = box_tree_build(ink->arena, &runs->at->label.box, runs->count, sizeof *runs->at);
    Link *links = NEW(ink->arena, Link, runs->count);
    for (int i = 0; i < runs->count; i++)
        links[i] = (Link){.next = NO_RUN, .previous = NO_RUN};
    for (int i = 0; i < runs->count; i++)
        if (!links[i].absorbed)
            link_onwards(ink->arena, runs, &tree, links, i);

    bool *replaced = NEW(ink->arena, bool, drawing->labels.count);
    EACH (const TextRun, run, *runs)
        if (run->real != NO_LABEL)
            replaced[run->real] = true;
    int kept = 0;
    for (int i = 0; i < drawing->labels.count; i++)
        if (!replaced[i])
            drawing->labels.at[kept++] = drawing->labels.at[i];
    drawing->labels.count = kept;
    for (int i = 0; i < runs->count; i++)
        if (links[i].previous == NO_RUN && !links[i].absorbed)
            PUSH(arena, drawing->labels, joined_label(arena, runs, links, i));
}
