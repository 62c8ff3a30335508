#include "export/report/assets.h"

// C17 has no #embed, and a megabyte of array initialisers is slow to compile. The build defines the paths.
#define EMBED(name, contents)                                                                                          \
    __asm__(".pushsection .rodata\n.global " #name "\n.hidden " #name "\n" #name ":\n" contents ".byte "               \
            "0\n.popsection")
#define FILE_AT(path) ".incbin \"" path "\"\n"
#define VIEWER(file) FILE_AT(VIEWER_DIR "/" file)

EMBED(ASSET_PAGE, VIEWER("report.html"));
EMBED(ASSET_STYLE, VIEWER("report.css"));
EMBED(ASSET_SCRIPT,
      VIEWER("dom.js") VIEWER("drawing.js") VIEWER("orbit.js") VIEWER("model.js") VIEWER("panel.js") VIEWER("main.js"));
EMBED(ASSET_THREE, FILE_AT(THREE_JS));
