// The DXF reader.
#include "input/dxf/read.h"
#include "promises.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    check_reader(dxf_read, data, size);
    return 0;
}
