#include "arguments.h"

#include "files.h"

#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { PENS = ORTHO_PEN_IGNORED + 1, MOST_JOBS = 4096 };

// More than any machine has, and small enough for size_t.
static const double MOST_BYTES = (double)(SIZE_MAX / 2);

typedef struct {
    Arena *arena;
    Arguments *arguments;
    ARRAY(ortho_pen_rule) rules;
    FlagId flag; // being read
    const char *value;
} Parser;

#define FAIL_USAGE(parser, format, ...)                                                                                \
    run_fail((parser)->arena->run, FAILURE_BAD_INPUT, format "; see 'orthosolid %s%s--help'", __VA_ARGS__,             \
             command_name((parser)->arguments->command), (parser)->arguments->command == COMMAND_NONE ? "" : " ")

static _Noreturn void fail_value(const Parser *parser, const char *wanted) {
    FAIL_USAGE(parser, "--%s takes %s, not '%.100s'", FLAGS[parser->flag].name, wanted, parser->value);
}

// Reads a positive number that ends at `end`. Returns zero if there is none.
static double positive_until(const char *text, char end) {
    char *rest = NULL;
    double number = strtod(text, &rest);
    return *rest == end && isfinite(number) && number > 0 ? number : 0;
}

static double positive(const Parser *parser) {
    double number = positive_until(parser->value, '\0');
    if (number == 0)
        fail_value(parser, "a number above zero");
    return number;
}

static bool is_count(double number) {
    return number >= 1 && number <= INT_MAX && number == floor(number);
}

static int whole(const Parser *parser) {
    double number = positive_until(parser->value, '\0');
    if (!is_count(number))
        fail_value(parser, "a whole number from 1 to 2147483647");
    return (int)number;
}

static size_t megabytes(const Parser *parser) {
    return (size_t)fmin(ceil(positive(parser) * (1 << 20)), MOST_BYTES);
}

static int one_of(const Parser *parser, const char *const *names, int count, const char *wanted) {
    for (int i = 0; i < count; i++)
        if (strcasecmp(parser->value, names[i]) == 0)
            return i;
    fail_value(parser, wanted);
}

static double units(const Parser *parser) {
    static const struct {
        const char *name;
        double millimetres;
    } UNITS[] = {{"um", 0.001}, {"mm", 1},      {"cm", 10},       {"m", 1000},   {"mil", 0.0254},
                 {"in", 25.4},  {"inch", 25.4}, {"inches", 25.4}, {"ft", 304.8}, {"feet", 304.8}};
    for (int i = 0; i < LENGTH(UNITS); i++)
        if (strcasecmp(parser->value, UNITS[i].name) == 0)
            return UNITS[i].millimetres;
    double millimetres = positive_until(parser->value, '\0');
    if (millimetres == 0)
        fail_value(parser, "um, mm, cm, m, mil, in, ft or a number of millimetres");
    return millimetres;
}

static double scale(const Parser *parser) {
    const char *colon = strchr(parser->value, ':');
    double ratio = colon ? positive_until(parser->value, ':') / positive_until(colon + 1, '\0')
                         : positive_until(parser->value, '\0');
    if (!isfinite(ratio) || ratio <= 0)
        fail_value(parser, "a ratio such as 1:2, or a number above zero");
    return ratio;
}

static void set_shard(const Parser *parser) {
    const char *slash = strchr(parser->value, '/');
    double shard = positive_until(parser->value, '/'), count = slash ? positive_until(slash + 1, '\0') : 0;
    if (!is_count(shard) || !is_count(count) || shard > count)
        fail_value(parser, "I/N, with I from 1 to N");
    parser->arguments->shard = (int)shard;
    parser->arguments->shard_count = (int)count;
}

static void add_rule(Parser *parser) {
    int index = (int)parser->flag - FLAG_VISIBLE_LAYER;
    PUSH(parser->arena, parser->rules,
         (ortho_pen_rule){(ortho_match)(index / PENS), (ortho_pen)(index % PENS), parser->value});
    parser->arguments->build.pen_rules = parser->rules.at;
    parser->arguments->build.pen_rule_count = parser->rules.count;
}

// clang-format off
static void apply(Parser *parser) {
    static const char *const ANGLES[] = {"first", "third"}, *const STAGES[] = {"final", "hybrid", "pseudo"};
    static const char *const TRUSTS[] = {"lines", "dimensions"};
    Arguments *to = parser->arguments;
    switch (parser->flag) {
    case FLAG_OUTPUT:        to->output = parser->value; break;
    case FLAG_FORMAT:        to->format = parser->value; break;
    case FLAG_CHORD:         to->export.chord = positive(parser); break;
    case FLAG_STAGE:         to->export.stage = one_of(parser, STAGES, LENGTH(STAGES), "pseudo, hybrid or final"); break;
    case FLAG_REPORT:        to->report = parser->value; break;
    case FLAG_MARKED:        to->marked = parser->value; break;
    case FLAG_ALL:           to->all = true; break;
    case FLAG_MAX_SOLUTIONS: to->build.max_solutions = whole(parser); break;
    case FLAG_SOLUTION:      to->solution = whole(parser); break;
    case FLAG_STRICT:        to->build.strict = true; break;
    case FLAG_JOBS:          to->jobs = (int)fmin(whole(parser), MOST_JOBS); break;
    case FLAG_SHARD:         set_shard(parser); break;
    case FLAG_REPORTS:       to->reports = true; break;
    case FLAG_REDO:          to->redo = true; break;
    case FLAG_PAGE:          to->build.page = whole(parser); break;
    case FLAG_LAYOUT:        to->build.layout = parser->value; break;
    case FLAG_PART:          to->build.part = whole(parser); break;
    case FLAG_ANGLE:         to->build.angle = one_of(parser, ANGLES, LENGTH(ANGLES), "first or third") + 1; break;
    case FLAG_UNITS:         to->build.millimetres_per_unit = units(parser); break;
    case FLAG_SCALE:         to->build.scale = scale(parser); break;
    case FLAG_TOLERANCE:     to->build.tolerance = positive(parser); break;
    case FLAG_THICKNESS:     to->build.thickness = positive(parser); break;
    case FLAG_TRUST:         to->build.trust = one_of(parser, TRUSTS, LENGTH(TRUSTS), "lines or dimensions"); break;
    case FLAG_TIME_LIMIT:    to->build.time_limit = positive(parser); break;
    case FLAG_MEMORY_LIMIT:  to->build.memory_limit = megabytes(parser); break;
    case FLAG_MAX_FILE_SIZE: to->build.max_file_size = megabytes(parser); break;
    case FLAG_MAX_ENTITIES:  to->build.max_entities = whole(parser); break;
    case FLAG_JSON:          to->json = true; break;
    case FLAG_QUIET:         to->quiet = true; break;
    case FLAG_HELP:          to->help = true; break;
    default:                 add_rule(parser); break;
    }
}
// clang-format on

