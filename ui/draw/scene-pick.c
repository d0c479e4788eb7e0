#include "ui/draw/scene-pick.h"

/* How much nearer than they are these count as being: a point, a selected line, and a point of a
 * selected line. */
static const double POINT = 6, SELECTED = 2, SELECTED_POINT = 100;

const BtTrace *bt_scene_trace(const BtScene *scene, size_t index)
{
    const GArray *traces = scene->snapshot->traces;
    if (index < traces->len)
        return &g_array_index(traces, BtTrace, index);
    index -= traces->len;
    return index < scene->diagonals->len ? &g_array_index(scene->diagonals, BtTrace, index) : NULL;
}

bool bt_view_shows_handle(BtViewKind kind, const BtHandleState *state)
{
    if (kind == BT_VIEW_BODY)
        return state->point != NULL;
    if (!state->point)
        return kind == BT_VIEW_PROFILE || state->axes.z == 0;
    if (!state->point->line)
        return kind == BT_VIEW_PROFILE && state->at.y == 0;
    return (kind == BT_VIEW_PLAN ? state->axes.y : state->axes.z) != 0;
}

BtSpot bt_trace_spot(const BtProjection *p, const BtTrace *trace, BtXYZ at)
{
    if (trace->kind == BT_TRACE_DIAGONAL && p->kind == BT_VIEW_PLAN)
        at.y = -hypot(at.y, at.z - trace->level);
    return bt_project(p, at);
}

BtSpot bt_grip_spot(const BtProjection *p, const BtGrip *grip)
{
    BtXYZ at = grip->at;
    if (grip->kind == BT_GRIP_DIAGONAL && p->kind == BT_VIEW_PLAN)
        at.y /= -grip->direction.y;
    return bt_project(p, at);
}

BtXYZ bt_grip_move(const BtProjection *p, const BtGrip *grip, BtSpot by)
{
    const double across = by.x / p->scale.x, up = -by.y / p->scale.y;
    if (p->kind == BT_VIEW_BODY)
        return (BtXYZ){0, grip->at.x > p->middle ? across : -across, up};
    if (grip->kind == BT_GRIP_DIAGONAL)
        return (BtXYZ){across, -up * grip->direction.y, -up * grip->direction.z};
    return p->kind == BT_VIEW_PLAN ? (BtXYZ){across, up, 0} : (BtXYZ){across, 0, up};
}

static bool is_selected(const BtScene *scene, BtId id)
{
    return id && (scene->focus->tracks[0].id == id || scene->focus->tracks[1].id == id);
}

/* Less than a pixel, to choose among lines that coincide, as a flat bottom does with its chine. */
static double preference(const BtScene *scene, BtId id)
{
    static const double BY_KIND[] = {
        [BT_LINE_WATERLINE] = 0.3, [BT_LINE_BUTTOCK] = 0.3, [BT_LINE_KEEL] = 0.4,
        [BT_LINE_CHINE] = 0.6,     [BT_LINE_SHEER] = 0.5,   [BT_LINE_OTHER] = 0.3};
    const BtLine *line = bt_hull_find_line(scene->snapshot->hull, id, NULL);
    return line ? BY_KIND[line->kind] : 0;
}

static double handle_advantage(const BtScene *scene, const BtHandleState *state, bool close)
{
    const BtPoint *point = state->point;
    if (!point)
        return POINT + 1;
    const bool body = scene->projection->kind == BT_VIEW_BODY;
    const bool first = close && is_selected(scene, body ? point->station : point->line);
    return (first ? SELECTED_POINT : POINT) + preference(scene, point->line) +
           (is_selected(scene, point->line) ? 0.5 : 0);
}

typedef struct {
    BtSpot spot;
    double reach, cost; /* the cost is a distance, less any advantage */
    BtPick pick;
} Search;

