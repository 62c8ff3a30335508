// Whether an edge goes through a patch, which it never does in a solid.
#ifndef ORTHO_FACES_PIERCE_H
#define ORTHO_FACES_PIERCE_H

#include "faces/complex.h"

bool link_pierces_patch(const Complex *complex, int link, int patch);

#endif
