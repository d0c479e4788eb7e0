/* Runs the real window in this process, and works it from outside with xdotool. */
#pragma once

#include "tests/support/support.h"
#include "ui/draw/view.h"
#include "ui/window.h"

typedef struct {
    Scratch *scratch;
    GtkApplication *application;
    BtWindow *window;
} Driver;

/* With a data folder of its own, and no window yet. */
Driver driver_new(void);
/* The same in two steps, since the application reads its menus as it starts. */
Driver driver_new_unstarted(void);
void driver_start(const Driver *d);
void driver_clear(Driver *d);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Driver, driver_clear)

/* A new window, which opens `path` as the command line does unless that is NULL. */
void open_window(Driver *d, const char *path);
void close_window(Driver *d);

/* Runs the main loop until the condition holds, and fails if it never does. */
#define until(condition)                                                                           \
    for (const gint64 since = g_get_monotonic_time(); !(condition);)                               \
    run_loop_once(since, #condition)
/* One turn of such a wait, which began at `since`. Fails the test once it has lasted too long. */
void run_loop_once(gint64 since, const char *condition);
/* Waits until the document has caught up with its edits. */
void settle(const Driver *d);

/* Waits for the window with this title to be shown and focused; or to be gone, and the main one
 * focused again. */
GtkWindow *await_window(const char *title);
void await_closed(const Driver *d, const char *title);

/* Presses keys, given by their xdotool names between spaces. */
void keys(const char *names);
void type_text(const char *text);
void xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The widget that is shown with this name or label; NULL if there is none. */
GtkWidget *find(const char *name);
/* Whether such a label says this. */
bool says(const char *name, const char *words);
void point_at(GtkWidget *widget, BtSpot at);
void click(const char *name);
/* Clicks an entry and types over what it has. */
void fill_in(const char *name, const char *text);
/* Picks the option this many down from the first. */
void choose(const char *name, int index);
/* Answers the file chooser with this title. */
void give_path(const char *title, const char *path);

/* Clicks the cell of the offset at x, z, having selected it so that it is in sight. */
void click_cell(const Driver *d, double x, double z);
/* Moves the pointer to that offset in a view, and returns how many pixels a metre is there. */
double point_at_offset(const Driver *d, BtViewKind view, double x, double z);

/* A new hull, read afresh from the file that the window has open. */
BtHull *stored_hull(const Driver *d);
/* Its half-breadth at x, z. */
double stored(const Driver *d, double x, double z);
/* What Undo would undo, or "". */
const char *undo_label(const Driver *d);