// Names must be given in full, so that a flag added later breaks no script.
static FlagId find_flag(const Parser *parser, const char *word, int length) {
    for (int i = 0; i < FLAG_COUNT; i++) {
        const Flag *flag = &FLAGS[i];
        bool same = word[1] == '-'
                        ? (int)strlen(flag->name) == length - 2 && !strncmp(flag->name, word + 2, (size_t)length - 2)
                        : flag->letter == word[1];
        if (same && !flag_applies((FlagId)i, parser->arguments->command))
            FAIL_USAGE(parser, "%s does not take --%s", command_name(parser->arguments->command), flag->name);
        if (same)
            return (FlagId)i;
    }
    FAIL_USAGE(parser, "there is no flag '%.100s'", word);
}

// Takes --name value, --name=value, -n value or -nvalue. Returns how many words it used.
static int parse_flag(Parser *parser, const char *word, const char *next) {
    int length = word[1] == '-' ? (int)strcspn(word, "=") : 2;
    const char *attached = word[length] ? word + length + (word[1] == '-') : NULL;
    parser->flag = find_flag(parser, word, length);
    const Flag *flag = &FLAGS[parser->flag];
    bool takes_next = flag->value && !attached;
    parser->value = takes_next ? next : attached;
    if (!flag->value && attached)
        FAIL_USAGE(parser, "--%s takes no value", flag->name);
    if (flag->value && (!parser->value || !*parser->value || (takes_next && strncmp(next, "--", 2) == 0)))
        FAIL_USAGE(parser, "--%s needs a value: %s", flag->name, flag->value);
    if (!flag->value)
        parser->value = "";
    apply(parser);
    return takes_next ? 2 : 1;
}

static Command find_command(const Parser *parser, const char *word) {
    for (int i = 0; i < COMMAND_NONE; i++)
        if (strcmp(word, command_name((Command)i)) == 0)
            return (Command)i;
    if (drawing_rank(word) > 0)
        FAIL_USAGE(parser, "a command must come first, as in 'orthosolid build %.100s'", word);
    FAIL_USAGE(parser, "there is no command '%.100s'", word);
}

static void parse_rest(Parser *parser, int count, char **words) {
    Arguments *arguments = parser->arguments;
    bool flags_ended = false;
    for (int i = 0; i < count;) {
        const char *word = words[i];
        if (!flags_ended && strcmp(word, "--") == 0) {
            flags_ended = true;
            i++;
        } else if (!flags_ended && word[0] == '-' && word[1]) {
            i += parse_flag(parser, word, i + 1 < count ? words[i + 1] : NULL);
        } else if (arguments->input) {
            FAIL_USAGE(parser, "'%.100s' is one path too many: -o names the output, and batch takes a folder", word);
        } else {
            arguments->input = words[i++];
        }
    }
}

static void check_together(const Parser *parser) {
    const Arguments *arguments = parser->arguments;
    bool batch = arguments->command == COMMAND_BATCH;
    if (!arguments->input)
        FAIL_USAGE(parser, "name a %s", batch ? "folder of drawings" : "drawing");
    if (batch && !arguments->output)
        FAIL_USAGE(parser, "%s", "name a folder for the results with -o");
    if (arguments->all && arguments->solution)
        FAIL_USAGE(parser, "%s", "give either --all or --solution");
}

void arguments_parse(Arena *arena, int count, char **words, Arguments *arguments) {
    *arguments = (Arguments){.command = COMMAND_NONE, .build = ORTHO_OPTIONS_INIT, .export = ORTHO_EXPORT_OPTIONS_INIT};
    Parser parser = {.arena = arena, .arguments = arguments};
    for (int i = 1; i < count && strcmp(words[i], "--") != 0; i++)
        arguments->json |= strcmp(words[i], "--json") == 0;
    if (count < 2)
        FAIL_USAGE(&parser, "%s", "name a command, as in 'orthosolid build part.pdf'");

    arguments->version = strcmp(words[1], "--version") == 0;
    arguments->help = strcmp(words[1], "--help") == 0 || strcmp(words[1], "-h") == 0 || strcmp(words[1], "help") == 0;
    if (arguments->help && count > 2 && words[2][0] != '-')
        arguments->command = find_command(&parser, words[2]);
    if (arguments->help || arguments->version)
        return;
    arguments->command = find_command(&parser, words[1]);
    parse_rest(&parser, count - 2, words + 2);
    if (!arguments->help)
        check_together(&parser);
}
