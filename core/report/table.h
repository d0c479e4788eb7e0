/* A table of results, which the command line, the window, spreadsheets and PDFs all show. */
#pragma once

#include "core/import/cells/cells.h"

typedef struct {
    const char *key;   /* in JSON; NULL to leave the column out of JSON */
    const char *title; /* NULL to show the column in JSON only */
    const char *unit;  /* as shown; NULL for none */
    double scale;      /* the size of that unit in SI, such as 1000 for kN; 0 means 1 */
    int decimals;      /* as shown; BT_BRIEF for six significant digits */
} BtColumn;

#define BT_BRIEF (-1)

typedef struct BtTable BtTable;

/* Strings are copied. `key` names the table in JSON. */
BtTable *bt_table_new(const char *key, const char *title);
void bt_table_free(BtTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtTable, bt_table_free)

void bt_table_add_column(BtTable *table, BtColumn column);
void bt_table_add_columns(BtTable *table, const BtColumn *columns, size_t n);

/* Cells are added row by row. A number is SI, and NAN where there is none. */
void bt_table_number(BtTable *table, double number);
void bt_table_numbers(BtTable *table, const double *numbers, size_t n);
void bt_table_text(BtTable *table, const char *text);

/* A number for JSON that people are shown as `text`. */
void bt_table_both(BtTable *table, double number, const char *text);

/* Marks a table of one row that is shown with a line for each column, and as an object in JSON. */
void bt_table_set_single_row(BtTable *table);

const char *bt_table_key(const BtTable *table);
const char *bt_table_title(const BtTable *table);
bool bt_table_is_single_row(const BtTable *table);

/* Whether people are to see it: it has a title, and rows. */
bool bt_table_is_shown(const BtTable *table);

size_t bt_table_n_columns(const BtTable *table);
size_t bt_table_n_rows(const BtTable *table);
const BtColumn *bt_table_column(const BtTable *table, size_t column);

/* As it was added: a plain number has NULL for text. */
BtCell bt_table_cell(const BtTable *table, size_t row, size_t column);

/* The table as it is shown, with headings and units in row 0, or in column 0 if `transposed`. Every
 * cell has rounded text, and a number also keeps its full value in the unit shown. */
BtCells *bt_table_cells(const BtTable *table, bool transposed);

/* An empty array that owns its BtTable. */
GPtrArray *bt_tables_new(void);

/* Decimals that show about `digits` significant ones of `typical`. */
int bt_decimals_for(double typical, int digits);

/* The cells in aligned columns, one row a line. The caller frees it. */
char *bt_cells_aligned(const BtCells *cells);

/* Whether, under its heading, the column holds mostly words, and so is set flush left. */
bool bt_column_is_text(const BtCells *cells, size_t column);

/* Writes these BtCells as CSV or XLSX, by the extension of `path`. */
bool bt_sheets_write(const GPtrArray *sheets, const char *path, GError **error);

/* The same for BtTable. If there are several tables, `remark`, which may be NULL, follows them as
 * notes. A single table is written without it, so that programs can read it. */
bool bt_tables_write(const GPtrArray *tables, const char *remark, const char *path, GError **error);
