// The PDF content interpreter. Form feeds divide the input into the streams of one page: its content, a form, the cell
// of a pattern, a glyph, and two character maps. An input that is a whole PDF is read as it is.
#include "input/pdf/read.h"
#include "promises.h"
#include "support/pdf_writer.h"

enum { FIRST_STREAM = 3, STREAM_COUNT = 6 };

static const WrittenObject OBJECTS[] = {
    {.text = "<</Type/Catalog /Pages 2 0 R /OCProperties<</D<</OFF[11 0 R]>> >> >>"},
    {.text = "<</Type/Pages /Kids[3 0 R] /Count 1>>"},
    {.text =
         "<</Type/Page /MediaBox[0 0 842 595] /Contents 4 0 R /Resources<<"
         "/XObject<</X 5 0 R /I 12 0 R>> /Pattern<</P 6 0 R>> /ColorSpace<</C[/Indexed/DeviceRGB 1<000000ffffff>]>>"
         "/Properties<</A 10 0 R /B 11 0 R /M<</Type/OCMD /VE[/And 10 0 R[/Not 11 0 R]]>> >>"
         "/ExtGState<</G<</LW 2 /ca 0.5 /BM/Multiply /D[[3 1]0]>> >> /Font<<"
         "/F<</Subtype/Type1 /BaseFont/Helvetica /Encoding<</Differences[1/Oslash/uni21A7/g7]>> >>"
         "/S<</Subtype/TrueType /BaseFont/AIGDT>>"
         "/T<</Subtype/Type3 /FontMatrix[.1 0 0 .1 0 0] /FirstChar 97 /Widths[8 8] /CharProcs<</g 7 0 R /B 7 0 R>>"
         "/Encoding<</Differences[97/g/B]>> >>"
         "/U<</Subtype/Type0 /ToUnicode 8 0 R /Encoding 9 0 R /DescendantFonts[<</W[1[500 0]3 9 600]>>]>> >> >> >>"},
    {.text = ""},
    {.text = "/Subtype/Form /BBox[0 0 100 100] /Matrix[0 2 -2 0 300 9]"},
    {.text = "/PatternType 1 /BBox[0 0 8 8]"},
    {.text = ""},
    {.text = ""},
    {.text = ""},
    {.text = "<</Type/OCG /Name(Visible)>>"},
    {.text = "<</Type/OCG /Name<FEFF00D8>>>"},
    STREAM("/Subtype/Image", "0"),
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (pdf_recognise(data, size)) {
        check_reader(pdf_read, data, size);
        return 0;
    }
    WrittenObject objects[LENGTH(OBJECTS)];
    memcpy(objects, OBJECTS, sizeof objects);
    size_t from = 0;
    for (int i = FIRST_STREAM; i < FIRST_STREAM + STREAM_COUNT; i++) {
        size_t to = from;
        while (to < size && data[to] != '\f')
            to++;
        objects[i].data = to > from ? (const void *)(data + from) : "";
        objects[i].size = to - from;
        from = to + 1;
    }
    Arena arena = {.run = &(Run){0}};
    Text file = write_pdf(&arena, objects, LENGTH(objects));
    check_reader(pdf_read, (const uint8_t *)file.at, file.count);
    arena_clear(&arena);
    return 0;
}
