#include "core/import/table/raw-table.h"

#include "core/base/language.h"

#include <math.h>
#include <string.h>

static void row_clear(void *data)
{
    BtRawRow *row = data;
    g_free(row->text);
    g_free(row->where);
    g_array_unref(row->x);
}

static void column_clear(void *data)
{
    g_free(((BtRawColumn *)data)->text);
    g_free(((BtRawColumn *)data)->where);
}

void bt_raw_clear(BtRawTable *table)
{
    g_array_unref(table->rows);
    g_array_unref(table->columns);
    g_array_unref(table->entries);
}

/* A new string that tells the user where a row or column of the view is on the sheet, such as
 * "column F (WL 2)". If the options relabel it, *text and *heading are replaced first. */
static char *describe_and_relabel(const BtRawTable *table, const BtView *view, size_t index,
                                  bool is_row, char **text, BtHeading *heading)
{
    const bool is_sheet_row = is_row != view->transposed,
               shown = view->cells == table->reading->import->cells;
    const BtText name = is_sheet_row ? bt_number((double)index + 1) : bt_column_letters(index);
    for (const char *const *given = table->reading->options.headings; shown && given && *given;
         given++)
        if (g_ascii_strncasecmp(*given, name.text, strlen(name.text)) == 0 &&
            (*given)[strlen(name.text)] == '=') {
            g_free(*text);
            *text = g_utf8_make_valid(*given + strlen(name.text) + 1, -1);
            *heading = bt_heading_parse(*text, view->decimal_comma);
        }
    GString *where = g_string_new("");
    g_string_append_printf(where, is_sheet_row ? _("row %s") : _("column %s"), name.text);
    if (!shown)
        g_string_append_printf(where, _(" of '%s'"), bt_cells_name(view->cells));
    if (**text && g_utf8_strlen(*text, -1) <= 40)
        g_string_append_printf(where, " (%s)", *text);
    return g_strdelimit(g_string_free(where, false), "\n", ' ');
}

static void add_row(BtRawTable *table, const BtBlock *b, size_t r)
{
    BtRawRow row = {g_strdup(bt_view_cell(&b->view, r, b->labels).text), NULL,
                    bt_view_heading(&b->view, r, b->labels),
                    bt_value_of(bt_view_cell(&b->view, r, b->positions), b->view.decimal_comma),
                    g_array_new(false, false, sizeof(double))};
    if (row.position.kind == BT_VALUE_TEXT)
        row.position =
            bt_position_parse(bt_view_cell(&b->view, r, b->positions).text, b->view.decimal_comma);
    if (b->labels == BT_NO_COLUMN && row.position.kind == BT_VALUE_TEXT) {
        g_free(row.text);
        row.text = g_strdup(bt_view_cell(&b->view, r, b->positions).text);
        row.heading = bt_view_heading(&b->view, r, b->positions);
    }
    row.where = describe_and_relabel(table, &b->view, r, true, &row.text, &row.heading);
    g_array_append_val(table->rows, row);
}

/* Appends the cell at (r, c) of the view to the last column. A ditto mark takes the value above
 * it. */
static void add_entry(BtRawTable *table, const BtBlock *b, size_t r, size_t c)
{
    BtRawEntry entry = {table->rows->len - 1, table->columns->len - 1, .cells = b->view.cells,
                        .sheet_row = (guint)(b->view.transposed ? c : r),
                        .sheet_column = (guint)(b->view.transposed ? r : c)};
    guint above = entry.sheet_row;
    do
        entry.value =
            bt_value_of(bt_cells_at(entry.cells, above, entry.sheet_column), b->view.decimal_comma);
    while (entry.value.kind == BT_VALUE_DITTO && above-- > 0);
    g_array_append_val(table->entries, entry);
}

/* Whether the row has a number, a dash or a ditto mark among its offsets. */
static bool has_values(const BtBlock *b, size_t r)
{
    for (size_t c = b->left; c < b->right; c++)
        if (bt_view_kind(&b->view, r, c) != BT_VALUE_EMPTY &&
            bt_view_kind(&b->view, r, c) != BT_VALUE_TEXT)
            return true;
    return false;
}

/* False for a blank row, and for a remark between the stations. */
static bool is_station(const BtBlock *b, size_t r)
{
    if (bt_view_cell(&b->view, r, b->left).spanned &&
        bt_view_kind(&b->view, r, b->left) == BT_VALUE_TEXT)
        return false;
    if (has_values(b, r))
        return true;
    const BtHeading label = bt_view_heading(&b->view, r, b->labels);
    return bt_view_kind(&b->view, r, b->positions) == BT_VALUE_NUMBER ||
           bt_role_is_named_station(label.role) || (!isnan(label.number) && !label.unknown_words);
}

