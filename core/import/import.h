/* Reading a hull from any table of offsets, list of points or mesh. docs/importing.md says what is
 * understood. Nothing is guessed without a note, and a slip is imported as typed. */
#pragma once

#include "core/hull/hull.h"
#include "core/import/cells/cells.h"

#define BT_MAX_STATIONS 2000
#define BT_MAX_LINES 1000
#define BT_MAX_POINTS 400000

typedef struct {
    bool known;
    BtUnit unit;
} BtKnownUnit;

/* What a file does not say about itself. Lengths are metres; 0 and NULL mean not given. */
typedef struct {
    BtKnownUnit units, breadth_units;
    double station_spacing, lpp, waterline_spacing, buttock_spacing;
    double beam, design_draft, depth;
    const GArray *station_positions, *waterline_heights, *buttock_positions; /* of double */
    bool bow_first, normalised;
    BtChoice transposed;   /* stations are columns */
    BtChoice heights_down; /* waterlines are measured or numbered downwards */
    const char *encoding;
    const char *sheet;           /* by name, or by number from 1 */
    const char *const *headings; /* to a NULL: "F=WL 2.5" or "7=ignore" relabel a column or row */
} BtImportOptions;

/* The facts that an import lacked. */
typedef enum {
    BT_NEED_STATIONS = 1 << 0,
    BT_NEED_WATERLINES = 1 << 1,
    BT_NEED_UNITS = 1 << 2,
    BT_NEED_BEAM = 1 << 3, /* and that the table is normalised */
    BT_NEED_DRAFT = 1 << 4,
} BtNeed;

/* What became of a cell. */
typedef enum {
    BT_USE_NONE,
    BT_USE_STATION,
    BT_USE_HEADING,
    BT_USE_BREADTH,
    BT_USE_HEIGHT,
    BT_USE_ENDING,
    BT_USE_FACT,
    BT_USE_LEFT_OUT,
} BtUse;

typedef struct {
    BtHull *hull;         /* NULL if the file was refused */
    GError *error;        /* why */
    unsigned needs;       /* of BtNeed */
    char *summary;        /* what was understood; NULL if refused */
    GPtrArray *notes;     /* of strings: what was left out, guessed or odd */
    GPtrArray *book;      /* of BtCells; NULL for a mesh */
    const BtCells *cells; /* the sheet that was read, or NULL */
    guint8 *uses;         /* BtUse of each of its cells, row by row */
    bool transposed;
} BtImport;

/* Never NULL. `name` stands for the file in messages, and names the ship. `options` may be NULL. */
BtImport *bt_import(GBytes *bytes, const char *name, const BtImportOptions *options);
void bt_import_free(BtImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtImport, bt_import_free)

/* The contents of a file, if it is within the limit on size. */
GBytes *bt_import_bytes(const char *path, GError **error);

BtUse bt_import_use(const BtImport *import, size_t row, size_t column);
