#include "core/hull/track.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/number.h"

#include <math.h>
#include <string.h>

static bool tabulates(const BtLine *line, BtAxis axis)
{
    return line->kind != (axis == BT_AXIS_Y ? BT_LINE_BUTTOCK : BT_LINE_WATERLINE);
}

static GArray *with_columns(GArray *tracks, const BtHull *hull)
{
    for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++)
        for (size_t j = 0; j < bt_hull_n_lines(hull); j++) {
            const BtTrack track = {bt_hull_line(hull, j)->id, axis};
            if (tabulates(bt_hull_line(hull, j), axis))
                g_array_append_val(tracks, track);
        }
    return tracks;
}

GArray *bt_hull_columns(const BtHull *hull)
{
    return with_columns(g_array_new(false, false, sizeof(BtTrack)), hull);
}

GArray *bt_hull_tracks(const BtHull *hull)
{
    GArray *tracks = g_array_new(false, false, sizeof(BtTrack));
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++) {
        const BtTrack track = {bt_hull_station(hull, i)->id, BT_AXIS_Y};
        g_array_append_val(tracks, track);
    }
    return with_columns(tracks, hull);
}

bool bt_track_exists(const BtHull *hull, BtTrack track)
{
    const BtLine *line = bt_hull_find_line(hull, track.id, NULL);
    if (line)
        return tabulates(line, track.axis);
    return track.axis == BT_AXIS_Y && bt_hull_find_station(hull, track.id, NULL);
}

char *bt_station_name(const BtStation *station)
{
    if (*station->name)
        return g_strdup_printf(_("Station %s"), station->name);
    return g_strdup_printf(_("Station x=%s"), bt_number_brief(station->x).text);
}

static char *level_name(const BtLine *line, BtText level)
{
    return g_strdup_printf(line->kind == BT_LINE_WATERLINE ? _("WL %s") : _("Buttock %s"),
                           level.text);
}

char *bt_track_name(const BtHull *hull, BtTrack track)
{
    const BtStation *station = bt_hull_find_station(hull, track.id, NULL);
    const BtLine *line = bt_hull_find_line(hull, track.id, NULL);
    const BtNotation notation = bt_hull_particulars(hull)->notation;
    if (*(station ? station->name : line->name) || notation == BT_NOTATION_M)
        return station ? bt_station_name(station) : bt_line_track_name(line, track.axis);
    /* By its place, as the table shows that. */
    const double place = station ? station->x : line->level;
    const BtText text = notation == BT_NOTATION_EIGHTHS
                            ? bt_length_text(place, notation, 1e-3)
                            : bt_number_brief(bt_from_metres(place, bt_notation_unit(notation)));
    if (station)
        return g_strdup_printf(_("Station x=%s"), text.text);
    return level_name(line, text);
}

char *bt_line_track_name(const BtLine *line, BtAxis axis)
{
    if (bt_line_is_named(line))
        return g_strdup_printf(axis == BT_AXIS_Y ? _("%s half-breadth") : _("%s height"),
                               line->name);
    if (*line->name)
        return g_strdup(line->name);
    return level_name(line, bt_number_brief(line->level));
}

/* Lower case without blanks, so that "wl2" finds "WL 2". */
static char *folded(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *lower = g_utf8_casefold(valid, -1);
    g_auto(GStrv) words = g_strsplit_set(lower, " \t", -1);
    return g_strjoinv("", words);
}

static bool is_place(const char *key, char coordinate, double place)
{
    double value;
    return key[0] == coordinate && key[1] == '=' && bt_number_parse(key + 2, &value) &&
           fabs(value - place) <= 1e-9;
}

static bool answers_to(const BtHull *hull, BtTrack track, const char *key)
{
    BT_USE_ENGLISH();
    g_autofree char *name = bt_track_name(hull, track);
    g_autofree char *full = folded(name);
    if (strcmp(full, key) == 0)
        return true;
    const BtStation *station = bt_hull_find_station(hull, track.id, NULL);
    if (station)
        return is_place(key, 'x', station->x);
    const BtLine *line = bt_hull_find_line(hull, track.id, NULL);
    if (!bt_line_is_named(line))
        return is_place(key, line->kind == BT_LINE_WATERLINE ? 'z' : 'y', line->level);
    g_autofree char *own = folded(line->name);
    return strcmp(own, key) == 0;
}