/* Names a row that is no station, if it has anything in it. */
static void note_remark(BtRawTable *table, const BtBlock *b, size_t r)
{
    for (size_t c = MIN(b->left, b->labels); c < b->right; c++)
        if (bt_view_kind(&b->view, r, c) != BT_VALUE_EMPTY) {
            BtRawRow row = {g_strdup(bt_view_cell(&b->view, r, c).text)};
            row.where = describe_and_relabel(table, &b->view, r, true, &row.text, &row.heading);
            bt_raw_drop_row(table, &row, _("they are remarks"));
            g_free(row.text);
            g_free(row.where);
            return;
        }
}

/* Whether a label such as "4,5,6" lists stations, and is not feet-inches-eighths or a decimal: its
 * numbers go up in equal small steps, and no other row has any of them or is in feet. */
static bool lists_stations(const BtRawTable *table, const BtRawRow *row)
{
    g_auto(GStrv) parts = g_strsplit(row->text + strcspn(row->text, "0123456789"), ",", 40);
    const guint n = g_strv_length(parts);
    double first = NAN, last = NAN, step = NAN;
    for (guint k = 0; k < n; k++) {
        double number;
        if (!bt_number_parse(g_strstrip(parts[k]), &number) || (k > 1 && number - last != step))
            return false;
        step = number - last;
        last = number;
        first = k == 0 ? number : first;
    }
    if (!(step > 0 && step <= 2) || (n == 2 && (table->decimal_comma || step != 1)))
        return false;
    size_t measured = 0;
    for (size_t i = 0; i < table->rows->len; i++) {
        const BtRawRow *other = bt_raw_row(table, i);
        measured += other->heading.number_unit.known;
        if (other != row && other->heading.number >= first && other->heading.number <= last)
            return false;
    }
    return 2 * measured < table->rows->len;
}

/* Rewrites each such label as "4&5&6", which has only the one meaning. */
static void settle_lists(BtRawTable *table)
{
    for (size_t i = 0; i < table->rows->len; i++) {
        BtRawRow *row = bt_raw_row(table, i);
        if (strchr(row->text, ',') && lists_stations(table, row))
            row->heading = bt_heading_parse(g_strdelimit(row->text, ",", '&'), false);
    }
}

BtRawTable bt_raw_from_block(BtReading *reading, const BtBlock *b)
{
    BtRawTable table = {reading,
                        g_array_new(false, false, sizeof(BtRawRow)),
                        g_array_new(false, false, sizeof(BtRawColumn)),
                        g_array_new(false, false, sizeof(BtRawEntry)),
                        bt_block_own_heading(b, b->labels),
                        bt_block_own_heading(b, b->positions),
                        b->labels != BT_NO_COLUMN,
                        b->positions != BT_NO_COLUMN,
                        b->view.decimal_comma,
                        .length = NAN,
                        .beam = NAN,
                        .depth = NAN,
                        .datum = NAN};
    g_array_set_clear_func(table.rows, row_clear);
    g_array_set_clear_func(table.columns, column_clear);
    g_autoptr(GArray) rows = g_array_new(false, false, sizeof(size_t));
    for (size_t r = b->first; r < b->end; r++)
        if (is_station(b, r)) {
            add_row(&table, b, r);
            g_array_append_val(rows, r);
        } else if (b->view.cells == reading->import->cells) {
            note_remark(&table, b, r);
        }
    settle_lists(&table);
    for (size_t c = b->left; c < b->right; c++) {
        BtRawColumn column = {.level = NAN};
        column.heading = bt_block_line_heading(b, c, &column.text);
        column.where =
            describe_and_relabel(&table, &b->view, c, false, &column.text, &column.heading);
        g_array_append_val(table.columns, column);
        const size_t before = table.entries->len;
        for (guint k = 0; k < rows->len; k++)
            if (bt_view_kind(&b->view, g_array_index(rows, size_t, k), c) != BT_VALUE_EMPTY) {
                add_entry(&table, b, g_array_index(rows, size_t, k), c);
                bt_raw_entry(&table, table.entries->len - 1)->row = k;
            }
        /* Drop an empty column, unless it is a waterline: that says that there is no hull there. */
        if (table.entries->len == before &&
            (isnan(column.heading.number) || column.heading.unknown_words))
            g_array_remove_index(table.columns, table.columns->len - 1);
    }
    return table;
}

