/* One of the three views, to look at and to work in. It emits "pointed" with the coordinates under
 * the pointer, as a string. */
#pragma once

#include "ui/document.h"
#include "ui/lines/view-layer.h"
#include "ui/widgets/parts.h"

#define BT_TYPE_LINES_VIEW (bt_lines_view_get_type())
G_DECLARE_FINAL_TYPE(BtLinesView, bt_lines_view, BT, LINES_VIEW, AdwBin)

BtLinesView *bt_lines_view_new(BtDocument *document, BtViewKind kind);

/* Makes two views fit at one scale, so that their stations line up. */
void bt_lines_view_pair(BtLinesView *self, BtLinesView *other);
/* Shows the whole hull, foreshortened or not. */
void bt_lines_view_fit(BtLinesView *self, bool foreshortened);
/* Whether the unfair places are ringed. At first they are not. */
void bt_lines_view_show_places(BtLinesView *self, bool shown);

/* Layers are painted in the order that they were added. `owner` is their `data`; a layer is skipped
 * once that is gone. */
void bt_lines_view_add_layer(BtLinesView *self, const BtViewLayer *layer, GObject *owner);
/* Discards the cached background, as is needed after the projection or a layer has changed. */
void bt_lines_view_redraw(BtLinesView *self);
/* Paints again over the cached background. */
void bt_lines_view_queue_draw(BtLinesView *self);
/* Pans and zooms as the user would, so that the view stays there. The kind must be its own. */
void bt_lines_view_set_projection(BtLinesView *self, const BtProjection *projection);

/* Where things are drawn, in the widget's own coordinates. */
const BtProjection *bt_lines_view_projection(BtLinesView *self);
