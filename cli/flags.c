#include "flags.h"

#include "base/array.h"

#include <stdio.h>

enum {
    BUILD = 1 << COMMAND_BUILD,
    INSPECT = 1 << COMMAND_INSPECT,
    WIREFRAME = 1 << COMMAND_WIREFRAME,
    THIRD_VIEW = 1 << COMMAND_THIRD_VIEW,
    BATCH = 1 << COMMAND_BATCH,
    SOLVING = BUILD | WIREFRAME | THIRD_VIEW | BATCH,
    EVERY = SOLVING | INSPECT,
    HELP_COLUMN = 31,
};

const Flag FLAGS[FLAG_COUNT] = {
    [FLAG_OUTPUT] = {"output", 'o', EVERY, "PATH", "where to write", "Output"},
    [FLAG_FORMAT] = {"format", 0, BUILD | BATCH, "NAME", "step, stl, 3mf, obj, glb or png", NULL},
    [FLAG_CHORD] = {"chord", 0, BUILD | BATCH, "MM", "greatest error of a mesh (size / 2000)", NULL},
    [FLAG_STAGE] = {"stage", 0, WIREFRAME, "NAME", "pseudo, hybrid or final (the default)", NULL},
    [FLAG_REPORT] = {"report", 0, BUILD, "FILE", "a page with the drawing beside the solid", NULL},
    [FLAG_MARKED] = {"marked", 0, BUILD, "FILE", "the drawing, with its departures in red", NULL},
    [FLAG_ALL] = {"all", 0, BUILD, NULL, "every solid, best first: part.1.step ...", "Solutions"},
    [FLAG_MAX_SOLUTIONS] = {"max-solutions", 0, BUILD | THIRD_VIEW, "N", "list no more than N solids (64)", NULL},
    [FLAG_SOLUTION] = {"solution", 0, BUILD, "N", "write the Nth solid, not the first", NULL},
    [FLAG_STRICT] = {"strict", 0, SOLVING, NULL, "refuse a solid that departs from the drawing", NULL},
    [FLAG_JOBS] = {"jobs", 'j', BATCH, "N", "drawings at a time (one for each core)", "Batch"},
    [FLAG_SHARD] = {"shard", 0, BATCH, "I/N", "do only share I of N, counted from 1", NULL},
    [FLAG_REPORTS] = {"reports", 0, BATCH, NULL, "write a report for each drawing", NULL},
    [FLAG_REDO] = {"redo", 0, BATCH, NULL, "also convert those that are done", NULL},
    [FLAG_PAGE] = {"page", 0, EVERY, "N", "of a PDF (the one that has the views)", "What to read"},
    [FLAG_LAYOUT] = {"layout", 0, EVERY, "NAME", "of a DXF or DWG: a layout's name, or Model", NULL},
    [FLAG_PART] = {"part", 0, EVERY, "N", "of several parts on one sheet", NULL},
    [FLAG_ANGLE] = {"angle", 0, EVERY, "first|third", "the projection", "Overriding the drawing"},
    [FLAG_UNITS] = {"units", 0, EVERY, "UNIT", "um, mm, cm, m, mil, in, ft, or a length in mm", NULL},
    [FLAG_SCALE] = {"scale", 0, EVERY, "A:B", "drawn to true length, as 1:2 or 0.5", NULL},
    [FLAG_TOLERANCE] = {"tolerance", 0, EVERY, "MM", "how inexact the lines are", NULL},
    [FLAG_THICKNESS] = {"thickness", 0, EVERY, "MM", "of a plate that is shown in one view", NULL},
    [FLAG_TRUST] = {"trust", 0, EVERY, "WHAT", "lines (the default) or dimensions, if at odds", NULL},
    [FLAG_VISIBLE_LAYER] = {"visible-layer", 0, EVERY, "NAME", "its lines are visible edges",
                            "Layers and linetypes (may be repeated; * matches anything; the last wins)"},
    [FLAG_HIDDEN_LAYER] = {"hidden-layer", 0, EVERY, "NAME", "its lines are hidden edges", NULL},
    [FLAG_CENTRE_LAYER] = {"centre-layer", 0, EVERY, "NAME", "its lines are centre lines", NULL},
    [FLAG_IGNORE_LAYER] = {"ignore-layer", 0, EVERY, "NAME", "its lines are not the part's", NULL},
    [FLAG_VISIBLE_LINETYPE] = {"visible-linetype", 0, EVERY, "NAME", "its lines are visible edges", NULL},
    [FLAG_HIDDEN_LINETYPE] = {"hidden-linetype", 0, EVERY, "NAME", "its lines are hidden edges", NULL},
    [FLAG_CENTRE_LINETYPE] = {"centre-linetype", 0, EVERY, "NAME", "its lines are centre lines", NULL},
    [FLAG_IGNORE_LINETYPE] = {"ignore-linetype", 0, EVERY, "NAME", "its lines are not the part's", NULL},
    [FLAG_TIME_LIMIT] = {"time-limit", 0, EVERY, "SECONDS", "(60)", "Limits for a drawing"},
    [FLAG_MEMORY_LIMIT] = {"memory-limit", 0, EVERY, "MB", "(2048)", NULL},
    [FLAG_MAX_FILE_SIZE] = {"max-file-size", 0, EVERY, "MB", "(512)", NULL},
    [FLAG_MAX_ENTITIES] = {"max-entities", 0, EVERY, "N", "with blocks expanded (1000000)", NULL},
    [FLAG_JSON] = {"json", 0, EVERY, NULL, "print one JSON object, not the summary", "Printing"},
    [FLAG_QUIET] = {"quiet", 'q', EVERY, NULL, "print nothing but errors", NULL},
    [FLAG_HELP] = {"help", 'h', EVERY, NULL, "print this", NULL},
};

