#include "core/import/table/draft.h"

#include <math.h>
#include <string.h>

static void row_clear(void *data)
{
    BtDraftRow *row = data;
    g_free(row->text);
    g_free(row->place);
    g_array_unref(row->x);
}

static void column_clear(void *data)
{
    g_free(((BtDraftColumn *)data)->text);
    g_free(((BtDraftColumn *)data)->place);
}

void bt_draft_clear(BtDraft *draft)
{
    g_array_unref(draft->rows);
    g_array_unref(draft->columns);
    g_array_unref(draft->entries);
}

/* Where a row or column of the view is on the sheet. Replaces `text` if the user relabelled it. */
static char *locate(const BtDraft *draft, const BtView *view, size_t index, bool is_row,
                    char **text, BtHeading *said)
{
    const bool numbered = is_row != view->turned,
               shown = view->cells == draft->reading->import->cells;
    const BtText name = numbered ? bt_number((double)index + 1) : bt_column_letters(index);
    for (const char *const *given = draft->reading->options.headings; shown && given && *given;
         given++)
        if (g_ascii_strncasecmp(*given, name.text, strlen(name.text)) == 0 &&
            (*given)[strlen(name.text)] == '=') {
            g_free(*text);
            *text = g_utf8_make_valid(*given + strlen(name.text) + 1, -1);
            *said = bt_heading_parse(*text, view->comma);
        }
    GString *place = g_string_new("");
    g_string_append_printf(place, "%s %s", numbered ? "row" : "column", name.text);
    if (!shown)
        g_string_append_printf(place, " of '%s'", bt_cells_name(view->cells));
    if (**text && g_utf8_strlen(*text, -1) <= 40)
        g_string_append_printf(place, " (%s)", *text);
    return g_strdelimit(g_string_free(place, false), "\n", ' ');
}

static void add_row(BtDraft *draft, const BtBlock *b, size_t r)
{
    BtDraftRow row = {g_strdup(bt_view_cell(&b->view, r, b->labels).text), NULL,
                      bt_view_heading(&b->view, r, b->labels),
                      bt_value_of(bt_view_cell(&b->view, r, b->places), b->view.comma),
                      g_array_new(false, false, sizeof(double))};
    if (b->labels == BT_NO_COLUMN && row.position.kind == BT_VALUE_TEXT) {
        g_free(row.text);
        row.text = g_strdup(bt_view_cell(&b->view, r, b->places).text);
        row.said = bt_view_heading(&b->view, r, b->places);
    }
    row.place = locate(draft, &b->view, r, true, &row.text, &row.said);
    g_array_append_val(draft->rows, row);
}

static void add_entry(BtDraft *draft, const BtBlock *b, size_t r, size_t c)
{
    BtEntry entry = {draft->rows->len - 1, draft->columns->len - 1, .cells = b->view.cells,
                     .at = {(guint)(b->view.turned ? c : r), (guint)(b->view.turned ? r : c)}};
    guint above = entry.at[0];
    do
        entry.value = bt_value_of(bt_cells_at(entry.cells, above, entry.at[1]), b->view.comma);
    while (entry.value.kind == BT_VALUE_DITTO && above-- > 0);
    g_array_append_val(draft->entries, entry);
}

static bool is_filled(const BtBlock *b, size_t r, size_t from, size_t to)
{
    for (size_t c = from; c < to; c++)
        if (bt_view_kind(&b->view, r, c) != BT_VALUE_EMPTY)
            return true;
    return false;
}

/* Leaves out blank rows, and lone remarks between the stations. */
static bool is_station(const BtBlock *b, size_t r)
{
    if (is_filled(b, r, b->left, b->right))
        return !bt_view_cell(&b->view, r, b->left).spanned ||
               bt_view_kind(&b->view, r, b->left) != BT_VALUE_TEXT;
    const BtHeading label = bt_view_heading(&b->view, r, b->labels);
    return bt_view_kind(&b->view, r, b->places) == BT_VALUE_NUMBER ||
           bt_role_is_landmark(label.role) || (!isnan(label.number) && !label.unknown);
}

