/* The one way from cells to a hull: find the table, read its headings, place it, build it. */
#include "core/import/loft-book-names.h"
#include "core/import/readers.h"
#include "core/import/table/draft.h"
#include "core/import/table/records.h"

#include <math.h>
#include <string.h>

typedef struct {
    GArray *blocks; /* the right way round */
    size_t best;
    double score;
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

static bool is_titled(const BtBlock *block)
{
    const size_t first = block->view.turned ? MIN(block->left, block->labels) : block->first;
    bool titled = mentions_offsets(bt_cells_name(block->view.cells));
    for (size_t r = first - MIN(first, 6); r < first && !titled; r++) {
        g_autofree char *text = bt_cells_row_text(block->view.cells, r);
        titled = mentions_offsets(text);
    }
    return titled;
}

/* A later table must be clearly better, as it is more often a copy or a calculation. */
static const double CLEARLY = 1.4;

static Sheet find_tables(BtView view, const BtImportOptions *options, double *likeness)
{
    Sheet sheet = {g_array_new(false, false, sizeof(BtBlock))};
    bt_blocks_find(&view, options, sheet.blocks);
    *likeness = -INFINITY;
    for (size_t k = 0; k < sheet.blocks->len; k++) {
        const BtBlock *block = &g_array_index(sheet.blocks, BtBlock, k);
        double size;
        const double own = bt_block_likeness(block, &size);
        const double score = sqrt(size) * (is_titled(block) ? 1.5 : 1) * (own > 1 ? 1 : 0.6);
        if (score > (sheet.score > 0 ? sqrt(CLEARLY) * sheet.score : 0)) {
            sheet.best = k;
            sheet.score = score;
            *likeness = own + log(size) / 2;
        }
    }
    return sheet;
}

static Sheet choose_way(BtView view, const BtImportOptions *options)
{
    double likeness[2];
    Sheet ways[2];
    for (int turned = 0; turned < 2; turned++) {
        view.turned = turned;
        ways[turned] = find_tables(view, options, &likeness[turned]);
    }
    const bool turned =
        options->transposed ? options->transposed == BT_CHOICE_YES : likeness[1] > likeness[0];
    g_array_unref(ways[!turned].blocks);
    return ways[turned];
}

static void mark_block(BtReading *reading, const BtBlock *b, bool used)
{
    const size_t left = MIN(b->left, MIN(b->labels, b->places));
    for (size_t r = used ? b->top : b->first - (b->first > b->top); r < b->end; r++)
        for (size_t c = left; c < b->right || c == b->labels || c == b->places; c++) {
            const BtUse use = !used                          ? BT_USE_LEFT_OUT
                              : r < b->first                 ? BT_USE_HEADING
                              : c < b->left || c >= b->right ? BT_USE_STATION
                                                             : BT_USE_LEFT_OUT;
            if (bt_view_kind(&b->view, r, c) != BT_VALUE_EMPTY)
                bt_reading_mark(reading, b->view.cells, b->view.turned ? c : r,
                                b->view.turned ? r : c, use);
        }
}

static char *range_of(const BtBlock *b)
{
    const size_t low[2] = {b->first - (b->first > b->top), MIN(b->left, MIN(b->labels, b->places))};
    const size_t high[2] = {b->end - 1, b->right - 1};
    const bool t = b->view.turned;
    return g_strdup_printf("%s:%s", bt_cell_address(low[t], low[!t]).text,
                           bt_cell_address(high[t], high[!t]).text);
}

static bool is_small(const BtBlock *b, GError **error)
{
    return bt_reading_check_counts(b->end - b->first, b->right - b->left,
                                   (b->end - b->first) * (b->right - b->left), error);
}

static void join_others(BtDraft *draft, const Sheet *sheet, const BtBlock *chosen)
{
    bool any = false;
    for (size_t k = 0; k < sheet->blocks->len; k++) {
        const BtBlock *block = &g_array_index(sheet->blocks, BtBlock, k);
        const bool joined =
            block == chosen || (is_small(block, NULL) && draft->entries->len < BT_MAX_POINTS &&
                                bt_draft_join(draft, block));
        g_autofree char *range = range_of(block);
        any |= joined;
        if (block != chosen)
            mark_block(draft->reading, block, joined);
        if (!joined && block->view.cells == chosen->view.cells)
            bt_reading_remark(draft->reading,
                              "left out, as they repeat the table or are no part of it", range);
    }
    if (sheet->blocks->len > 0 && !any &&
        strcmp(bt_cells_name(g_array_index(sheet->blocks, BtBlock, 0).view.cells),
               BT_CHANGES_SHEET) != 0)
        bt_reading_remark(draft->reading, "sheets left out (--sheet chooses one)",
                          bt_cells_name(g_array_index(sheet->blocks, BtBlock, 0).view.cells));
}

static void note_the_rest(BtReading *reading)
{
    const BtCells *cells = reading->import->cells;
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++) {
        size_t used = 0, unused = 0;
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
            *(bt_import_use(reading->import, r, c) ? &used : &unused) +=
                *bt_cells_at(cells, r, c).text != '\0';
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

static void describe(const BtDraft *draft, const BtBlock *block)
{
    g_autofree char *range = range_of(block);
    const char *sheet = bt_cells_name(block->view.cells);
    GString *layout = draft->reading->layout;
    g_string_append_printf(layout, "a table at %s%s%s%s with stations as %s", range,
                           *sheet ? " of '" : "", sheet, *sheet ? "'" : "",
                           block->view.turned ? "columns" : "rows");
    for (size_t k = 0; k < draft->entries->len; k++) {
        const BtEntry *entry = bt_draft_entry(draft, k);
        const BtDraftColumn *column = bt_draft_column(draft, entry->column);
        if (!column->said.role || column->said.axis != BT_AXIS_Y || entry->value.numbers[0] == 0)
            continue;
        g_string_append_printf(
            layout, ", half-breadths %s%s", column->scale > 0 ? "" : "in ",
            column->scale > 0 ? "normalised"
            : entry->value.eighths
                ? "feet-inches-eighths"
                : bt_unit_symbol(entry->value.has_unit ? entry->value.unit : column->unit));
        g_string_append(layout, draft->comma && !entry->value.eighths ? ", decimal commas" : "");
        break;
    }
}

/* What the values would be, once the missing facts are given. */
static void mark_provisionally(BtDraft *draft)
{
    for (size_t k = 0; k < draft->entries->len; k++) {
        const BtHeading *said = &bt_draft_column(draft, bt_draft_entry(draft, k)->column)->said;
        if (said->role)
            bt_draft_mark(draft, bt_draft_entry(draft, k),
                          said->axis == BT_AXIS_Y ? BT_USE_BREADTH : BT_USE_HEIGHT);
    }
}

static bool read_table(BtReading *reading, const Sheet *sheets, size_t n, const BtBlock *block,
                       GError **error)
{
    bt_reading_show(reading, block->view.cells);
    reading->import->transposed = block->view.turned;
    if (!is_small(block, error))
        return false;
    mark_block(reading, block, true);
    g_auto(BtDraft) draft = bt_draft(reading, block);
    for (size_t k = 0; k < n; k++)
        join_others(&draft, &sheets[k], block);
    if (draft.rows->len < 2 || draft.columns->len == 0)
        return bt_fail(error, BT_ERROR_FORMAT, "its table has fewer than two stations");
    bt_draft_read_facts(&draft, block);
    bt_draft_sort_columns(&draft);
    const double depth = bt_draft_place_columns(&draft), length = bt_draft_place_rows(&draft);
    if (!isnan(draft.beam))
        bt_reading_check_size(reading, length, draft.beam, depth);
    describe(&draft, block);
    if (reading->import->needs)
        mark_provisionally(&draft);
    return bt_reading_is_complete(reading, error) && bt_draft_build(&draft, error);
}

bool bt_table_read(BtReading *reading, const GPtrArray *cells, GError **error)
{
    g_autoptr(GPtrArray) kinds = g_ptr_array_new_with_free_func(g_free);
    g_autofree Sheet *sheets = g_new0(Sheet, cells->len);
    const Sheet *best = sheets;
    for (size_t k = 0; k < cells->len; k++) {
        const bool comma = bt_cells_use_comma(cells->pdata[k]);
        g_ptr_array_add(kinds, bt_view_kinds(cells->pdata[k], comma));
        sheets[k] =
            choose_way((BtView){cells->pdata[k], kinds->pdata[k], comma}, &reading->options);
        best = sheets[k].score > CLEARLY * best->score ? &sheets[k] : best;
    }
    bool ok = best->score > 0 ? read_table(reading, sheets, cells->len,
                                           &g_array_index(best->blocks, BtBlock, best->best), error)
                              : bt_records_hold_points(cells) ||
                                    bt_fail(error, BT_ERROR_FORMAT,
                                            "there is no table of offsets in it: at least two rows "
                                            "and two columns of numbers are needed");
    ok = ok && bt_records_read(reading, cells, error);
    if (ok)
        note_the_rest(reading);
    for (size_t k = 0; k < cells->len; k++)
        g_array_unref(sheets[k].blocks);
    return ok;
}
