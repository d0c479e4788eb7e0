/* One drawing of the Parts page, which can be panned and zoomed, and perhaps turned. */
#pragma once

#include "core/math/outline.h"
#include "ui/widgets/parts.h"

/* Each function gets the pane's `data` first. */
typedef struct {
    const char *name; /* accessible */
    BtPaintFunc *paint;
    /* Selects what is at a spot. */
    void (*click)(void *data, BtSpot at);
    /* Whether it has taken hold of something, which the next two then move. These and `key` may be
     * NULL. */
    bool (*grab)(void *data, BtSpot at);
    void (*drag)(void *data, BtSpot from, BtSpot to, bool shift);
    void (*drop)(void *data);
    /* Whether it has used the key. */
    bool (*key)(void *data, guint key, bool shift);
    bool turns; /* a plain drag turns the view, and otherwise pans it */
} BtPaneKind;

typedef struct {
    const BtPaneKind *kind;
    void *data;
    GtkWidget *canvas;
    double yaw, pitch; /* radians: from abeam towards the bow, and from level upwards */
    double zoom;       /* 1 fits the drawing */
    BtSpot pan;
    /* Set by bt_pane_fit(): the pixels to a metre, and where the origin is drawn. */
    double scale;
    BtSpot origin;
    BtSpot last; /* where the pointer was, in a drag */
    bool holding, moved;
} BtPane;

/* Returns its canvas. */
GtkWidget *bt_pane_init(BtPane *pane, const BtPaneKind *kind, void *data);
void bt_pane_reset(BtPane *pane);

/* Call before painting a drawing that lies between `low` and `high`, with y upwards. */
void bt_pane_fit(BtPane *pane, BtBox box, BtXY low, BtXY high);

static inline BtSpot bt_pane_spot(const BtPane *pane, BtXY p)
{
    return (BtSpot){pane->origin.x + pane->scale * p.x, pane->origin.y - pane->scale * p.y};
}

static inline BtXY bt_pane_point(const BtPane *pane, BtSpot at)
{
    return (BtXY){(at.x - pane->origin.x) / pane->scale, (pane->origin.y - at.y) / pane->scale};
}
