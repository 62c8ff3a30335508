// What the sheet's words state, and the solid's holes and sizes beside them, as JSON.
#ifndef ORTHO_EXPORT_FACTS_STATEMENTS_H
#define ORTHO_EXPORT_FACTS_STATEMENTS_H

#include "export/json_tree.h"
#include "reconstruct/conversion.h"

void facts_add_statements(Json sheet, const Statements *statements);
void facts_add_features(Json solid, const Conversion *conversion, int index);

#endif
