// What the sheet's words state, as JSON.
#ifndef ORTHO_EXPORT_FACTS_STATEMENTS_H
#define ORTHO_EXPORT_FACTS_STATEMENTS_H

#include "export/json_tree.h"
#include "page/statements.h"

void facts_add_statements(Json sheet, const Statements *statements);

#endif
