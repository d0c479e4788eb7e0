/* Small helpers for building widgets, and the standard prompts. */
#pragma once

#include "ui/draw/graph.h"

#include <adwaita.h>

/* A box of the children that follow, ended by NULL. */
GtkWidget *bt_column(int spacing, ...) G_GNUC_NULL_TERMINATED;
GtkWidget *bt_row(int spacing, ...) G_GNUC_NULL_TERMINATED;

/* These return the widget that they are given, or one round it. */
GtkWidget *bt_padded(GtkWidget *widget, int margin);
GtkWidget *bt_expanding(GtkWidget *widget);
GtkWidget *bt_styled(GtkWidget *widget, const char *css_class);
GtkWidget *bt_named(GtkWidget *widget, const char *accessible_name);
GtkWidget *bt_scrolled(GtkWidget *child, bool sideways);

/* Makes the window as large as this, or as the screen of `beside` allows. */
void bt_prefer_size(GtkWindow *window, GtkWidget *beside, int width, int height);

/* The largest that a window can be on the widget's screen, or on the first if it is not shown. */
GtkRequisition bt_screen_room(GtkWidget *widget);

/* Adds the CSS class or removes it. */
void bt_set_css_class(GtkWidget *widget, const char *css_class, bool on);

/* A label: flush left and wrapping; never markup. `css_class` may be NULL. */
GtkWidget *bt_label(const char *text, const char *css_class);

/* Sets the text as a sentence, and hides the label if there is none. */
void bt_label_set_message(GtkWidget *label, const char *text);

/* With a mnemonic. The callback gets `data` first. */
GtkWidget *bt_button(const char *label, GCallback clicked, void *data);

/* `action` is a detailed name. A button with an icon has `label` for its tooltip. */
GtkWidget *bt_action_button(const char *label, const char *icon, const char *action);
GtkWidget *bt_action_toggle(const char *label, const char *action);

/* An error's message, which starts in lower case, as a sentence. The caller frees it. */
char *bt_sentence(const char *text);
/* A copy of `text` that will not wrap between a number and its unit. */
char *bt_join_units(const char *text);

typedef void BtPaintFunc(void *data, BtPen *pen, BtBox box);

/* A drawing area that is light or dark, as the desktop is. */
GtkWidget *bt_canvas(const char *accessible_name, BtPaintFunc *paint, void *data);

/* A canvas that draws whatever `*graph` points to at the time, or nothing if that is NULL. */
GtkWidget *bt_graph_canvas(const char *accessible_name, BtGraph **graph);

/* Puts scrollbars under and beside the grid's first cell, and gives their adjustments in that
 * order. */
void bt_add_scrollbars(GtkGrid *grid, GtkAdjustment *scrolls[2]);

void bt_list_box_clear(GtkListBox *list);

/* Adds the controller and connects a signal of it, with `data` first. Returns the controller. */
void *bt_listen(GtkWidget *widget, void *controller, const char *signal, GCallback callback,
                void *data);

/* What an arrow, plus or minus key asks of a view: each is -1, 0 or 1. */
typedef struct {
    int across, up, closer;
} BtViewKey;

BtViewKey bt_view_key(guint key);

/* The factor by which a turn of the wheel, or a slide on a touchpad, zooms. */
double bt_wheel_zoom(GtkEventControllerScroll *controller, double dy);

typedef void BtPathFunc(GtkWidget *owner, const char *path);

/* Asks for a file to open, or with a `name` to suggest, one to write. `patterns` is like
 * "*.csv *.xlsx", or NULL for all files. */
void bt_choose_file(GtkWidget *owner, const char *title, const char *name, const char *patterns,
                    BtPathFunc *chosen);

/* Asks before something is destroyed. `answered` gets `data`, and then "go" or "cancel". */
void bt_confirm(GtkWidget *parent, const char *heading, const char *message, const char *verb,
                GCallback answered, void *data);

/* Shows an error that needs reading. */
void bt_alert(GtkWidget *parent, const char *heading, const char *message);
