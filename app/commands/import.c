/* batten import: reads a file of offsets and saves it as a project. */
#include "app/commands/commands.h"

static bool leave_unchanged(BtHull *hull, void *data, GError **error)
{
    return true;
}

static bool run(BtCall *call)
{
    g_auto(BtSource) source = {0};
    bt_call_require(call, "output");
    return bt_source_open(&source, call) &&
           bt_source_save(&source, call, "Import", leave_unchanged, NULL);
}

const BtCommand BT_IMPORT = {
    "import",
    "HULL",
    "Read a table of offsets into a project",
    "Reads CSV, TSV, aligned text, XLSX, XLS, ODS, lists of points, GHS, FREE!ship, DELFTship and "
    "STL.\n"
    "The options are needed only for what the file does not say; their lengths are metres, or "
    "carry a unit, as in 510mm.\nAn existing project keeps its old "
    "hull as an undo step.",
    "batten import offsets.xlsx --station-spacing 7 --breadth-units mm -o ship.batten",
    (const BtOption[]){BT_OUTPUT_OPTION("The project to write"), {NULL}},
    true,
    run};
