/* Reads a table of offsets: finds its blocks on the sheets, joins them into a raw table, and runs
 * the stages of raw-table.h on that. */
#include "core/base/language.h"
#include "core/import/layouts/layouts.h"
#include "core/import/loft-book-names.h"
#include "core/import/profile-read.h"
#include "core/import/readers.h"
#include "core/import/table/raw-table.h"
#include "core/import/table/records.h"

#include <math.h>
#include <string.h>

/* The blocks found on one sheet, with its stations taken either as rows or as columns. */
typedef struct {
    GArray *blocks;   /* of BtBlock */
    size_t likeliest; /* the index of the one most likely to be the table of offsets */
    double
        table_score; /* of that one, to compare with other blocks and sheets; 0 if there is none */
    double orientation_score; /* of that one, to compare with the same sheet transposed */
} Candidates;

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

/* Finds the blocks of one view, and picks the likeliest: mainly by size, and then by its title and
 * layout. */
static Candidates find_candidates(BtView view, const BtImportOptions *options)
{
    Candidates found = {g_array_new(false, false, sizeof(BtBlock)), .orientation_score = -INFINITY};
    bt_blocks_find(&view, options, found.blocks);
    for (size_t k = 0; k < found.blocks->len; k++) {
        const BtBlock *block = &g_array_index(found.blocks, BtBlock, k);
        double size;
        const double layout_score = bt_block_layout_score(block, &size);
        const double table_score =
            sqrt(size) * (is_titled(block) ? TITLED : 1) * (layout_score > 1 ? 1 : UNCONVINCING);
        if (table_score > sqrt(CLEARLY_BETTER) * found.table_score) {
            found.likeliest = k;
            found.table_score = table_score;
            found.orientation_score = layout_score + log(size) / 2;
        }
    }
    return found;
}

/* Tries the sheet with its stations as rows and as columns. Keeps the way that the user chose, or
 * else the likelier. */
static Candidates choose_orientation(BtView view, const BtImportOptions *options)
{
    view.transposed = false;
    const Candidates as_rows = find_candidates(view, options);
    view.transposed = true;
    const Candidates as_columns = find_candidates(view, options);
    bool use_columns = options->stations_are_columns == BT_CHOICE_YES;
    if (options->stations_are_columns == BT_CHOICE_AUTO)
        use_columns = as_columns.orientation_score > as_rows.orientation_score;
    g_array_unref(use_columns ? as_rows.blocks : as_columns.blocks);
    return use_columns ? as_columns : as_rows;
}

/* Marks the block's cells with their use, for the user to see. Offsets count as left out until they
 * are put in the hull. */
static void mark_block(BtReading *reading, const BtBlock *b, bool used)
{
    const size_t left = MIN(b->left, MIN(b->labels, b->positions));
    for (size_t r = used ? b->top : b->first - (b->first > b->top); r < b->end; r++)
        for (size_t c = left; c < b->right || c == b->labels || c == b->positions; c++) {
            BtUse use = BT_USE_LEFT_OUT;
            if (used && r < b->first && bt_block_is_row_of_totals(b, r))
                use = BT_USE_NONE;
            else if (used && r < b->first)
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
    const size_t row = b->view.transposed ? 1 : 0, column = 1 - row;
    return g_strdup_printf("%s:%s", bt_cell_address(low[row], low[column]).text,
                           bt_cell_address(high[row], high[column]).text);
}

static bool is_within_limits(const BtBlock *b, GError **error)
{
    return bt_reading_check_counts(b->end - b->first, b->right - b->left,
                                   (b->end - b->first) * (b->right - b->left), error);
}

/* Joins to the table each block of the sheet that continues it, and notes the others as left
 * out. */
static void join_others(BtRawTable *table, const Candidates *candidates, const BtBlock *chosen)
{
    bool any_joined = false;
    for (size_t k = 0; k < candidates->blocks->len; k++) {
        const BtBlock *block = &g_array_index(candidates->blocks, BtBlock, k);
        const bool joined =
            block == chosen || (is_within_limits(block, NULL) &&
                                table->entries->len < BT_MAX_POINTS && bt_raw_join(table, block));
        g_autofree char *range = range_of(block);
        any_joined |= joined;
        if (block != chosen)
            mark_block(table->reading, block, joined);
        if (!joined && block->view.cells == chosen->view.cells)
            bt_reading_remark(table->reading,
                              _("left out, as they repeat the table or are no part of it"), range);
    }
    if (candidates->blocks->len > 0 && !any_joined &&
        strcmp(bt_cells_name(g_array_index(candidates->blocks, BtBlock, 0).view.cells),
               BT_CHANGES_SHEET) != 0)
        bt_reading_remark(table->reading, _("sheets left out (--sheet chooses one)"),
                          bt_cells_name(g_array_index(candidates->blocks, BtBlock, 0).view.cells));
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
            bt_reading_remark(reading, _("rows outside the table, not read"),
                              bt_number((double)r + 1).text);
        for (size_t c = 0; used > 0 && unused > 0 && c < bt_cells_n_columns(cells); c++)
            if (!bt_import_use(reading->import, r, c) && *bt_cells_at(cells, r, c).text &&
                !bt_cells_at(cells, r, c).spanned &&
                !g_str_has_suffix(bt_cells_at(cells, r, c).text, BT_LOFTED_MARK))
                bt_reading_remark(reading, _("cells outside the table, not read"),
                                  bt_cell_address(r, c).text);
    }
}

