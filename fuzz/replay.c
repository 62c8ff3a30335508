// Runs a fuzz target on the files named, without libFuzzer.
#include "target.h"

static void replay(const char *path) {
    FILE *file = fopen(path, "rb");
    REQUIRE(file && fseek(file, 0, SEEK_END) == 0);
    long size = ftell(file);
    REQUIRE(size > 0 && fseek(file, 0, SEEK_SET) == 0);
    uint8_t *bytes = malloc((size_t)size);
    REQUIRE(bytes && fread(bytes, 1, (size_t)size, file) == (size_t)size && fclose(file) == 0);
    LLVMFuzzerTestOneInput(bytes, (size_t)size);
    free(bytes);
}

int main(int count, char **arguments) {
    REQUIRE(count > 1);
    for (int i = 1; i < count; i++) {
        (void)fprintf(stderr, "%s\n", arguments[i]);
        replay(arguments[i]);
    }
    return 0;
}
