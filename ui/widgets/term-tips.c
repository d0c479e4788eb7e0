#include "ui/widgets/term-tips.h"

#include "core/report/terms.h"

/* GTK asks the window only if the widget under the pointer has no tooltip of its own. */
static gboolean on_query(GtkWidget *window, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
    GtkWidget *label = keyboard ? NULL : gtk_widget_pick(window, x, y, GTK_PICK_INSENSITIVE);
    double across, down;
    if (!GTK_IS_LABEL(label) ||
        !gtk_widget_translate_coordinates(window, label, x, y, &across, &down))
        return false;
    int left, top, index;
    PangoLayout *layout = gtk_label_get_layout(GTK_LABEL(label));
    gtk_label_get_layout_offsets(GTK_LABEL(label), &left, &top);
    if (!pango_layout_xy_to_index(layout, pango_units_from_double(across - left),
                                  pango_units_from_double(down - top), &index, NULL))
        return false;
    const char *explanation = bt_term_at(pango_layout_get_text(layout), (size_t)index);
    gtk_tooltip_set_text(tooltip, explanation);
    return explanation != NULL;
}

void bt_explain_terms(GtkWindow *window)
{
    gtk_widget_set_has_tooltip(GTK_WIDGET(window), true);
    g_signal_connect(window, "query-tooltip", G_CALLBACK(on_query), NULL);
}
