#include "core/plates/seam-edit.h"

#include "core/base/error.h"
#include "core/plates/seam.h"

#include <math.h>

enum {
    STATIONS_PER_POINT = (BT_GIRTH_STATIONS - 1) / (BT_SEAM_POINTS - 1),
    TRIALS = 1000, /* the places round a girth that a search tries */
};

/* As a share of the girth. */
static const double NARROWEST_STRAKE = 0.004;

struct BtGirthMap {
    const BtSurface *surface;
    GPtrArray *panels; /* of arrays of BtPanel, by body */
};

BtGirthMap *bt_girth_map_new(const BtSurface *surface)
{
    BtGirthMap *map = g_new(BtGirthMap, 1);
    *map = (BtGirthMap){surface, g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++)
        g_ptr_array_add(map->panels, bt_panels_new(surface, body));
    return map;
}

void bt_girth_map_free(BtGirthMap *map)
{
    if (map)
        g_ptr_array_unref(map->panels);
    g_free(map);
}

/* NULL if its body is gone. */
static const BtPanel *panel_of(const BtGirthMap *map, const BtSeam *seam)
{
    return seam->body < map->panels->len
               ? bt_panel_at_share(map->panels->pdata[seam->body], bt_seam_share(seam, 0.5))
               : NULL;
}

static double share_at(const BtSeam *seam, size_t station)
{
    return bt_seam_share(seam, (double)station / (BT_GIRTH_STATIONS - 1));
}

static bool place_of(const BtGirthMap *map, const BtPanel *panel, size_t station, double share,
                     BtXYZ *at)
{
    BtLocation location;
    if (!panel || !bt_panel_locate(panel, station, share, &location))
        return false;
    *at = bt_surface_point(map->surface, &location).at;
    return true;
}

GArray *bt_seam_line(const BtGirthMap *map, const BtSeam *seam)
{
    GArray *line = g_array_new(false, false, sizeof(BtXYZ));
    const BtPanel *panel = panel_of(map, seam);
    BtXYZ at;
    for (size_t i = 0; i < BT_GIRTH_STATIONS; i++)
        if (place_of(map, panel, i, share_at(seam, i), &at))
            g_array_append_val(line, at);
    return line;
}

static bool find_handle(const BtGirthMap *map, const BtSeam *seam, size_t point, size_t *station,
                        BtXYZ *at)
{
    const BtPanel *panel = panel_of(map, seam);
    const size_t own = point * STATIONS_PER_POINT;
    for (size_t step = 0; step <= 2 * STATIONS_PER_POINT / 3; step++) {
        *station = 2 * point < BT_SEAM_POINTS ? own + step : own - step;
        if (place_of(map, panel, *station, share_at(seam, *station), at))
            return true;
    }
    return false;
}

bool bt_seam_handle_place(const BtGirthMap *map, const GArray *seams, BtSeamHandle handle,
                          BtXYZ *at)
{
    size_t station;
    return find_handle(map, &g_array_index(seams, BtSeam, handle.seam), handle.point, &station, at);
}

/* Writes the seams or edges of its panel that are next below and above `seam`. */
static void find_neighbours(const BtGirthMap *map, const GArray *seams, const BtSeam *seam,
                            BtSeam neighbours[2])
{
    const BtPanel *panel = panel_of(map, seam);
    for (size_t k = 0; k < 2 * (size_t)BT_SEAM_POINTS; k++)
        neighbours[k % 2].shares[k / 2] = panel->shares[k % 2];
    for (size_t k = 0; k < seams->len; k++) {
        const BtSeam *other = &g_array_index(seams, BtSeam, k);
        const double middle = bt_seam_share(other, 0.5);
        if (other != seam && other->body == seam->body &&
            middle > bt_seam_share(&neighbours[0], 0.5) &&
            middle < bt_seam_share(&neighbours[1], 0.5))
            neighbours[middle > bt_seam_share(seam, 0.5)] = *other;
    }
}

/* How far a station of the seam moves when this one of its points moves by 1. */
static double influence(size_t point, size_t station)
{
    BtSeam unit = {0};
    unit.shares[point] = 1;
    return share_at(&unit, station);
}

/* Writes the least and the most that may be added to a handle's share. They are round 0, even if
 * the seam is already too near to another. */
static void find_room(const BtGirthMap *map, const GArray *seams, BtSeamHandle handle,
                      double room[2])
{
    const BtSeam *seam = &g_array_index(seams, BtSeam, handle.seam);
    BtSeam neighbours[2];
    find_neighbours(map, seams, seam, neighbours);
    room[0] = -1;
    room[1] = 1;
    for (size_t i = 0; i < BT_GIRTH_STATIONS; i++) {
        const double weight = influence(handle.point, i), share = share_at(seam, i);
        if (fabs(weight) < 1e-6)
            continue;
        const double down =
                         fmin(share_at(&neighbours[0], i) + NARROWEST_STRAKE - share, 0) / weight,
                     up = fmax(share_at(&neighbours[1], i) - NARROWEST_STRAKE - share, 0) / weight;
        room[0] = fmax(room[0], fmin(down, up));
        room[1] = fmin(room[1], fmax(down, up));
    }
}