GArray *bt_hull_find_tracks(const BtHull *hull, const char *name, GError **error)
{
    g_autoptr(GArray) all = bt_hull_tracks(hull);
    g_autoptr(GArray) found = g_array_new(false, false, sizeof(BtTrack));
    g_autofree char *key = folded(name);
    for (size_t k = 0; k < all->len; k++)
        if (answers_to(hull, g_array_index(all, BtTrack, k), key))
            g_array_append_val(found, g_array_index(all, BtTrack, k));
    if (found->len > 0)
        return g_steal_pointer(&found);
    if (all->len == 0) {
        bt_set_error(error, BT_ERROR_INVALID, "the hull has no lines");
        return NULL;
    }
    g_autofree char *first = bt_track_name(hull, g_array_index(all, BtTrack, 0));
    g_autofree char *last = bt_track_name(hull, g_array_index(all, BtTrack, all->len - 1));
    bt_set_error(error, BT_ERROR_INVALID,
                 "the hull has no line called '%s': give a name such as '%s' or '%s', or the place "
                 "of a station (x=…), waterline (z=…) or buttock (y=…)",
                 name, first, last);
    return NULL;
}

BtEnds bt_track_ends(const BtHull *hull, BtTrack track)
{
    const BtStation *station = bt_hull_find_station(hull, track.id, NULL);
    return station ? station->ends : bt_hull_find_line(hull, track.id, NULL)->ends[track.axis];
}

bool bt_track_set_ends(BtHull *hull, BtTrack track, BtEnds ends, GError **error)
{
    if (!bt_track_exists(hull, track))
        return bt_fail(error, BT_ERROR_INVALID, "that line is no longer in the hull");
    const BtStation *old = bt_hull_find_station(hull, track.id, NULL);
    if (old) {
        BtStation station = *old;
        station.ends = ends;
        return bt_hull_update_station(hull, &station, error);
    }
    BtLine line = *bt_hull_find_line(hull, track.id, NULL);
    line.ends[track.axis] = ends;
    return bt_hull_update_line(hull, &line, error);
}

/* A first position for a new point: on the chord between the line's nearest points, or failing
 * those, at the top of the station. */
static BtYZ position_between(const BtHull *hull, size_t station, size_t line)
{
    const BtPoint *aft = NULL, *fore = NULL;
    size_t a = station, f = station;
    while (!aft && a > 0)
        aft = bt_hull_cell(hull, --a, line);
    while (!fore && f + 1 < bt_hull_n_stations(hull))
        fore = bt_hull_cell(hull, ++f, line);
    if (aft && fore) {
        const double x0 = bt_hull_station(hull, a)->x, x1 = bt_hull_station(hull, f)->x;
        const double t = (bt_hull_station(hull, station)->x - x0) / (x1 - x0);
        return (BtYZ){aft->at.y + t * (fore->at.y - aft->at.y),
                      aft->at.z + t * (fore->at.z - aft->at.z)};
    }
    if (aft || fore)
        return aft ? aft->at : fore->at;
    size_t n;
    const BtPoint *points = bt_hull_points(hull, station, &n);
    return n > 0 ? points[n - 1].at : (BtYZ){0, 0};
}

bool bt_hull_enter_crossing(BtHull *hull, BtId station, BtTrack column, size_t rank, double value,
                            GError **error)
{
    size_t i, j;
    if (!bt_hull_find_station(hull, station, &i) || !bt_hull_find_line(hull, column.id, &j) ||
        !bt_track_exists(hull, column))
        return bt_fail(error, BT_ERROR_INVALID, "that cell is no longer in the table");
    const BtPoint *old = bt_hull_crossing(hull, i, j, rank);
    if (isnan(value))
        return !old || bt_hull_remove(hull, old->id);
    if (!old) {
        const BtYZ at = bt_yz_with(position_between(hull, i, j), column.axis, value);
        const BtPoint point = {
            BT_NO_ID, station, column.id, at, at, at, .body = bt_hull_body_near(hull, i, at)};
        return bt_hull_add_point(hull, &point, error) != BT_NO_ID;
    }
    BtPoint point = *old;
    point.at = bt_yz_with(point.at, column.axis, value);
    point.datum = bt_yz_with(point.datum, column.axis, value);
    point.marks &= ~(unsigned)BT_MARK_TRUSTED;
    return bt_hull_update_point(hull, &point, error);
}

bool bt_hull_enter(BtHull *hull, BtId station, BtTrack column, double value, GError **error)
{
    return bt_hull_enter_crossing(hull, station, column, 0, value, error);
}

GPtrArray *bt_track_points(const BtHull *hull, BtTrack track)
{
    GPtrArray *found = g_ptr_array_new();
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++)
            if (points[k].station == track.id || points[k].line == track.id)
                g_ptr_array_add(found, (void *)&points[k]);
    }
    return found;
}
