#include "index.h"

#include "base/escape.h"

#include <ctype.h>

enum { CARDS_PER_PAGE = 1000 };

static const char STYLE[] =
    "*{box-sizing:border-box;margin:0}\n"
    "body{font:13px/1.45 Inter,system-ui,'Segoe UI','Liberation Sans',sans-serif;color:#16202e;background:#f4f6f9}\n"
    "a{color:#1f6fff;text-decoration:none}a:hover{text-decoration:underline}\n"
    "header{display:flex;gap:14px;align-items:center;min-height:52px;padding:0 20px;background:#16202e;color:#b9c5d6}\n"
    "h1{font-size:15px;color:white}header a{margin-left:auto;color:#9cc2ff}\n"
    "nav{display:flex;flex-wrap:wrap;gap:8px;padding:16px 20px 0}\n"
    "nav a{padding:5px 12px;border:1px solid #dde2e9;border-radius:15px;background:white;color:inherit}\n"
    "nav a[aria-current]{background:#16202e;color:white}\n"
    "h2{padding:22px 20px 10px;font-size:14px}\n"
    "section{display:grid;grid-template-columns:repeat(auto-fill,minmax(220px,1fr));gap:14px;padding:0 20px 12px}\n"
    "article{padding:0 0 10px;border:1px solid #dde2e9;border-top:3px solid var(--tone);border-radius:7px;"
    "background:white;overflow-wrap:anywhere}\n"
    "article img{display:block;width:100%;aspect-ratio:4/3;object-fit:contain}\n"
    "article p{display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:5;overflow:hidden}\n"
    "h3{padding:8px 12px 2px;font-size:13px}article p{padding:0 12px;color:#5d6b7e}p a{margin-right:10px}\n"
    "*{--tone:#d92d20}.ok{--tone:#14804a}.departs{--tone:#e8830c}.pending{--tone:#98a1ad}nav b{color:var(--tone)}\n";

// Those that need a look come first.
static const int FATE_ORDER[FATES] = {FATE_CRASHED,  ORTHO_BAD_INPUT, ORTHO_LIMIT, ORTHO_NO_SOLID,
                                      ORTHO_DEPARTS, ORTHO_OK,        FATE_PENDING};

const char *fate_heading(int fate) {
    static const char *const HEADINGS[FATES] = {"Match the drawing",
                                                "No solid",
                                                "Cannot be read or written",
                                                "Depart from the drawing",
                                                "Stopped at a limit",
                                                "Crashed",
                                                "Not done yet"};
    return HEADINGS[fate];
}

// Relative, and with every byte that could mean something in an address or an attribute encoded.
static void add_address(Arena *arena, Text *out, const char *before, const char *stem, const char *suffix) {
    text_add(arena, out, "%s\"./", before);
    for (const char *c = stem; *c; c++) {
        if (isalnum((unsigned char)*c) || strchr("/-_.", *c))
            text_append(arena, out, c, 1);
        else
            text_add(arena, out, "%%%02X", (unsigned char)*c);
    }
    text_add(arena, out, "%s\"", suffix);
}

static void add_card(Arena *arena, Text *out, const Entry *entry, const char *extension) {
    const Record *record = entry->record ? entry->record : &(Record){0};
    text_add(arena, out, "<article class=\"%s\">", fate_name(entry_fate(entry)));
    if (record->has_thumbnail)
        add_address(arena, out, "<img loading=\"lazy\" alt=\"\" src=", entry->stem, thumbnail_suffix(record->fate));
    text_put(arena, out, record->has_thumbnail ? "><h3>" : "<h3>");
    text_markup(arena, out, entry->path);
    text_put(arena, out, "</h3><p>");
    if (entry_has_solid(entry))
        text_add(arena, out, "%.5g &times; %.5g &times; %.5g mm, %d faces<br>", record->size[0], record->size[1],
                 record->size[2], record->faces);
    if (record->solutions > 1)
        text_add(arena, out, "one of %s%.6g solids<br>", record->count_complete ? "" : "at least ", record->solutions);
    text_markup(arena, out, record->message);
    text_put(arena, out, "</p><p>");
    if (entry_has_solid(entry)) {
        add_address(arena, out, "<a href=", entry->stem, extension);
        text_add(arena, out, ">%s</a>", extension + 1);
    }
    if (record->has_report) {
        add_address(arena, out, "<a href=", entry->stem, REPORT_SUFFIX);
        text_put(arena, out, ">report</a>");
    }
    text_put(arena, out, "</p></article>\n");
}

static const char *page_name(Arena *arena, int page) {
    return page == 0 ? "index.html" : arena_format(arena, "index-%d.html", page + 1);
}

static void begin_page(Arena *arena, Text *out, const Arguments *arguments, const Archive *archive, const int *counts,
                       int page) {
    text_put(arena, out,
             "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>");
    text_markup(arena, out, arguments->input);
    text_add(arena, out, " &middot; orthosolid</title>\n<style>\n%s</style>\n<header>orthosolid<h1>", STYLE);
    text_markup(arena, out, arguments->input);
    text_add(arena, out, "</h1>%d drawing%s<a href=\"summary.csv\">summary.csv</a></header>\n<nav>", archive->count,
             archive->count == 1 ? "" : "s");
    for (int i = 0, before = 0; i < FATES; before += counts[FATE_ORDER[i++]]) {
        int fate = FATE_ORDER[i];
        if (counts[fate] > 0)
            text_add(arena, out, "<a href=\"%s#%s\"><b class=\"%s\">%d</b> %s</a>",
                     page_name(arena, before / CARDS_PER_PAGE), fate_name(fate), fate_name(fate), counts[fate],
                     fate_heading(fate));
    }
    text_put(arena, out, "</nav>\n");
    if (archive->count <= CARDS_PER_PAGE)
        return;
    text_put(arena, out, "<nav aria-label=\"Pages\">");
    for (int i = 0; i * CARDS_PER_PAGE < archive->count; i++)
        text_add(arena, out, "<a href=\"%s\"%s>%d</a>", page_name(arena, i), i == page ? " aria-current=\"page\"" : "",
                 i + 1);
    text_put(arena, out, "</nav>\n");
}

void index_add_files(Arena *arena, const Arguments *arguments, const Archive *archive, Files *files) {
    int counts[FATES] = {0};
    EACH (const Entry, entry, *archive)
        counts[entry_fate(entry)]++;
    Archive sorted = {0};
    for (int i = 0; i < FATES; i++)
        EACH (const Entry, entry, *archive)
            if (entry_fate(entry) == FATE_ORDER[i])
                PUSH(arena, sorted, *entry);
    const char *extension = arena_format(arena, ".%s", arguments->format);
    for (int page = 0, first = 0; first < sorted.count; page++, first += CARDS_PER_PAGE) {
        Text out = {0};
        begin_page(arena, &out, arguments, archive, counts, page);
        for (int i = first; i < sorted.count && i < first + CARDS_PER_PAGE; i++) {
            int fate = entry_fate(&sorted.at[i]);
            if (i == first || fate != entry_fate(&sorted.at[i - 1]))
                text_add(arena, &out, "%s<h2 id=\"%s\">%s</h2>\n<section>\n", i == first ? "" : "</section>\n",
                         fate_name(fate), fate_heading(fate));
            add_card(arena, &out, &sorted.at[i], extension);
        }
        text_put(arena, &out, "</section>\n</html>\n");
        PUSH(arena, *files,
             (File){arena_format(arena, "%s/%s", arguments->output, page_name(arena, page)), out.at, out.count});
    }
}