BtDraft bt_draft(BtReading *reading, const BtBlock *b)
{
    BtDraft draft = {reading,
                     g_array_new(false, false, sizeof(BtDraftRow)),
                     g_array_new(false, false, sizeof(BtDraftColumn)),
                     g_array_new(false, false, sizeof(BtEntry)),
                     bt_block_corner(b, b->labels),
                     bt_block_corner(b, b->places),
                     b->labels != BT_NO_COLUMN,
                     b->places != BT_NO_COLUMN,
                     b->view.comma,
                     .beam = NAN,
                     .datum = NAN};
    g_array_set_clear_func(draft.rows, row_clear);
    g_array_set_clear_func(draft.columns, column_clear);
    g_autoptr(GArray) rows = g_array_new(false, false, sizeof(size_t));
    for (size_t r = b->first; r < b->end; r++)
        if (is_station(b, r)) {
            add_row(&draft, b, r);
            g_array_append_val(rows, r);
        }
    for (size_t c = b->left; c < b->right; c++) {
        BtDraftColumn column = {.level = NAN};
        column.said = bt_block_heading(b, c, &column.text);
        column.place = locate(&draft, &b->view, c, false, &column.text, &column.said);
        g_array_append_val(draft.columns, column);
        const size_t before = draft.entries->len;
        for (guint k = 0; k < rows->len; k++)
            if (bt_view_kind(&b->view, g_array_index(rows, size_t, k), c) != BT_VALUE_EMPTY) {
                add_entry(&draft, b, g_array_index(rows, size_t, k), c);
                bt_draft_entry(&draft, draft.entries->len - 1)->row = k;
            }
        /* A waterline with no hull on it still says where the hull is not. */
        if (draft.entries->len == before && (isnan(column.said.number) || column.said.unknown))
            g_array_remove_index(draft.columns, draft.columns->len - 1);
    }
    return draft;
}

static bool same_row(const BtDraftRow *a, const BtDraftRow *b)
{
    if (*a->text && *b->text)
        return a->said.number == b->said.number || g_ascii_strcasecmp(a->text, b->text) == 0;
    return a->position.n > 0 && b->position.n > 0 &&
           a->position.numbers[0] == b->position.numbers[0];
}

static bool is_bare(const BtDraftColumn *column)
{
    return !column->said.role && !isnan(column->said.number) && !column->said.unknown;
}

static bool same_column(const BtDraftColumn *a, const BtDraftColumn *b)
{
    if (a->said.has_axis && b->said.has_axis && a->said.axis != b->said.axis)
        return false;
    const BtRole first = is_bare(a) ? BT_ROLE_WATERLINE : a->said.role,
                 second = is_bare(b) ? BT_ROLE_WATERLINE : b->said.role;
    if (first == second && (first == BT_ROLE_WATERLINE || first == BT_ROLE_BUTTOCK) &&
        !isnan(a->said.number))
        return a->said.number == b->said.number;
    return *a->text && g_ascii_strcasecmp(a->text, b->text) == 0;
}

/* Writes where each row and column of `more` is in `draft`, or SIZE_MAX, and counts the new. */
static void match(const BtDraft *draft, const BtDraft *more, size_t *const map[2], size_t n_new[2])
{
    for (size_t k = 0; k < more->rows->len; k++) {
        map[0][k] = SIZE_MAX;
        for (size_t i = 0; i < draft->rows->len && map[0][k] == SIZE_MAX; i++)
            map[0][k] = same_row(bt_draft_row(draft, i), bt_draft_row(more, k)) ? i : SIZE_MAX;
        n_new[0] += map[0][k] == SIZE_MAX;
    }
    for (size_t k = 0; k < more->columns->len; k++) {
        map[1][k] = SIZE_MAX;
        for (size_t j = 0; j < draft->columns->len && map[1][k] == SIZE_MAX; j++)
            map[1][k] =
                same_column(bt_draft_column(draft, j), bt_draft_column(more, k)) ? j : SIZE_MAX;
        n_new[1] += map[1][k] == SIZE_MAX;
    }
}

/* The lowest and the highest number that heads a waterline; NAN if there is none. */
static void waterline_range(const BtDraft *draft, double range[2])
{
    range[0] = range[1] = NAN;
    for (size_t j = 0; j < draft->columns->len; j++) {
        const BtDraftColumn *column = bt_draft_column(draft, j);
        if (is_bare(column) || column->said.role == BT_ROLE_WATERLINE) {
            range[0] = fmin(range[0], column->said.number);
            range[1] = fmax(range[1], column->said.number);
        }
    }
}

/* Bare numbers may head any table at all. They carry this one on only from its last waterline up,
 * or its first down, and not by the leap of a change of unit. */
