#include "ui/draw/curve-map.h"

#include <math.h>

/* A cell holds 0, the number of the one curve that crosses it, or this. */
enum { SEVERAL = G_MAXUINT16 };

/* Along one side, which bounds the memory. */
enum { MOST_CELLS = 1500 };

struct BtCurveMap {
    BtBox area;
    double cell;
    int columns, rows;
    guint16 *cells;
};

BtCurveMap *bt_curve_map_new(BtBox area, double cell)
{
    BtCurveMap *map = g_new(BtCurveMap, 1);
    cell = fmax(cell, fmax(area.width, area.height) / MOST_CELLS);
    *map = (BtCurveMap){area, cell, 1 + (int)(fmax(area.width, 0) / cell),
                        1 + (int)(fmax(area.height, 0) / cell)};
    map->cells = g_new0(guint16, (size_t)map->columns * (size_t)map->rows);
    return map;
}

void bt_curve_map_free(BtCurveMap *map)
{
    if (map)
        g_free(map->cells);
    g_free(map);
}

/* In cells from the top left. */
static BtSpot on_map(const BtCurveMap *map, BtSpot at)
{
    return (BtSpot){(at.x - map->area.x) / map->cell, (at.y - map->area.y) / map->cell};
}

static bool holds(const BtCurveMap *map, BtSpot at)
{
    return at.x >= 0 && at.y >= 0 && at.x < map->columns && at.y < map->rows;
}

static guint16 *cell_at(const BtCurveMap *map, int x, int y)
{
    return &map->cells[(size_t)y * (size_t)map->columns + (size_t)x];
}

void bt_curve_map_add(BtCurveMap *map, BtSpot from, BtSpot to, guint curve)
{
    const BtSpot a = on_map(map, from), b = on_map(map, to);
    if (fmax(a.x, b.x) < 0 || fmax(a.y, b.y) < 0 || fmin(a.x, b.x) > map->columns ||
        fmin(a.y, b.y) > map->rows)
        return;
    const int steps = 1 + (int)fmin(fabs(b.x - a.x) + fabs(b.y - a.y), 4.0 * MOST_CELLS);
    for (int k = 0; k <= steps; k++) {
        const BtSpot at = {a.x + (b.x - a.x) * k / steps, a.y + (b.y - a.y) * k / steps};
        if (!holds(map, at))
            continue;
        guint16 *cell = cell_at(map, (int)at.x, (int)at.y);
        *cell = (guint16)(*cell == 0 || *cell == curve ? MIN(curve, SEVERAL) : SEVERAL);
    }
}

bool bt_curve_map_is_clear(const BtCurveMap *map, BtBox box, guint curve)
{
    const BtSpot low = on_map(map, (BtSpot){box.x, box.y}),
                 high = on_map(map, (BtSpot){box.x + box.width, box.y + box.height});
    if (!holds(map, low) || !holds(map, high))
        return false;
    for (int y = (int)low.y; y <= (int)high.y; y++)
        for (int x = (int)low.x; x <= (int)high.x; x++)
            if (*cell_at(map, x, y) != 0 && *cell_at(map, x, y) != curve)
                return false;
    return true;
}
