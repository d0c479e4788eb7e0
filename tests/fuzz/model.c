/* IGES, DXF, OBJ and PLY, which are told apart by their contents. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *const all[] = {"all", NULL};
    const BtImportOptions options = {.lpp = size % 2 ? 20 : 0,
                                     .kept_pieces = size % 3 ? NULL : all};
    fuzz_import(data, size, &options);
    return 0;
}
