/* Tells of what a sheet holds besides plain, visible cells. */
#include "core/base/language.h"
#include "core/import/cells/workbook.h"

enum { MOST_LISTED = 20 };

typedef struct {
    GString *text;
    size_t n;
} List;

static void list_add(List *list, BtText item)
{
    if (list->n++ == 0)
        list->text = g_string_new(item.text);
    else if (list->n <= MOST_LISTED)
        g_string_append_printf(list->text, ", %s", item.text);
}

/* Empties the list into a note, unless it is empty already. */
static void note_list(GPtrArray *notes, const BtCells *cells, const char *what, List *list)
{
    if (list->n == 0)
        return;
    if (list->n > MOST_LISTED)
        g_string_append_printf(list->text, _(" and %zu more"), list->n - MOST_LISTED);
    bt_note(notes, "%s: %s of '%s'", what, list->text->str, bt_cells_name(cells));
    g_string_free(list->text, true);
    *list = (List){NULL};
}

static void note_cells(const BtCells *cells, BtCellSource source, const char *what,
                       GPtrArray *notes)
{
    List list = {NULL};
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
            if (bt_cells_at(cells, r, c).source == source && !bt_cells_at(cells, r, c).spanned)
                list_add(&list, bt_cell_address(r, c));
    note_list(notes, cells, what, &list);
}

void bt_note_unreadable_cells(const BtCells *cells, GPtrArray *notes)
{
    note_cells(cells, BT_CELL_ERROR, _("cells that hold an error, and no number"), notes);
    note_cells(cells, BT_CELL_NO_RESULT,
               _("formulas with no stored result (recalculate and save the file in a spreadsheet)"),
               notes);
    note_cells(cells, BT_CELL_DATE,
               _("dates, not read (if one was typed as 2-6-4 or 1/2, format the cell as text and "
                 "type it again)"),
               notes);
}

static bool has_cells(const BtCells *cells, BtRowsOrColumns direction, size_t index)
{
    const bool row = direction == BT_ROWS;
    for (size_t k = 0; k < (row ? bt_cells_n_columns(cells) : bt_cells_n_rows(cells)); k++)
        if (*bt_cells_at(cells, row ? index : k, row ? k : index).text)
            return true;
    return false;
}

void bt_note_unseen_cells(const BtCells *cells, GPtrArray *notes)
{
    note_cells(cells, BT_CELL_WAS_DATE,
               _("dates, read as the feet-inches-eighths that the spreadsheet took for them"),
               notes);
    List list = {NULL};
    for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
        if (bt_cells_is_hidden(cells, BT_ROWS, r) && has_cells(cells, BT_ROWS, r))
            list_add(&list, bt_number((double)r + 1));
    note_list(notes, cells, _("hidden rows, read like the others"), &list);
    for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
        if (bt_cells_is_hidden(cells, BT_COLUMNS, c) && has_cells(cells, BT_COLUMNS, c))
            list_add(&list, bt_column_letters(c));
    note_list(notes, cells, _("hidden columns, read like the others"), &list);
}
