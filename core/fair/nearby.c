#include "core/fair/nearby.h"

static double yz_distance(BtYZ a, BtYZ b)
{
    return sqrt((a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z));
}

static bool is_empty_cell(const BtHull *hull, const BtPoint *point)
{
    const BtLine *line = point->at.y == 0 ? bt_hull_find_line(hull, point->line, NULL) : NULL;
    return line && line->kind == BT_LINE_WATERLINE;
}

static BtNearby nearest_on_station(const BtHull *hull, size_t station, BtYZ at, BtId line)
{
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n);
    BtNearby near = {NULL, bt_hull_station(hull, station)->x};
    double least = INFINITY;
    for (size_t k = 0; k < n; k++) {
        const double distance = yz_distance(points[k].at, at);
        if (distance >= least || (line && points[k].line != line) ||
            is_empty_cell(hull, &points[k]))
            continue;
        least = distance;
        near.point = &points[k];
        const size_t from = k > 0 ? k - 1 : k, to = MIN(k + 1, n - 1);
        near.round = (yz_distance(points[from].at, points[k].at) +
                      yz_distance(points[k].at, points[to].at)) /
                     (double)MAX(to - from, 1);
    }
    return near;
}

BtNearby bt_nearby(const BtHull *hull, BtXYZ at, BtId line)
{
    const size_t n = bt_hull_n_stations(hull);
    size_t fore = 0; /* the first station that is not aft of the point */
    for (size_t end = n; fore < end;) {
        const size_t middle = (fore + end) / 2;
        if (bt_hull_station(hull, middle)->x < at.x)
            fore = middle + 1;
        else
            end = middle;
    }
    BtNearby near = {NULL};
    for (size_t aft = fore; !near.point && (aft > 0 || fore < n);) {
        const bool go_aft = fore == n || (aft > 0 && at.x - bt_hull_station(hull, aft - 1)->x <
                                                         bt_hull_station(hull, fore)->x - at.x);
        const size_t i = go_aft ? --aft : fore++, from = i > 0 ? i - 1 : i, to = MIN(i + 1, n - 1);
        near = nearest_on_station(hull, i, (BtYZ){at.y, at.z}, line);
        near.along = (bt_hull_station(hull, to)->x - bt_hull_station(hull, from)->x) /
                     (double)MAX(to - from, 1);
    }
    return near;
}