static bool has_more_lines(const BtDraft *draft, const BtDraft *more, bool same_sheet)
{
    double own[2], other[2];
    waterline_range(draft, own);
    waterline_range(more, other);
    for (size_t k = 0; k < more->columns->len; k++) {
        const BtDraftColumn *column = bt_draft_column(more, k);
        const BtHeading *h = &column->said;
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

/* Moves an item from one array to the end of another, and returns its index there. */
static size_t adopt(GArray *to, void *item, void *blank)
{
    g_array_append_vals(to, item, 1);
    memcpy(item, blank, g_array_get_element_size(to));
    return to->len - 1;
}

bool bt_draft_join(BtDraft *draft, const BtBlock *block)
{
    g_auto(BtDraft) more = bt_draft(draft->reading, block);
    const size_t n[2] = {more.rows->len, more.columns->len};
    g_autofree size_t *room = g_new0(size_t, n[0] + n[1] + 1);
    size_t *const map[2] = {room, room + n[0]}, n_new[2] = {0, 0};
    match(draft, &more, map, n_new);
    const bool same_sheet = block->view.cells == draft->reading->import->cells;
    const bool lines =
        4 * n_new[0] <= n[0] && n_new[1] == n[1] && has_more_lines(draft, &more, same_sheet);
    const bool stations = 4 * n_new[1] <= n[1] && n[1] > 1 && n_new[0] + 1 >= n[0] &&
                          more.has_places == draft->has_places;
    if (!lines && !stations)
        return false;
    for (size_t k = 0; k < n[0]; k++)
        if (map[0][k] == SIZE_MAX)
            map[0][k] = adopt(draft->rows, bt_draft_row(&more, k),
                              &(BtDraftRow){.x = g_array_new(false, false, 1)});
        else if (stations)
            bt_draft_drop_row(draft, bt_draft_row(&more, k), "the station has been given already");
    const size_t n_old = draft->rows->len - n_new[0];
    for (size_t k = 0; k < n[1]; k++)
        if (map[1][k] == SIZE_MAX)
            map[1][k] = adopt(draft->columns, bt_draft_column(&more, k), &(BtDraftColumn){0});
    for (size_t k = 0; k < more.entries->len; k++) {
        BtEntry entry = *bt_draft_entry(&more, k);
        entry.row = (guint)map[0][entry.row];
        entry.column = (guint)map[1][entry.column];
        if (lines || entry.row >= n_old)
            g_array_append_val(draft->entries, entry);
        else
            bt_draft_mark(draft, &entry, BT_USE_LEFT_OUT);
    }
    return true;
}

static void leave_out(BtDraft *draft, const char *place, const char *why)
{
    g_autofree char *remark = g_strconcat("left out, as ", why, NULL);
    bt_reading_remark(draft->reading, remark, place);
}

void bt_draft_drop_row(BtDraft *draft, const BtDraftRow *row, const char *why)
{
    leave_out(draft, row->place, why);
}

void bt_draft_drop_column(BtDraft *draft, BtDraftColumn *column, const char *why)
{
    leave_out(draft, column->place, why);
    column->said.role = BT_ROLE_NONE;
}

void bt_draft_drop_entry(BtDraft *draft, const BtEntry *entry, const char *why)
{
    const char *text = bt_cells_at(entry->cells, entry->at[0], entry->at[1]).text;
    g_autofree char *shown = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 24));
    g_autofree char *place =
        g_strdup_printf("%s (%s)", bt_cell_address(entry->at[0], entry->at[1]).text,
                        g_strdelimit(shown, "\n", ' '));
    leave_out(draft, place, why);
    bt_draft_mark(draft, entry, BT_USE_LEFT_OUT);
}

void bt_draft_mark(BtDraft *draft, const BtEntry *entry, BtUse use)
{
    bt_reading_mark(draft->reading, entry->cells, entry->at[0], entry->at[1], use);
}

double bt_draft_metres(const BtDraft *draft, const BtEntry *entry, size_t k)
{
    const BtDraftColumn *column = bt_draft_column(draft, entry->column);
    const double metres = column->scale > 0 && !entry->value.has_unit
                              ? column->scale * entry->value.numbers[k]
                              : bt_value_metres(&entry->value, k, column->unit);
    return column->said.axis == BT_AXIS_Z && !isnan(draft->datum) ? draft->datum - metres : metres;
}