/* How surely two rows are one station; 0 if they are not. The same words count for more than the
 * same number, which "Frame 4" shares with station 4. */
static int likeness(const BtRawRow *a, const BtRawRow *b)
{
    const bool placed = a->position.n > 0 && b->position.n > 0;
    const bool same_place = placed && a->position.numbers[0] == b->position.numbers[0];
    if (!*a->text || !*b->text)
        return same_place;
    if (g_ascii_strcasecmp(a->text, b->text) == 0)
        return 3 + same_place;
    const bool other_series = a->heading.frames != b->heading.frames && placed && !same_place;
    return a->heading.number == b->heading.number && !other_series ? 1 + same_place : 0;
}

/* Whether the column's heading has a number, and no word that says what it is. */
static bool is_bare(const BtRawColumn *column)
{
    return !column->heading.role && !isnan(column->heading.number) &&
           !column->heading.unknown_words;
}

static bool same_column(const BtRawColumn *a, const BtRawColumn *b)
{
    if (a->heading.has_axis && b->heading.has_axis && a->heading.axis != b->heading.axis)
        return false;
    const BtRole first = is_bare(a) ? BT_ROLE_WATERLINE : a->heading.role,
                 second = is_bare(b) ? BT_ROLE_WATERLINE : b->heading.role;
    if (first == second && (first == BT_ROLE_WATERLINE || first == BT_ROLE_BUTTOCK) &&
        !isnan(a->heading.number))
        return a->heading.number == b->heading.number;
    return *a->text && g_ascii_strcasecmp(a->text, b->text) == 0;
}

/* Where the rows, or the columns, of another block are in the table. */
typedef struct {
    size_t *index;   /* SIZE_MAX for one that the table lacks */
    size_t n, n_new; /* how many there are, and how many of those it lacks */
} Matches;

static void matches_clear(Matches *matches)
{
    g_free(matches->index);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Matches, matches_clear)

static Matches match_rows(const BtRawTable *table, const BtRawTable *more)
{
    Matches m = {g_new(size_t, more->rows->len + 1), more->rows->len};
    for (size_t k = 0; k < m.n; k++) {
        m.index[k] = SIZE_MAX;
        int best = 0;
        for (size_t i = 0; i < table->rows->len; i++) {
            const int like = likeness(bt_raw_row(table, i), bt_raw_row(more, k));
            m.index[k] = like > best ? i : m.index[k];
            best = MAX(best, like);
        }
        m.n_new += m.index[k] == SIZE_MAX;
    }
    return m;
}

static Matches match_columns(const BtRawTable *table, const BtRawTable *more)
{
    Matches m = {g_new(size_t, more->columns->len + 1), more->columns->len};
    for (size_t k = 0; k < m.n; k++) {
        m.index[k] = SIZE_MAX;
        for (size_t j = 0; j < table->columns->len && m.index[k] == SIZE_MAX; j++)
            if (same_column(bt_raw_column(table, j), bt_raw_column(more, k)))
                m.index[k] = j;
        m.n_new += m.index[k] == SIZE_MAX;
    }
    return m;
}

/* The lowest and the highest number that heads a waterline; NAN if there is none. */
static void waterline_range(const BtRawTable *table, double range[2])
{
    range[0] = range[1] = NAN;
    for (size_t j = 0; j < table->columns->len; j++) {
        const BtRawColumn *column = bt_raw_column(table, j);
        if (is_bare(column) || column->heading.role == BT_ROLE_WATERLINE) {
            range[0] = fmin(range[0], column->heading.number);
            range[1] = fmax(range[1], column->heading.number);
        }
    }
}

/* Whether the columns of `more` are further lines of this hull. Numbers may head any table at all,
 * so they count as waterlines only if they continue above or below those of `table`, on the same
 * sheet, and within a factor of 3. A larger jump suggests a copy in another unit. */
static bool has_more_lines(const BtRawTable *table, const BtRawTable *more, bool same_sheet)
{
    double own[2], other[2];
    waterline_range(table, own);
    waterline_range(more, other);
    for (size_t k = 0; k < more->columns->len; k++) {
        const BtRawColumn *column = bt_raw_column(more, k);
        const BtHeading *h = &column->heading;
        if (h->role == BT_ROLE_WATERLINE ||
            (is_bare(column) && !(h->has_axis && h->axis == BT_AXIS_Z)))
            return isnan(own[1]) ||
                   (same_sheet && ((h->number > own[1] && h->number < 3 * own[1]) ||
                                   (other[1] < own[0] && own[0] < 3 * other[1])));
        if (bt_role_is_line(h->role) || is_bare(column) || h->role == BT_ROLE_IGNORED)
            return true;
    }
    return false;
}

