/* What the window's source files share. */
#pragma once

#include "ui/window.h"

struct _BtWindow {
    AdwApplicationWindow parent;
    BtDocument *document;
    BtLinesPage *lines;
    GtkStack *pages;
    AdwHeaderBar *bar;
    AdwWindowTitle *title;
    AdwToastOverlay *toasts;
    AdwToast *toast; /* weak */
    GtkWidget *undo, *redo, *save;
};

/* window.c: takes the document, and builds its pages. */
void bt_window_show_document(BtWindow *self, BtDocument *document);
void bt_window_notify(BtWindow *self, const char *text);
void bt_window_toast(BtWindow *self, AdwToast *toast);

/* window-actions.c */
void bt_window_add_actions(BtWindow *self);
void bt_window_update_actions(BtWindow *self);

/* window-files.c */
void bt_window_choose_and_open(BtWindow *self);
void bt_window_paste_table(BtWindow *self);
void bt_window_new_hull(BtWindow *self);
void bt_window_save_as(BtWindow *self);
void bt_window_save_copy(BtWindow *self);
void bt_window_accept_drops(BtWindow *self);
/* Deletes the project if it is a sample that was never changed. */
void bt_window_discard_untouched_sample(BtWindow *self);

/* window-tracing.c: the first starts a new hull. */
void bt_window_trace_drawing(BtWindow *self);
void bt_window_trace_into_project(BtWindow *self);
/* Opens a picture, or a project whose tracing has only begun. False for any other file. */
bool bt_window_open_for_tracing(BtWindow *self, const char *path);
