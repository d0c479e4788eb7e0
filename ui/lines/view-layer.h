/* Something that is added to the three views, such as a scanned drawing. Any function may be NULL.
 */
#pragma once

#include "ui/draw/view.h"

#include <gdk/gdk.h>

typedef struct {
    /* Under the hull's lines. It is cached until bt_lines_view_redraw(). */
    void (*paint_behind)(void *data, BtPen *pen, const BtProjection *p);
    /* Over everything, in every frame. */
    void (*paint_over)(void *data, BtPen *pen, const BtProjection *p);
    /* While this is true, clicks and keys go to the layer first, and a drag only pans. */
    bool (*takes_input)(void *data, BtViewKind kind);
    void (*click)(void *data, const BtProjection *p, BtSpot at, GdkModifierType state);
    void (*motion)(void *data, const BtProjection *p, BtSpot at);
    /* True if it used the key. */
    bool (*key)(void *data, const BtProjection *p, guint key, GdkModifierType state);
} BtViewLayer;
