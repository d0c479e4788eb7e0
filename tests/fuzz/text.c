/* Encodings, delimited and aligned text, tables, point lists, JSON, GHS and DELFTship. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const BtImportOptions options[] = {
        {.lpp = 0},
        {.station_spacing = 5, .waterline_spacing = 1, .buttock_spacing = 1, .depth = 9},
        {{true, BT_UNIT_MM}, .lpp = 100, .bow_first = true, .design_draft = 4},
        {.normalised = true, .beam = 10, .design_draft = 4, .lpp = 60},
        {.layout = BT_LAYOUT_PAIRS, .station_spacing = 2},
        {.layout = BT_LAYOUT_SECTIONS, .columns = "z,y"},
        {.range = "B2:F40", .columns = "y,-,x,z,knuckle"},
        {.profile = ""}, /* No such file: this stops before the loft, which is slow. */
    };
    fuzz_import(data, size, &options[size % G_N_ELEMENTS(options)]);
    return 0;
}
