/* Leaving the tracing window for the hull's lines, with a question first if its bow is cut off. */
#include "core/base/language.h"
#include "ui/tracing/tracing-private.h"

#include "core/tracing/bow.h"

static void show_lines(BtTracing *self)
{
    GtkWidget *parent = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
    BtPathFunc *show_hull = self->show_hull;
    g_autofree char *path = g_strdup(bt_project_path(self->project));
    gtk_window_destroy(GTK_WINDOW(self));
    if (show_hull)
        show_hull(parent, path);
}

static bool run_on(BtHull *hull, void *data, GError **error)
{
    return bt_hull_run_on_to_stem(hull, error);
}

static void on_answer(BtTracing *self, const char *answer, GtkWindow *dialog)
{
    g_autoptr(GError) error = NULL;
    /* The dialog outlasts this window, and GTK would keep a pointer to it. */
    gtk_window_set_transient_for(dialog, NULL);
    if (g_str_equal(answer, "square") ||
        (g_str_equal(answer, "stem") &&
         bt_project_edit(self->project, N_("Run On to a Stem"), run_on, NULL, &error)))
        show_lines(self);
    else
        bt_tracing_update(self, error);
}

/* The caller frees it. */
static char *describe(const BtFlatBow *bow, BtNotation notation)
{
    const BtText breadth = bt_length_label(bow->breadth, notation, 0.01),
                 x = bt_length_label(bow->x, notation, 0.01);
    if (isnan(bow->stem))
        return g_strdup_printf(_("The hull ends in a flat face, %s wide, at x = %s. If it should "
                                 "not, trace the stations forward of that."),
                               breadth.text, x.text);
    return g_strdup_printf(
        _("The hull ends in a flat face, %s wide, at x = %s. Its lines can run on to a stem at "
          "about %s. For the true stem, trace its head as a station of one point, or trace the "
          "profile."),
        breadth.text, x.text, bt_length_label(bow->stem, notation, 0.01).text);
}

static void ask_about_bow(BtTracing *self, const BtFlatBow *bow)
{
    g_autofree char *message = describe(bow, bt_tracing_notation(self));
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(self), _("The Bow Is Cut Off Square"), message));
    adw_message_dialog_add_responses(dialog, "close", _("_Trace More"), "square",
                                     _("_Keep It Square"), NULL);
    if (!isnan(bow->stem)) {
        adw_message_dialog_add_response(dialog, "stem", _("_Run On to a Stem"));
        adw_message_dialog_set_response_appearance(dialog, "stem", ADW_RESPONSE_SUGGESTED);
    }
    adw_message_dialog_set_default_response(dialog, isnan(bow->stem) ? "close" : "stem");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

void bt_tracing_finish(BtTracing *self)
{
    BtFlatBow bow;
    if ((self->show_hull || self->trace.traced_bow) &&
        bt_hull_find_flat_bow(bt_project_hull(self->project), &bow))
        ask_about_bow(self, &bow);
    else
        show_lines(self);
}