/* Moves an item to the end of `to`, and returns its index there. `blank` takes its place, so that
 * its old array does not free what it owns. */
static size_t move_item(GArray *to, void *item, void *blank)
{
    g_array_append_vals(to, item, 1);
    memcpy(item, blank, g_array_get_element_size(to));
    return to->len - 1;
}

bool bt_raw_join(BtRawTable *table, const BtBlock *block)
{
    g_auto(BtRawTable) more = bt_raw_from_block(table->reading, block);
    g_auto(Matches) rows = match_rows(table, &more);
    g_auto(Matches) columns = match_columns(table, &more);
    const bool same_sheet = block->view.cells == table->reading->import->cells;
    /* It must have mostly the same stations and all new lines, or mostly the same lines and new
     * stations. */
    const bool adds_lines = 4 * rows.n_new <= rows.n && columns.n_new == columns.n &&
                            has_more_lines(table, &more, same_sheet);
    const bool adds_stations = 4 * columns.n_new <= columns.n && columns.n > 1 &&
                               rows.n_new + 1 >= rows.n &&
                               more.has_positions == table->has_positions;
    if (!adds_lines && !adds_stations)
        return false;
    if (adds_lines && more.has_positions && !table->has_positions &&
        rows.n - rows.n_new == table->rows->len) {
        table->has_positions = true;
        table->positions = more.positions;
        for (size_t k = 0; k < rows.n; k++)
            if (rows.index[k] != SIZE_MAX)
                bt_raw_row(table, rows.index[k])->position = bt_raw_row(&more, k)->position;
    }
    for (size_t k = 0; k < rows.n; k++)
        if (rows.index[k] == SIZE_MAX)
            rows.index[k] = move_item(table->rows, bt_raw_row(&more, k),
                                      &(BtRawRow){.x = g_array_new(false, false, 1)});
        else if (adds_stations)
            bt_raw_drop_row(table, bt_raw_row(&more, k), _("the station has been given already"));
    const size_t n_old = table->rows->len - rows.n_new;
    for (size_t k = 0; k < columns.n; k++)
        if (columns.index[k] == SIZE_MAX)
            columns.index[k] =
                move_item(table->columns, bt_raw_column(&more, k), &(BtRawColumn){0});
    for (size_t k = 0; k < more.entries->len; k++) {
        BtRawEntry entry = *bt_raw_entry(&more, k);
        entry.row = (guint)rows.index[entry.row];
        entry.column = (guint)columns.index[entry.column];
        if (adds_lines || entry.row >= n_old)
            g_array_append_val(table->entries, entry);
        else
            bt_raw_mark(table, &entry, BT_USE_LEFT_OUT);
    }
    return true;
}

static void leave_out(BtRawTable *table, const char *where, const char *why)
{
    g_autofree char *remark = g_strdup_printf(_("left out, as %s"), why);
    bt_reading_remark(table->reading, remark, where);
}

void bt_raw_drop_row(BtRawTable *table, const BtRawRow *row, const char *why)
{
    leave_out(table, row->where, why);
}

void bt_raw_drop_column(BtRawTable *table, BtRawColumn *column, const char *why)
{
    leave_out(table, column->where, why);
    column->heading.role = BT_ROLE_NONE;
}

void bt_raw_drop_entry(BtRawTable *table, const BtRawEntry *entry, const char *why)
{
    const char *text = bt_cells_at(entry->cells, entry->sheet_row, entry->sheet_column).text;
    g_autofree char *shown = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 24));
    g_autofree char *where =
        g_strdup_printf("%s (%s)", bt_cell_address(entry->sheet_row, entry->sheet_column).text,
                        g_strdelimit(shown, "\n", ' '));
    leave_out(table, where, why);
    bt_raw_mark(table, entry, BT_USE_LEFT_OUT);
}

void bt_raw_mark(BtRawTable *table, const BtRawEntry *entry, BtUse use)
{
    bt_reading_mark(table->reading, entry->cells, entry->sheet_row, entry->sheet_column, use);
}

double bt_raw_metres(const BtRawTable *table, const BtRawEntry *entry, size_t k)
{
    const BtRawColumn *column = bt_raw_column(table, entry->column);
    const double metres = column->scale > 0 && !entry->value.has_unit
                              ? column->scale * entry->value.numbers[k]
                              : bt_value_metres(&entry->value, k, column->unit);
    return column->heading.axis == BT_AXIS_Z && !isnan(table->datum) ? table->datum - metres
                                                                     : metres;
}
