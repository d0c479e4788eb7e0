/* Reads a table of offsets: finds its blocks on the sheets, joins them into a raw table, and runs
 * the stages of raw-table.h on that. */
#include "core/import/loft-book-names.h"
#include "core/import/readers.h"
#include "core/import/table/raw-table.h"
#include "core/import/table/records.h"

#include <math.h>
#include <string.h>

/* The blocks found on one sheet. */
typedef struct {
    GArray *blocks; /* of BtBlock */
    size_t best;    /* the one most likely to be the table of offsets */
    double score;   /* of that one; 0 if there is none */
} Sheet;

static bool mentions_offsets(const char *text)
{
    static const char *const WORDS[] = {"offset", "breadth",    "型值",   "半宽",
                                        "半幅",   "オフセット", "寸法表", "cotas"};
    g_autofree char *plain = bt_plain_text(text);
    for (size_t k = 0; k < G_N_ELEMENTS(WORDS); k++)
        if (strstr(plain, WORDS[k]))
            return true;
    return false;
}

/* Whether the sheet's name, or one of the six rows above the block, speaks of offsets. */
static bool is_titled(const BtBlock *block)
{
    const size_t first = block->view.transposed ? MIN(block->left, block->labels) : block->first;
    bool titled = mentions_offsets(bt_cells_name(block->view.cells));
    for (size_t r = first - MIN(first, 6); r < first && !titled; r++) {
        g_autofree char *text = bt_cells_row_text(block->view.cells, r);
        titled = mentions_offsets(text);
    }
    return titled;
}

/* The factor by which a later sheet must outscore an earlier one, since it is more often a copy or
 * a calculation. For a later block on the same sheet, its square root is enough. */
static const double CLEARLY_BETTER = 1.4;

/* Factors on a block's score: if its title speaks of offsets, and if its layout is unconvincing. */
static const double TITLED = 1.5, UNCONVINCING = 0.6;

/* Finds the blocks of one view. *likeness says how well the best one suits this way round. */
static Sheet find_blocks(BtView view, const BtImportOptions *options, double *likeness)
{
    Sheet sheet = {g_array_new(false, false, sizeof(BtBlock))};
    bt_blocks_find(&view, options, sheet.blocks);
    *likeness = -INFINITY;
    for (size_t k = 0; k < sheet.blocks->len; k++) {
        const BtBlock *block = &g_array_index(sheet.blocks, BtBlock, k);
        double size;
        const double own = bt_block_likeness(block, &size);
        const double score =
            sqrt(size) * (is_titled(block) ? TITLED : 1) * (own > 1 ? 1 : UNCONVINCING);
        if (score > (sheet.score > 0 ? sqrt(CLEARLY_BETTER) * sheet.score : 0)) {
            sheet.best = k;
            sheet.score = score;
            *likeness = own + log(size) / 2;
        }
    }
    return sheet;
}

/* Tries the sheet with its stations as rows and as columns, and keeps the likelier. */
static Sheet choose_orientation(BtView view, const BtImportOptions *options)
{
    double likeness[2];
    Sheet ways[2];
    for (int transposed = 0; transposed < 2; transposed++) {
        view.transposed = transposed;
        ways[transposed] = find_blocks(view, options, &likeness[transposed]);
    }
    const bool transposed =
        options->transposed ? options->transposed == BT_CHOICE_YES : likeness[1] > likeness[0];
    g_array_unref(ways[!transposed].blocks);
    return ways[transposed];
}

/* Records the use of the block's cells. Offsets count as left out until they are put in the
 * hull. */
static void mark_block(BtReading *reading, const BtBlock *b, bool used)
{
    const size_t left = MIN(b->left, MIN(b->labels, b->positions));
    for (size_t r = used ? b->top : b->first - (b->first > b->top); r < b->end; r++)
        for (size_t c = left; c < b->right || c == b->labels || c == b->positions; c++) {
            BtUse use = BT_USE_LEFT_OUT;
            if (used && r < b->first)
                use = BT_USE_HEADING;
            else if (used && (c < b->left || c >= b->right))
                use = BT_USE_STATION;
            if (bt_view_kind(&b->view, r, c) != BT_VALUE_EMPTY)
                bt_reading_mark(reading, b->view.cells, b->view.transposed ? c : r,
                                b->view.transposed ? r : c, use);
        }
}

/* A new string such as "A3:K24". */
static char *range_of(const BtBlock *b)
{
    const size_t low[2] = {b->first - (b->first > b->top),
                           MIN(b->left, MIN(b->labels, b->positions))};
    const size_t high[2] = {b->end - 1, b->right - 1};
    const bool t = b->view.transposed;
    return g_strdup_printf("%s:%s", bt_cell_address(low[t], low[!t]).text,
                           bt_cell_address(high[t], high[!t]).text);
}

static bool is_within_limits(const BtBlock *b, GError **error)
{
    return bt_reading_check_counts(b->end - b->first, b->right - b->left,
                                   (b->end - b->first) * (b->right - b->left), error);
}

/* Joins to the table each block of the sheet that continues it, and notes the others as left
 * out. */
static void join_others(BtRawTable *table, const Sheet *sheet, const BtBlock *chosen)
{
    bool any = false;
    for (size_t k = 0; k < sheet->blocks->len; k++) {
        const BtBlock *block = &g_array_index(sheet->blocks, BtBlock, k);
        const bool joined =
            block == chosen || (is_within_limits(block, NULL) &&
                                table->entries->len < BT_MAX_POINTS && bt_raw_join(table, block));
        g_autofree char *range = range_of(block);
        any |= joined;
        if (block != chosen)
            mark_block(table->reading, block, joined);
        if (!joined && block->view.cells == chosen->view.cells)
            bt_reading_remark(table->reading,
                              "left out, as they repeat the table or are no part of it", range);
    }
    if (sheet->blocks->len > 0 && !any &&
        strcmp(bt_cells_name(g_array_index(sheet->blocks, BtBlock, 0).view.cells),
               BT_CHANGES_SHEET) != 0)
        bt_reading_remark(table->reading, "sheets left out (--sheet chooses one)",
                          bt_cells_name(g_array_index(sheet->blocks, BtBlock, 0).view.cells));
}

