#include "core/edit/handle.h"

#include "core/base/error.h"
#include "core/edit/edit.h"

static BtHandleState state_of_point(const BtHull *hull, const BtPoint *point, double x)
{
    const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
    return (BtHandleState){
        {point->id},
        {x, point->at.y, point->at.z},
        {0, !line || line->kind != BT_LINE_BUTTOCK, !line || line->kind != BT_LINE_WATERLINE},
        point->marks,
        point};
}

static BtHandleState state_of_profile_point(const BtProfilePoint *point)
{
    return (BtHandleState){{point->id}, {point->at.x, 0, point->at.z}, {1, 0, 1}, point->marks};
}

static BtHandleState state_of_ending(const BtLine *line, BtSide side)
{
    const BtEnding *ending = &line->endings[side];
    return (BtHandleState){{line->id, side},
                           {ending->given ? ending->x : NAN, 0, line->level},
                           {1, 0, 0},
                           ending->locked ? BT_MARK_LOCKED : 0};
}

bool bt_handle_find(const BtHull *hull, BtHandle handle, BtHandleState *state)
{
    BtHandleState unused;
    state = state ? state : &unused;
    const BtPoint *point = bt_hull_find_point(hull, handle.id);
    if (point) {
        *state = state_of_point(hull, point, bt_hull_find_station(hull, point->station, NULL)->x);
        return true;
    }
    const BtProfilePoint *on_profile = bt_hull_find_profile_point(hull, handle.id);
    const BtLine *line = bt_hull_find_line(hull, handle.id, NULL);
    const BtStation *station = bt_hull_find_station(hull, handle.id, NULL);
    if (on_profile)
        *state = state_of_profile_point(on_profile);
    else if (line && line->kind == BT_LINE_WATERLINE)
        *state = state_of_ending(line, handle.side);
    else if (station)
        *state = (BtHandleState){handle, {station->x}, {1, 0, 0}};
    else
        return false;
    return true;
}

static void add_ending(GArray *states, const BtLine *line, BtSide side)
{
    const BtHandleState state = state_of_ending(line, side);
    if (!isnan(state.at.x))
        g_array_append_val(states, state);
}

static GArray *with_profile(GArray *states, const BtHull *hull)
{
    size_t n;
    const BtProfilePoint *points = bt_hull_profile(hull, &n);
    for (size_t j = bt_hull_n_waterlines(hull); j-- > 0;)
        add_ending(states, bt_hull_line(hull, j), BT_AFT);
    for (size_t k = 0; k < n; k++)
        g_array_append_vals(states, (BtHandleState[]){state_of_profile_point(&points[k])}, 1);
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        add_ending(states, bt_hull_line(hull, j), BT_FORE);
    return states;
}

GArray *bt_profile_handles(const BtHull *hull)
{
    return with_profile(g_array_new(false, false, sizeof(BtHandleState)), hull);
}

GArray *bt_hull_handles(const BtHull *hull)
{
    GArray *states = g_array_new(false, false, sizeof(BtHandleState));
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++) {
            const BtHandleState state =
                state_of_point(hull, &points[k], bt_hull_station(hull, i)->x);
            if (state.axes.z != 0 || state.at.y > 0)
                g_array_append_val(states, state);
        }
    }
    return with_profile(states, hull);
}

guint bt_handles_index(const GArray *handles, BtHandle handle)
{
    guint k = 0;
    while (k < handles->len && !bt_handle_equal(g_array_index(handles, BtHandle, k), handle))
        k++;
    return k;
}

static bool find(const BtHull *hull, BtHandle handle, BtHandleState *state, GError **error)
{
    return bt_handle_find(hull, handle, state) ||
           bt_fail(error, BT_ERROR_INVALID, "that point is no longer in the hull");
}

static bool move_station(BtHull *hull, size_t index, double x, GError **error)
{
    BtStation moved = *bt_hull_station(hull, index);
    if ((index > 0 && x <= bt_hull_station(hull, index - 1)->x) ||
        (index + 1 < bt_hull_n_stations(hull) && x >= bt_hull_station(hull, index + 1)->x))
        return bt_fail(error, BT_ERROR_INVALID, "a station cannot pass the next one");
    moved.x = x;
    return bt_hull_update_station(hull, &moved, error);
}

bool bt_handle_place(BtHull *hull, BtHandle handle, BtXYZ at, GError **error)
{
    BtHandleState state;
    size_t index;
    if (!find(hull, handle, &state, error))
        return false;
    if (state.point)
        return bt_hull_place_point(hull, handle.id, (BtYZ){at.y, at.z}, error);
    if (bt_hull_find_station(hull, handle.id, &index))
        return move_station(hull, index, at.x, error);
    const BtProfilePoint *old = bt_hull_find_profile_point(hull, handle.id);
    if (!old)
        return bt_hull_enter_ending(hull, handle.id, handle.side, at.x, error);
    BtProfilePoint moved = *old;
    moved.at = moved.datum = (BtXZ){at.x, at.z};
    return bt_hull_update_profile_point(hull, &moved, error);
}

bool bt_handle_restore(BtHull *hull, BtHandle handle, GError **error)
{
    const BtProfilePoint *point = bt_hull_find_profile_point(hull, handle.id);
    const BtLine *line = bt_hull_find_line(hull, handle.id, NULL);
    if (point)
        return bt_handle_place(hull, handle, (BtXYZ){point->original.x, 0, point->original.z},
                               error);
    if (!line)
        return bt_hull_restore_point(hull, handle.id, error);
    const BtEnding ending = line->endings[handle.side];
    return !ending.given || bt_handle_place(hull, handle, (BtXYZ){ending.original}, error);
}

bool bt_handle_mark(BtHull *hull, BtHandle handle, BtMark mark, bool on, GError **error)
{
    const BtProfilePoint *point = bt_hull_find_profile_point(hull, handle.id);
    const BtLine *line = bt_hull_find_line(hull, handle.id, NULL);
    if (point) {
        BtProfilePoint marked = *point;
        marked.marks = bt_marks_with(marked.marks, mark, on);
        return bt_hull_update_profile_point(hull, &marked, error);
    }
    if (!line)
        return bt_hull_mark_point(hull, handle.id, mark, on, error);
    BtLine marked = *line;
    if (mark == BT_MARK_LOCKED && marked.endings[handle.side].given)
        marked.endings[handle.side].locked = on;
    return bt_hull_update_line(hull, &marked, error);
}

bool bt_handle_remove(BtHull *hull, BtHandle handle, GError **error)
{
    BtHandleState state;
    if (!find(hull, handle, &state, error))
        return false;
    if (state.marks & BT_MARK_LOCKED)
        return bt_fail(error, BT_ERROR_INVALID, "that offset is locked");
    if (bt_hull_find_line(hull, handle.id, NULL))
        return bt_hull_enter_ending(hull, handle.id, handle.side, NAN, error);
    return bt_hull_remove(hull, handle.id);
}
