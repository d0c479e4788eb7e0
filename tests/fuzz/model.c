/* IGES, DXF, OBJ and PLY, which are told apart by their contents. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *const all[] = {"all", NULL};
    /* With few cuts, the time goes to the readers and not to the loft. */
    g_autoptr(GArray) cuts = g_array_new(false, false, sizeof(double));
    g_array_append_vals(cuts, (double[]){1, 3}, 2);
    /* A piece that the model lacks stops most imports before the loft, which is slow. */
    const char *const lacking[] = {"no such piece", NULL};
    const BtImportOptions options = {.station_positions = size % 8 ? cuts : NULL,
                                     .waterline_heights = cuts,
                                     .kept_pieces = size % 3 ? NULL : all,
                                     .dropped_pieces = size % 5 ? lacking : NULL};
    fuzz_import(data, size, &options);
    return 0;
}
