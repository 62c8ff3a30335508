#include "input/foreign.h"

#include "base/array.h"

static const char FROM_VECTORS[] = "Export a PDF or a DXF from the program that made it, or convert it to PDF with "
                                   "Inkscape";
static const char FROM_PICTURE[] = "A picture has no exact lines: export a PDF or a DXF from the CAD program that made "
                                   "the drawing, or trace it in one";
static const char FROM_ARCHIVE[] = "Unpack it, and give the drawing inside";
static const char FROM_MODEL[] = "It is a 3D model already; what is needed is a drawing of its views";
static const char FROM_CAD[] = "Open it in the program that made it, and save the drawing as PDF or DXF";

#define MAGIC(bytes) bytes, sizeof(bytes) - 1

static const struct {
    size_t offset;
    const char *magic;
    size_t length;
    const char *what, *advice;
} FORMATS[] = {
    {0, MAGIC("(DWF V"), "a DWF file", FROM_CAD},
    {0, MAGIC("AutoCAD DXB"), "a DXB file", FROM_CAD},
    {0, MAGIC("\xD0\xCF\x11\xE0"), "a CAD or office program's own document", FROM_CAD},
    {0, MAGIC("%!PS"), "a PostScript file", FROM_VECTORS},
    {0, MAGIC("<svg"), "an SVG file", FROM_VECTORS},
    {0, MAGIC("<?xml"), "an SVG or other XML file", FROM_VECTORS},
    {0, MAGIC("<!DOCTYPE"), "a web page", "Download the drawing itself, and not the page that shows it"},
    {0, MAGIC("<!doctype"), "a web page", "Download the drawing itself, and not the page that shows it"},
    {0, MAGIC("\x89PNG"), "a PNG picture", FROM_PICTURE},
    {0, MAGIC("\xFF\xD8\xFF"), "a JPEG picture", FROM_PICTURE},
    {0, MAGIC("GIF8"), "a GIF picture", FROM_PICTURE},
    {0, MAGIC("BM"), "a BMP picture", FROM_PICTURE},
    {0, MAGIC("II*\0"), "a TIFF picture", FROM_PICTURE},
    {0, MAGIC("MM\0*"), "a TIFF picture", FROM_PICTURE},
    {8, MAGIC("WEBP"), "a WebP picture", FROM_PICTURE},
    {4, MAGIC("ftyp"), "a HEIF picture or a film", FROM_PICTURE},
    {0, MAGIC("PK\x03\x04"), "a ZIP archive", FROM_ARCHIVE},
    {0, MAGIC("\x1F\x8B"), "a gzip archive", FROM_ARCHIVE},
    {0, MAGIC("7z\xBC\xAF"), "a 7-Zip archive", FROM_ARCHIVE},
    {0, MAGIC("Rar!"), "a RAR archive", FROM_ARCHIVE},
    {0, MAGIC("ISO-10303-21"), "a STEP file", FROM_MODEL},
    {0, MAGIC("solid "), "an STL file", FROM_MODEL},
    {0, MAGIC("version https://git-lfs"), "a Git LFS pointer", "Fetch the drawing itself with 'git lfs pull'"},
};

void refuse_foreign_file(Run *run, Slice file) {
    for (int i = 0; i < LENGTH(FORMATS); i++)
        if (file.length >= FORMATS[i].offset + FORMATS[i].length &&
            memcmp(file.at + FORMATS[i].offset, FORMATS[i].magic, FORMATS[i].length) == 0)
            run_fail(run, FAILURE_BAD_INPUT, "this is %s, not a PDF, DXF or DWG drawing. %s", FORMATS[i].what,
                     FORMATS[i].advice);
}
