/* The document's selection: the cell, the range of points, and the line being worked on. */
#include "ui/document-private.h"

/* Replaces any part of the selection that the hull no longer has. The default is a station towards
 * the bow and a line half-way up, where there is curvature to see. */
static void fit_selection(BtDocument *self, const BtHull *hull)
{
    BtSelection *s = &self->selection;
    size_t i = 4 * (bt_hull_n_stations(hull) - 1) / 5, j = bt_hull_n_waterlines(hull) / 2, n;
    const bool station_exists = bt_hull_find_station(hull, s->station, &i) != NULL;
    s->station = bt_hull_station(hull, i)->id;
    if ((s->column.id || !station_exists) && !bt_track_exists(hull, s->column) &&
        bt_hull_n_lines(hull) > 0) {
        const BtLine *line =
            bt_hull_line(hull, bt_hull_n_waterlines(hull) ? j : bt_hull_n_lines(hull) / 2);
        s->column = (BtTrack){line->id, line->kind == BT_LINE_BUTTOCK ? BT_AXIS_Z : BT_AXIS_Y};
    }
    const BtPoint *point = bt_hull_find_point(hull, s->point),
                  *points = bt_hull_points(hull, i, &n);
    if (!point || point->station != s->station || point->line != s->column.id) {
        if (bt_hull_find_line(hull, s->column.id, &j))
            point = bt_hull_cell(hull, i, j);
        else
            point = !station_exists && n > 0 ? &points[n / 2] : NULL;
    }
    s->point = point && !s->off_stations ? point->id : BT_NO_ID;
    for (guint k = self->range->len; k-- > 0;)
        if (self->range->len == 1 ||
            !bt_handle_find(hull, g_array_index(self->range, BtHandle, k), NULL))
            g_array_remove_index(self->range, k);
    const BtHandle handle = bt_selected_handle(s);
    if (self->range->len == 0 && bt_handle_find(hull, handle, NULL))
        g_array_append_val(self->range, handle);
}

void bt_document_update_focus(BtDocument *self, bool keep_scales)
{
    if (bt_hull_n_stations(bt_document_hull(self)) > 0)
        fit_selection(self, bt_document_hull(self));
    bt_focus_update(&self->focus, &self->selection, bt_document_snapshot(self),
                    bt_document_reference(self), keep_scales);
    g_signal_emit_by_name(self, "selected");
}

const BtSelection *bt_document_selection(BtDocument *self)
{
    return &self->selection;
}

const BtFocus *bt_document_focus(BtDocument *self)
{
    return &self->focus;
}

const GArray *bt_document_range(BtDocument *self)
{
    return self->range;
}

void bt_document_select(BtDocument *self, BtSelection selection, GArray *range)
{
    self->selection = selection;
    g_array_set_size(self->range, 0);
    if (range)
        g_array_append_vals(self->range, range->data, range->len);
    bt_document_update_focus(self, false);
}

void bt_document_select_handle(BtDocument *self, BtHandle handle, BtAxis axis, bool along_station,
                               GArray *range)
{
    const BtHull *hull = bt_document_hull(self);
    BtHandleState state;
    if (!bt_handle_find(hull, handle, &state))
        return;
    const BtPoint *point = state.point;
    BtSelection s = {.column = {BT_NO_ID, axis}, .along_station = along_station};
    if (point) {
        s.station = point->station;
        s.point = point->id;
        s.column.id = point->line;
    } else {
        const bool ending = state.axes.z == 0;
        const size_t last = bt_hull_n_stations(hull) - 1;
        s.station = bt_hull_station(hull, ending ? handle.side * last
                                                 : bt_hull_nearest_station(hull, state.at.x))
                        ->id;
        s.column.id = ending ? handle.id : BT_NO_ID;
        s.off_stations = true;
        s.handle = handle;
    }
    if (s.column.id && !bt_track_exists(hull, s.column))
        s.column.axis = !axis;
    bt_document_select(self, s, range);
}

void bt_document_select_point(BtDocument *self, BtId point, BtAxis axis, bool along_station)
{
    bt_document_select_handle(self, (BtHandle){point}, axis, along_station, NULL);
}

void bt_document_select_track(BtDocument *self, BtTrack track)
{
    BtSelection selection = self->selection;
    selection.off_stations = false;
    selection.along_station = bt_hull_find_station(bt_document_hull(self), track.id, NULL) != NULL;
    if (selection.along_station)
        selection.station = track.id;
    else
        selection.column = track;
    bt_document_select(self, selection, NULL);
}

const BtSuspect *bt_document_suspect(BtDocument *self)
{
    const BtSuspect *found = NULL;
    for (size_t k = 0; k < self->suspects->len; k++) {
        const BtSuspect *suspect = &g_array_index(self->suspects, BtSuspect, k);
        const bool at_point = suspect->point && suspect->point == self->selection.point;
        const bool at_ending = !suspect->point && suspect->line == self->selection.column.id;
        if (at_point || (at_ending && !found))
            found = suspect;
    }
    return found;
}
