/* What the tracing window's source files share. */
#pragma once

#include "core/tracing/snap.h"
#include "core/tracing/traced-line.h"
#include "ui/tracing/backdrop.h"
#include "ui/tracing/tracing.h"
#include "ui/widgets/fields.h"

typedef struct {
    BtPixel at;
    bool knuckle;
} BtClick;

typedef struct {
    GtkWidget *area;
    BtSpot origin; /* where the scan's top left corner is drawn */
    double zoom;   /* the drawn size of one of its pixels */
    bool fitted;   /* the user has not panned or zoomed */
    bool pointing, panning, snapping;
    bool after_minus; /* the last key was a minus, which zoomed out */
    BtSpot pointer, dragged;
    cairo_surface_t *background; /* NULL once it is stale */
    const BtStyle *style;        /* of the background */
} BtScanArea;

typedef struct {
    BtFields *fields;
    GtkWidget *advice, *fault, *add, *list, *summary;
    bool marked; /* a point has been clicked, and awaits its numbers */
    BtPixel mark;
} BtCalibratePanel;

typedef struct {
    BtFields *fields;
    GtkWidget *advice, *fault, *knuckle, *take_back, *add, *remove, *summary;
    GArray *clicks;    /* of BtClick, along the line in hand */
    double last_level; /* the x or z of the line that was traced last; NAN at first */
    bool ended;        /* Enter has ended the line in hand, which still lacks its x or z */
    bool traced_bow;   /* the foremost station was traced in this window */
} BtTracePanel;

struct _BtTracing {
    AdwWindow parent;
    BtProject *project;
    BtPathFunc *show_hull;
    BtViewKind view;
    BtBackdrop backdrop;
    BtScanArea canvas;
    BtCalibratePanel calibrate;
    BtTracePanel trace;
    BtFields *choices;
    GtkStack *steps;
    GtkWidget *undo, *redo, *same, *remove, *fault;
};

static inline bool bt_tracing_is_calibrating(const BtTracing *self)
{
    return g_strcmp0(gtk_stack_get_visible_child_name(self->steps), "calibrate") == 0;
}

static inline BtNotation bt_tracing_notation(const BtTracing *self)
{
    return bt_hull_particulars(bt_project_hull(self->project))->notation;
}

/* tracing.c: shows the state of the project and of the line in hand, with the error if not NULL. */
void bt_tracing_update(BtTracing *self, const GError *error);

/* finish.c: closes the window and shows the hull, which must have a surface. */
void bt_tracing_finish(BtTracing *self);

/* scan-area.c */
GtkWidget *bt_scan_area_new(BtTracing *self);
void bt_scan_area_fit(BtTracing *self);
/* Whether the last key was a minus. Since that was a number's sign, its zoom is taken back. */
bool bt_scan_area_take_minus(BtTracing *self);

/* scan-marks.c: draws the known points, what has been traced, and the line in hand. */
void bt_draw_scan_marks(const BtTracing *self, BtPen *pen);

/* calibrate-panel.c */
GtkWidget *bt_calibrate_panel_new(BtTracing *self);
void bt_calibrate_panel_update(BtTracing *self);
void bt_calibrate_panel_click(BtTracing *self, BtPixel at);
/* The entry that is next to be filled in. */
GtkWidget *bt_calibrate_panel_entry(BtTracing *self);

/* trace-panel.c */
GtkWidget *bt_trace_panel_new(BtTracing *self);
void bt_trace_panel_update(BtTracing *self);
void bt_trace_panel_click(BtTracing *self, BtClick click);
/* The entry for the line's x or z; NULL if it needs none. */
GtkWidget *bt_trace_panel_entry(BtTracing *self);
void bt_trace_panel_toggle_knuckle(BtTracing *self);
void bt_trace_panel_take_back(BtTracing *self);
/* Stores the line in hand. */
void bt_trace_panel_add(BtTracing *self);
