#include "ui/widgets/table-view.h"

enum { MOST_ROWS = 400 };

GtkWidget *bt_tables_view_new(void)
{
    return bt_padded(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6), 12);
}

/* One label holds a whole column, as a label for each cell would be slow. */
static GtkWidget *column_label(const BtCells *cells, size_t column, size_t first, size_t end,
                               bool left)
{
    g_autoptr(GString) text = g_string_new("");
    for (size_t r = first; r < end; r++) {
        g_autofree char *line =
            g_strdelimit(g_strdup(bt_cells_at(cells, r, column).text), "\r\n", ' ');
        g_string_append_printf(text, "%s%s", r > first ? "\n" : "", line);
    }
    g_autoptr(PangoAttrList) spacing = pango_attr_list_new();
    pango_attr_list_insert(spacing, pango_attr_line_height_new_absolute(22 * PANGO_SCALE));
    return bt_styled(g_object_new(GTK_TYPE_LABEL, "label", text->str, "xalign", left ? 0.0 : 1.0,
                                  "yalign", 0.0, "justify",
                                  left ? GTK_JUSTIFY_LEFT : GTK_JUSTIFY_RIGHT, "attributes",
                                  spacing, "selectable", true, "focusable", false, NULL),
                     "numeric");
}

static GtkWidget *table_widget(const BtTable *table)
{
    const bool headed = !bt_table_is_single_row(table);
    g_autoptr(BtCells) cells = bt_table_cells(table, !headed);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 18, "halign", GTK_ALIGN_START,
                                 "margin-bottom", 12, NULL);
    for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
        const bool left = headed ? bt_column_is_text(cells, c) : c == 0;
        if (headed)
            gtk_grid_attach(grid, bt_styled(column_label(cells, c, 0, 1, left), "dim-label"),
                            (int)c, 0, 1, 1);
        gtk_grid_attach(
            grid, column_label(cells, c, headed, MIN(bt_cells_n_rows(cells), MOST_ROWS), left),
            (int)c, 1, 1, 1);
    }
    return GTK_WIDGET(grid);
}

void bt_tables_view_show(GtkWidget *view, const GPtrArray *tables)
{
    while (gtk_widget_get_first_child(view))
        gtk_box_remove(GTK_BOX(view), gtk_widget_get_first_child(view));
    for (size_t k = 0; tables && k < tables->len; k++)
        if (bt_table_is_shown(tables->pdata[k])) {
            gtk_box_append(GTK_BOX(view), bt_label(bt_table_title(tables->pdata[k]), "heading"));
            gtk_box_append(GTK_BOX(view), table_widget(tables->pdata[k]));
        }
}