/* Notes the rows and cells of the sheet that nothing has read. */
static void note_unread_cells(BtReading *reading)
{
    const BtCells *cells = reading->import->cells;
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++) {
        size_t used = 0, unused = 0;
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
            if (!*bt_cells_at(cells, r, c).text)
                continue;
            if (bt_import_use(reading->import, r, c))
                used++;
            else
                unused++;
        }
        if (unused > 0 && used == 0)
            bt_reading_remark(reading, "rows outside the table, not read",
                              bt_number((double)r + 1).text);
        for (size_t c = 0; used > 0 && unused > 0 && c < bt_cells_n_columns(cells); c++)
            if (!bt_import_use(reading->import, r, c) && *bt_cells_at(cells, r, c).text &&
                !bt_cells_at(cells, r, c).spanned &&
                !g_str_has_suffix(bt_cells_at(cells, r, c).text, BT_LOFTED_MARK))
                bt_reading_remark(reading, "cells outside the table, not read",
                                  bt_cell_address(r, c).text);
    }
}

/* Writes the table's location and the unit of its half-breadths, for the summary. */
static void describe_layout(const BtRawTable *table, const BtBlock *block)
{
    g_autofree char *range = range_of(block);
    const char *sheet = bt_cells_name(block->view.cells);
    GString *layout = table->reading->layout;
    g_string_append_printf(layout, "a table at %s%s%s%s with stations as %s", range,
                           *sheet ? " of '" : "", sheet, *sheet ? "'" : "",
                           block->view.transposed ? "columns" : "rows");
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(table, k);
        const BtRawColumn *column = bt_raw_column(table, entry->column);
        if (!column->heading.role || column->heading.axis != BT_AXIS_Y ||
            entry->value.numbers[0] == 0)
            continue;
        const BtUnit unit = entry->value.has_unit ? entry->value.unit : column->unit;
        if (column->scale > 0)
            g_string_append(layout, ", half-breadths normalised");
        else
            g_string_append_printf(layout, ", half-breadths in %s",
                                   entry->value.eighths ? "feet-inches-eighths"
                                                        : bt_unit_symbol(unit));
        g_string_append(layout,
                        table->decimal_comma && !entry->value.eighths ? ", decimal commas" : "");
        break;
    }
}

/* Marks the cells as the offsets that they would be, had the missing facts been given. */
static void mark_provisionally(BtRawTable *table)
{
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtHeading *heading = &bt_raw_column(table, bt_raw_entry(table, k)->column)->heading;
        if (heading->role)
            bt_raw_mark(table, bt_raw_entry(table, k),
                        heading->axis == BT_AXIS_Y ? BT_USE_BREADTH : BT_USE_HEIGHT);
    }
}

static bool read_table(BtReading *reading, const Sheet *sheets, size_t n, const BtBlock *block,
                       GError **error)
{
    bt_reading_set_sheet(reading, block->view.cells);
    reading->import->transposed = block->view.transposed;
    if (!is_within_limits(block, error))
        return false;
    mark_block(reading, block, true);
    g_auto(BtRawTable) table = bt_raw_from_block(reading, block);
    for (size_t k = 0; k < n; k++)
        join_others(&table, &sheets[k], block);
    if (table.rows->len < 2 || table.columns->len == 0)
        return bt_fail(error, BT_ERROR_FORMAT, "its table has fewer than two stations");
    bt_raw_read_facts(&table, block);
    bt_raw_classify_columns(&table);
    const double depth = bt_raw_place_columns(&table), length = bt_raw_place_rows(&table);
    if (!isnan(table.beam))
        bt_reading_check_size(reading, length, table.beam, depth);
    describe_layout(&table, block);
    if (reading->import->needs)
        mark_provisionally(&table);
    return bt_reading_is_complete(reading, error) && bt_raw_build(&table, error);
}

bool bt_table_read(BtReading *reading, const GPtrArray *cells, GError **error)
{
    g_autoptr(GPtrArray) kinds = g_ptr_array_new_with_free_func(g_free);
    g_autofree Sheet *sheets = g_new0(Sheet, cells->len);
    const Sheet *best = sheets;
    for (size_t k = 0; k < cells->len; k++) {
        const bool decimal_comma = bt_cells_use_comma(cells->pdata[k]);
        g_ptr_array_add(kinds, bt_view_kinds(cells->pdata[k], decimal_comma));
        sheets[k] = choose_orientation((BtView){cells->pdata[k], kinds->pdata[k], decimal_comma},
                                       &reading->options);
        if (sheets[k].score > CLEARLY_BETTER * best->score)
            best = &sheets[k];
    }
    bool ok = true;
    if (best->score > 0)
        ok = read_table(reading, sheets, cells->len,
                        &g_array_index(best->blocks, BtBlock, best->best), error);
    else if (!bt_records_hold_points(cells))
        ok = bt_fail(error, BT_ERROR_FORMAT,
                     "there is no table of offsets in it: at least two rows "
                     "and two columns of numbers are needed");
    ok = ok && bt_records_read(reading, cells, error);
    if (ok)
        note_unread_cells(reading);
    for (size_t k = 0; k < cells->len; k++)
        g_array_unref(sheets[k].blocks);
    return ok;
}
