/* A raw table is a table of offsets as it was written: its rows, columns and cells, gathered from
 * one or more blocks. Rows are stations and columns are lines. The stages at the end of this file
 * then work out its units and positions, and make the hull. */
#pragma once

#include "core/import/reading.h"
#include "core/import/table/block.h"

typedef struct {
    char *text;  /* its label, as written */
    char *where; /* for messages, as in "row 4 (AP)" */
    BtHeading heading;
    BtValue position; /* its cell in the column of positions */
    GArray *x;        /* of double, once placed: one, several, or none if it is left out */
} BtRawRow;

typedef struct {
    char *text, *where; /* as for a row */
    BtHeading heading;  /* its role becomes BT_ROLE_NONE if it is left out */
    double level;       /* once placed: z of a waterline, y of a buttock, in metres */
    BtUnit unit;        /* of those of its numbers that state none */
    double scale; /* if its numbers are fractions, the metres that 1 stands for; otherwise 0 */
} BtRawColumn;

/* A cell that is not empty. */
typedef struct {
    guint row, column; /* in the raw table */
    BtValue value;
    const BtCells *cells; /* the sheet that it came from */
    guint sheet_row, sheet_column;
} BtRawEntry;

typedef struct {
    BtReading *reading;
    GArray *rows, *columns, *entries; /* of the three types above */
    BtHeading labels, positions;      /* over the columns of the stations' labels and positions */
    bool has_labels, has_positions, decimal_comma;
    BtKnownUnit stated[2];      /* the units that the sheet's notes give, by BtAxis */
    double length, beam, depth; /* estimates in metres; NAN while a unit or a spacing is missing */
    /* If the table's heights are really depths, the z that they start from; otherwise NAN. */
    double datum;
} BtRawTable;

BtRawTable bt_raw_from_block(BtReading *reading, const BtBlock *block);
void bt_raw_clear(BtRawTable *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtRawTable, bt_raw_clear)

/* Adds another block if it continues the table, with more lines or with more stations. Returns
 * whether it did. */
bool bt_raw_join(BtRawTable *table, const BtBlock *block);

static inline BtRawRow *bt_raw_row(const BtRawTable *table, size_t index)
{
    return &g_array_index(table->rows, BtRawRow, index);
}

static inline BtRawColumn *bt_raw_column(const BtRawTable *table, size_t index)
{
    return &g_array_index(table->columns, BtRawColumn, index);
}

static inline BtRawEntry *bt_raw_entry(const BtRawTable *table, size_t index)
{
    return &g_array_index(table->entries, BtRawEntry, index);
}

/* Each adds its row, column or cell to the note "left out, as <why>". */
void bt_raw_drop_row(BtRawTable *table, const BtRawRow *row, const char *why);
void bt_raw_drop_column(BtRawTable *table, BtRawColumn *column, const char *why);
void bt_raw_drop_entry(BtRawTable *table, const BtRawEntry *entry, const char *why);

/* Marks the entry's cell with what became of it. */
void bt_raw_mark(BtRawTable *table, const BtRawEntry *entry, BtUse use);

/* Number k of the entry in metres, once its column has a unit. */
double bt_raw_metres(const BtRawTable *table, const BtRawEntry *entry, size_t k);

/* The stages, in order. One that lacks a fact notes the need and carries on, so that the user is
 * told of all the needs at once. */

/* facts.c: reads the units and dimensions that the sheet states outside the table. */
void bt_raw_read_facts(BtRawTable *table, const BtBlock *block);

/* columns.c: gives each column a role and an axis, or leaves it out. */
void bt_raw_classify_columns(BtRawTable *table);

/* levels.c: finds the unit of each column, and the level of each waterline and buttock. Sets
 * `beam` and `depth`. */
void bt_raw_place_columns(BtRawTable *table);

/* levels.c: where the one row or column is whose half-breadths are far larger than all the others;
 * NULL if there is no such. The rows must have been placed. */
const char *bt_raw_outsized(const BtRawTable *table);

/* downward.c, called by levels.c. If the waterlines are measured downwards, the first measures them
 * up from the deepest and returns the depth of that; otherwise it returns NAN. The second sets
 * `datum` if the heights in the cells are measured downwards too. */
double bt_raw_flip_waterlines(BtRawTable *table);
void bt_raw_flip_heights(BtRawTable *table, bool has_waterlines, double deepest_waterline);

/* stations.c: finds the x of each row. Sets `length`. */
void bt_raw_place_rows(BtRawTable *table);

/* build.c: adds the lines, stations and points to reading->hull. */
bool bt_raw_build(BtRawTable *table, GError **error);

/* girth.c, called by build.c: puts in girth order the points of stations that turn downwards. */
void bt_raw_order_points(BtRawTable *table);

/* endings.c, called by build.c: reads the rows that give the x of the stem or stern on each
 * waterline. `lines` has the id of each column's line. */
void bt_raw_add_endings(BtRawTable *table, const BtId *lines);