void bt_seam_nudge(const BtGirthMap *map, GArray *seams, BtSeamHandle handle, double share)
{
    BtSeam *seam = &g_array_index(seams, BtSeam, handle.seam);
    if (!panel_of(map, seam))
        return;
    double room[2];
    find_room(map, seams, handle, room);
    seam->shares[handle.point] += CLAMP(share, room[0], room[1]);
}

void bt_seam_drag(const BtGirthMap *map, GArray *seams, BtSeamHandle handle, BtXYZ through,
                  BtXYZ sight)
{
    BtSeam *seam = &g_array_index(seams, BtSeam, handle.seam);
    size_t station;
    BtXYZ at;
    if (!find_handle(map, seam, handle.point, &station, &at))
        return;
    const BtPanel *panel = panel_of(map, seam);
    const double share = share_at(seam, station), weight = influence(handle.point, station);
    double room[2], best = 0, least = INFINITY;
    find_room(map, seams, handle, room);
    for (int k = 0; k <= TRIALS; k++) {
        const double move = room[0] + (room[1] - room[0]) * k / TRIALS;
        if (!place_of(map, panel, station, share + weight * move, &at))
            continue;
        const double miss = bt_xyz_length(bt_xyz_cross(bt_xyz_minus(at, through), sight));
        if (miss < least) {
            least = miss;
            best = move;
        }
    }
    seam->shares[handle.point] += best;
}

/* A place on the girth that is nearest to a point. */
typedef struct {
    const BtPanel *panel;
    size_t station;
    double share, distance;
} Nearest;

static void search_panel(const BtGirthMap *map, const BtPanel *panel, BtXYZ point, Nearest *nearest)
{
    const double along = (point.x - panel->x[0]) / (panel->x[1] - panel->x[0]);
    const size_t station = (size_t)round(CLAMP(along, 0, 1) * (BT_GIRTH_STATIONS - 1));
    for (int k = 1; k < TRIALS; k++) {
        const double share = panel->shares[0] + (panel->shares[1] - panel->shares[0]) * k / TRIALS;
        BtXYZ at;
        if (place_of(map, panel, station, share, &at) &&
            bt_xyz_distance(at, point) < nearest->distance)
            *nearest = (Nearest){panel, station, share, bt_xyz_distance(at, point)};
    }
}

void bt_seam_split(const BtGirthMap *map, GArray *seams, BtXYZ at)
{
    Nearest nearest = {.distance = INFINITY};
    for (size_t body = 0; body < map->panels->len; body++) {
        const GArray *panels = map->panels->pdata[body];
        for (size_t k = 0; k < panels->len; k++)
            search_panel(map, &g_array_index(panels, BtPanel, k), at, &nearest);
    }
    if (!nearest.panel)
        return;
    /* Seams do not cross, so one that is between two at this station is between them amidships. */
    double middle[2] = {nearest.panel->shares[0], nearest.panel->shares[1]};
    for (size_t k = 0; k < seams->len; k++) {
        const BtSeam *other = &g_array_index(seams, BtSeam, k);
        if (panel_of(map, other) != nearest.panel)
            continue;
        if (share_at(other, nearest.station) > nearest.share)
            middle[1] = fmin(middle[1], bt_seam_share(other, 0.5));
        else
            middle[0] = fmax(middle[0], bt_seam_share(other, 0.5));
    }
    BtSeam seam = {(unsigned)nearest.panel->patch.body}, neighbours[2];
    for (size_t k = 0; k < BT_SEAM_POINTS; k++)
        seam.shares[k] = (middle[0] + middle[1]) / 2;
    find_neighbours(map, seams, &seam, neighbours);
    for (size_t k = 0; k < BT_SEAM_POINTS; k++)
        seam.shares[k] = (neighbours[0].shares[k] + neighbours[1].shares[k]) / 2;
    g_array_append_val(seams, seam);
}

bool bt_plating_set_seams(BtPlating *plating, const GArray *seams, GError **error)
{
    if (seams->len > BT_MAX_SEAMS)
        return bt_fail(error, BT_ERROR_INVALID, "there can be at most %d seams", BT_MAX_SEAMS);
    plating->strakes = 0;
    plating->n_seams = seams->len;
    for (size_t k = 0; k < seams->len; k++)
        plating->seams[k] = g_array_index(seams, BtSeam, k);
    return true;
}
