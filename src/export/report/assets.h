// The viewer's files and three.js, embedded when the library is built.
#ifndef ORTHO_EXPORT_REPORT_ASSETS_H
#define ORTHO_EXPORT_REPORT_ASSETS_H

extern const char ASSET_PAGE[]; // with the slots {{title}}, {{style}}, {{sheet}}, {{data}}, {{three}} and {{script}}
extern const char ASSET_STYLE[];
extern const char ASSET_SCRIPT[]; // the viewer's scripts, one after another
extern const char ASSET_THREE[];

#endif