static const struct {
    const char *name, *operands, *purpose, *details;
} COMMANDS[] = {
    {"build", "DRAWING [-o PART.step]", "Write the solid that a drawing shows",
     "The drawing is a PDF, DXF or DWG file.\n"
     "The extension of -o picks the format: .step, .stl, .3mf, .obj, .glb or .png.\n"
     "Without -o, a STEP file is written beside the drawing."},
    {"inspect", "DRAWING [-o PICTURE.svg]", "Tell which views were found, and what was set aside",
     "With -o, the drawing is drawn with a colour for what each line was taken for."},
    {"wireframe", "DRAWING [--stage NAME] [-o WIRE.dxf]", "Write the 3D wireframe at a stage",
     "The extension of -o picks the format: .dxf or .json. The default is\nDRAWING.wireframe.dxf."},
    {"third-view", "TWO [-o THREE.dxf]", "Draw the view that a drawing of two lacks",
     "Lines that every solid shows are on layer ORTHO_CERTAIN, the others on\n"
     "ORTHO_POSSIBLE. Delete the wrong ones and build. The default is TWO.three.dxf."},
    {"batch", "FOLDER -o OUT [-j N]", "Convert every PDF, DXF and DWG in a folder and below it",
     "OUT gets the solids, summary.csv and index.html. Run it again to resume."},
};

const char *command_name(Command command) {
    return command == COMMAND_NONE ? "" : COMMANDS[command].name;
}

static void print_overview(void) {
    puts("orthosolid turns the views of a PDF, DXF or DWG drawing into the exact solid.\n\n"
         "Usage: orthosolid COMMAND ...\n\nCommands:");
    for (int i = 0; i < LENGTH(COMMANDS); i++)
        printf("  %-12s %s\n", COMMANDS[i].name, COMMANDS[i].purpose);
    puts("\nExamples:\n"
         "  orthosolid build bracket.pdf\n"
         "  orthosolid build bracket.dxf -o bracket.stl --report bracket.html\n"
         "  orthosolid batch drawings -o solids\n\n"
         "Exit status:\n"
         "  0  the solid is sound, and its views are the drawing's\n"
         "  1  no solid\n"
         "  2  bad usage, or a file that cannot be read or written\n"
         "  3  a sound solid was written, but it departs from the drawing\n"
         "  4  a limit of time, memory or size was reached\n\n"
         "See 'orthosolid COMMAND --help', 'orthosolid --version' and 'man orthosolid'.");
}

static void print_flag(const Flag *flag) {
    int width = flag->letter ? printf("  -%c, ", flag->letter) : printf("      ");
    width += printf("--%s %s", flag->name, flag->value ? flag->value : "");
    printf("%*s%s\n", HELP_COLUMN - width, "", flag->help);
}

void print_help(Command command) {
    if (command == COMMAND_NONE) {
        print_overview();
        return;
    }
    printf("Usage: orthosolid %s %s [flags]\n\n%s.\n%s\n", COMMANDS[command].name, COMMANDS[command].operands,
           COMMANDS[command].purpose, COMMANDS[command].details);
    const char *heading = NULL;
    for (int i = 0; i < FLAG_COUNT; i++) {
        if (FLAGS[i].heading)
            heading = FLAGS[i].heading;
        if (!flag_applies((FlagId)i, command))
            continue;
        if (heading)
            printf("\n%s:\n", heading);
        heading = NULL;
        print_flag(&FLAGS[i]);
    }
}
