// What stands behind an ortho_result.
#ifndef ORTHO_API_RESULT_H
#define ORTHO_API_RESULT_H

#include "api/session.h"
#include "reconstruct/conversion.h"

typedef struct PublicSolid PublicSolid;

typedef struct {
    ortho_result shown; // first, so that the caller's pointer is one to the whole
    Session session;
    Conversion conversion;
    unsigned kept; // ORTHO_KEEP_ flags

    PublicSolid *solids;
    ortho_spot *spots;
    ortho_departure *unexplained;
    Texts warnings;
} Result;

static inline const Result *result_of(const ortho_result *shown) {
    return (const Result *)shown;
}

// Puts the conversion's solids, spots, marks and warnings into the public structs.
void result_publish(Result *result);

#endif