static void search_handles(const BtScene *scene, Search *search)
{
    g_autoptr(GArray) states = bt_hull_handles(scene->snapshot->hull);
    for (size_t k = 0; k < states->len; k++) {
        const BtHandleState *state = &g_array_index(states, BtHandleState, k);
        const BtSpot at = bt_project(scene->projection, state->at);
        const double distance = hypot(at.x - search->spot.x, at.y - search->spot.y);
        if (distance >= search->reach || !bt_view_shows_handle(scene->projection->kind, state))
            continue;
        const double cost =
            distance - handle_advantage(scene, state, distance < 0.8 * search->reach);
        if (cost < search->cost) {
            search->cost = cost;
            search->pick = (BtPick){bt_grip_on_handle(state)};
        }
    }
}

static bool can_hold(BtViewKind kind, const BtTrace *trace)
{
    if (kind == BT_VIEW_BODY)
        return trace->kind == BT_TRACE_STATION;
    return trace->kind == BT_TRACE_DIAGONAL ? kind == BT_VIEW_PLAN : bt_view_shows(kind, trace);
}

static BtPick pick_on(const BtScene *scene, const BtTrace *trace, size_t k, double share)
{
    const BtAxis axis = bt_view_axis(scene->projection->kind);
    return (BtPick){
        bt_grip_on_trace(scene->snapshot->hull, scene->snapshot->surface, trace, k, share, axis),
        trace};
}

static void search_trace(const BtScene *scene, const BtTrace *trace, Search *search)
{
    const BtSpot spot = search->spot;
    double least = search->reach, best_share = 0;
    size_t best = SIZE_MAX;
    BtSpot a = bt_trace_spot(scene->projection, trace, trace->points[0]);
    for (size_t k = 0; k + 1 < trace->n; k++) {
        const BtSpot b = bt_trace_spot(scene->projection, trace, trace->points[k + 1]),
                     d = {b.x - a.x, b.y - a.y};
        const double share = fmin(
            fmax(((spot.x - a.x) * d.x + (spot.y - a.y) * d.y) / (d.x * d.x + d.y * d.y), 0), 1);
        const double distance = hypot(a.x + share * d.x - spot.x, a.y + share * d.y - spot.y);
        if (distance < least) {
            least = distance;
            best = k;
            best_share = share;
        }
        a = b;
    }
    const BtId id = trace->kind == BT_TRACE_DIAGONAL ? BT_NO_ID : trace->id;
    const double cost = least - preference(scene, id) - (is_selected(scene, id) ? SELECTED : 0);
    if (best == SIZE_MAX || cost >= search->cost)
        return;
    const BtPick pick = pick_on(scene, trace, best, best_share);
    if (pick.grip.kind != BT_GRIP_NONE) {
        search->cost = cost;
        search->pick = pick;
    }
}

BtPick bt_scene_pick(const BtScene *scene, BtSpot spot, double reach)
{
    Search search = {spot, reach, INFINITY};
    search_handles(scene, &search);
    const BtTrace *trace;
    for (size_t t = 0; (trace = bt_scene_trace(scene, t)); t++)
        if (can_hold(scene->projection->kind, trace))
            search_trace(scene, trace, &search);
    return search.pick;
}

BtPick bt_scene_pick_at_x(const BtScene *scene, const BtTrace *trace, double x)
{
    for (size_t k = 0; can_hold(scene->projection->kind, trace) && k + 1 < trace->n; k++) {
        const double share =
            (x - trace->points[k].x) / (trace->points[k + 1].x - trace->points[k].x);
        if (share >= 0 && share <= 1)
            return pick_on(scene, trace, k, share);
    }
    return (BtPick){{BT_GRIP_NONE}};
}

GArray *bt_scene_handles_in(const BtScene *scene, BtBox box)
{
    g_autoptr(GArray) states = bt_hull_handles(scene->snapshot->hull);
    GArray *handles = g_array_new(false, false, sizeof(BtHandle));
    for (size_t k = 0; k < states->len; k++) {
        const BtHandleState *state = &g_array_index(states, BtHandleState, k);
        const BtSpot at = bt_project(scene->projection, state->at);
        if (bt_view_shows_handle(scene->projection->kind, state) && at.x >= box.x &&
            at.x <= box.x + box.width && at.y >= box.y && at.y <= box.y + box.height)
            g_array_append_val(handles, state->handle);
    }
    return handles;
}