/* Writes the table's location and the unit of its half-breadths, for the summary. */
static void describe_layout(const BtRawTable *table, const BtBlock *block)
{
    g_autofree char *range = range_of(block);
    const char *sheet_name = bt_cells_name(block->view.cells);
    GString *layout = table->reading->layout;
    g_autofree char *place =
        *sheet_name ? g_strdup_printf(_("%s of '%s'"), range, sheet_name) : g_strdup(range);
    g_string_append_printf(layout,
                           block->view.transposed ? _("a table at %s with stations as columns")
                                                  : _("a table at %s with stations as rows"),
                           place);
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtRawEntry *entry = bt_raw_entry(table, k);
        const BtRawColumn *column = bt_raw_column(table, entry->column);
        if (!column->heading.role || column->heading.axis != BT_AXIS_Y ||
            entry->value.numbers[0] == 0)
            continue;
        const BtUnit unit = entry->value.has_unit ? entry->value.unit : column->unit;
        if (column->scale > 0)
            g_string_append(layout, _(", half-breadths normalised"));
        else
            g_string_append_printf(layout, _(", half-breadths in %s"),
                                   entry->value.eighths ? _("feet-inches-eighths")
                                                        : bt_unit_symbol(unit));
        g_string_append(layout,
                        table->decimal_comma && !entry->value.eighths ? _(", decimal commas") : "");
        break;
    }
}

/* Marks each cell as a half-breadth or a height. Building the hull does that, but none is built
 * while a unit or a spacing is missing, and the user still needs to see how the table was read. */
static void mark_offsets_without_building(BtRawTable *table)
{
    for (size_t k = 0; k < table->entries->len; k++) {
        const BtHeading *heading = &bt_raw_column(table, bt_raw_entry(table, k)->column)->heading;
        if (heading->role)
            bt_raw_mark(table, bt_raw_entry(table, k),
                        heading->axis == BT_AXIS_Y ? BT_USE_BREADTH : BT_USE_HEIGHT);
    }
}

/* Where one row or column makes the size absurd, that is named rather than the units. */
static void check_size(const BtRawTable *table)
{
    BtReading *reading = table->reading;
    const unsigned needs = reading->import->needs;
    const size_t length = reading->needs_text->len;
    bt_reading_check_size(reading, table->length, table->beam, table->depth);
    const char *outsized = reading->import->needs != needs ? bt_raw_outsized(table) : NULL;
    if (!outsized)
        return;
    g_string_truncate(reading->needs_text, length);
    g_string_append_printf(g_string_append(reading->needs_text, "\n  - "),
                           _("%s has numbers far larger than the other half-breadths: correct "
                             "it, or leave it out with --heading or --range"),
                           outsized);
}

/* Makes the hull from `block`, and from the other blocks that continue it. `candidates` has an
 * element for each sheet. */
static bool read_table(BtReading *reading, const Candidates *candidates, size_t n_sheets,
                       const BtBlock *block, GError **error)
{
    bt_reading_set_sheet(reading, block->view.cells);
    reading->import->transposed = block->view.transposed;
    if (!is_within_limits(block, error))
        return false;
    mark_block(reading, block, true);
    g_auto(BtRawTable) table = bt_raw_from_block(reading, block);
    for (size_t k = 0; k < n_sheets; k++)
        join_others(&table, &candidates[k], block);
    if (table.rows->len < 2 || table.columns->len == 0)
        return bt_fail(error, BT_ERROR_FORMAT, "its table has fewer than two stations");
    bt_raw_read_facts(&table, block);
    bt_raw_classify_columns(&table);
    bt_raw_place_columns(&table);
    bt_raw_place_rows(&table);
    if (!isnan(table.beam))
        check_size(&table);
    describe_layout(&table, block);
    if (reading->import->needs)
        mark_offsets_without_building(&table);
    return bt_reading_is_complete(reading, error) && bt_raw_build(&table, error);
}

/* Makes the profile's cells count as empty, so that they are not taken for part of the table. */
static void hide_profile(BtProfileList profile, guint8 *kinds)
{
    for (size_t r = profile.title; r < profile.end; r++)
        memset(kinds + r * bt_cells_n_columns(profile.cells) + profile.column, BT_VALUE_EMPTY, 2);
}

double bt_table_fit(const BtCells *cells, const BtImportOptions *options)
{
    if (bt_cells_n_rows(cells) > 2 * (size_t)BT_MAX_STATIONS)
        return 0;
    const bool decimal_comma = bt_cells_use_comma(cells);
    g_autofree guint8 *kinds = bt_view_kinds(cells, decimal_comma);
    const Candidates found = choose_orientation((BtView){cells, kinds, decimal_comma}, options);
    g_autoptr(GArray) blocks = found.blocks;
    if (found.table_score == 0)
        return 0;
    const BtBlock *b = &g_array_index(blocks, BtBlock, found.likeliest);
    double inside = 0, all = 0;
    for (size_t r = 0; r < bt_view_n_rows(&b->view); r++)
        for (size_t c = 0; c < bt_view_n_columns(&b->view); c++) {
            const bool is_number = bt_view_kind(&b->view, r, c) == BT_VALUE_NUMBER;
            all += is_number;
            inside += is_number && r >= b->top && r < b->end && c < b->right &&
                      c >= MIN(b->left, MIN(b->labels, b->positions));
        }
    return bt_fit(bt_block_sureness(b), inside / fmax(all, 1));
}

bool bt_table_read(BtReading *reading, const GPtrArray *sheets, GError **error)
{
    g_autoptr(GPtrArray) kinds = g_ptr_array_new_with_free_func(g_free);
    g_autofree Candidates *candidates = g_new0(Candidates, sheets->len);
    const Candidates *best = candidates;
    BtProfileList profile = {NULL};
    for (size_t k = 0; k < sheets->len; k++) {
        const bool decimal_comma = bt_cells_use_comma(sheets->pdata[k]);
        g_ptr_array_add(kinds, bt_view_kinds(sheets->pdata[k], decimal_comma));
        if (!profile.cells)
            profile = bt_profile_list_find(sheets->pdata[k]);
        if (profile.cells == sheets->pdata[k])
            hide_profile(profile, kinds->pdata[k]);
        candidates[k] = choose_orientation(
            (BtView){sheets->pdata[k], kinds->pdata[k], decimal_comma}, &reading->options);
        if (candidates[k].table_score > CLEARLY_BETTER * best->table_score)
            best = &candidates[k];
    }
    /* A loft book also has rows such as "# ship" and "# point", called records, which are applied
     * after the table. If they hold points, they make a hull with no table at all. */
    reading->all_crossings = bt_records_hold_girths(sheets);
    bool ok = true;
    if (best->table_score > 0)
        ok = read_table(reading, candidates, sheets->len,
                        &g_array_index(best->blocks, BtBlock, best->likeliest), error);
    else if (!bt_records_hold_points(sheets))
        ok = bt_fail(error, BT_ERROR_FORMAT,
                     "there is no table of offsets in it: at least two rows "
                     "and two columns of numbers are needed");
    ok = ok && bt_records_read(reading, sheets, error);
    if (ok && profile.cells)
        bt_profile_read_list(reading, profile);
    if (ok)
        note_unread_cells(reading);
    for (size_t k = 0; k < sheets->len; k++)
        g_array_unref(candidates[k].blocks);
    return ok;
}
