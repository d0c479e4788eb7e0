/* A mesh in binary or text STL, cut into a table. */
#include "core/import/outline.h"
#include "core/import/readers.h"
#include "core/math/statistics.h"

#include <math.h>
#include <string.h>

enum { HEADER = 84, FACET = 50, X = 0, Y, Z };

typedef struct {
    double at[3];
} Corner;

static guint32 read_u32(const guint8 *bytes)
{
    guint32 value;
    memcpy(&value, bytes, sizeof value);
    return GUINT32_FROM_LE(value);
}

static bool is_binary(GBytes *bytes)
{
    size_t size;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    return size >= HEADER + FACET && (size - HEADER) / FACET == read_u32(data + 80);
}

bool bt_is_stl(GBytes *bytes)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    return is_binary(bytes) || (size > 20 && g_strstr_len(data, 12, "solid") &&
                                g_strstr_len(data, (gssize)MIN(size, 1000), "facet"));
}

static bool add_corner(GArray *corners, Corner corner, GError **error)
{
    g_array_append_val(corners, corner);
    return fabs(corner.at[X]) + fabs(corner.at[Y]) + fabs(corner.at[Z]) < 1e9 ||
           bt_fail(error, BT_ERROR_FORMAT, "facet %u has a corner that is not three finite numbers",
                   (corners->len + 2) / 3);
}

static bool read_binary(const guint8 *data, GArray *corners, GError **error)
{
    const size_t n = read_u32(data + 80);
    for (size_t k = 0; k < 3 * n; k++) {
        Corner corner;
        for (size_t c = 0; c < 3; c++) {
            const guint32 bits = read_u32(data + HEADER + k / 3 * FACET + 12 * (1 + k % 3) + 4 * c);
            float value;
            memcpy(&value, &bits, sizeof value);
            corner.at[c] = value;
        }
        if (!add_corner(corners, corner, error))
            return false;
    }
    return true;
}

static bool read_text(GBytes *bytes, GArray *corners, GError **error)
{
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_strdelimit(text, ",", '.');
    for (char *at = text + strcspn(text, "\r\n"); *at; at++) {
        if (*at != 'v' || strncmp(at, "vertex", 6) != 0)
            continue;
        Corner corner;
        at += 6;
        for (size_t c = 0; c < 3; c++) {
            const char *before = at;
            corner.at[c] = g_ascii_strtod(before, &at);
            corner.at[c] = at > before ? corner.at[c] : NAN;
        }
        if (!add_corner(corners, corner, error))
            return false;
        at--;
    }
    return (corners->len % 3 == 0 && corners->len > 0 && g_strrstr(text, "endsolid")) ||
           bt_fail(error, BT_ERROR_FORMAT, "the mesh is cut short at facet %u",
                   corners->len / 3 + 1);
}

static void measure(const GArray *corners, Corner *low, Corner *high)
{
    *low = *high = g_array_index(corners, Corner, 0);
    for (size_t k = 0; k < corners->len; k++)
        for (size_t c = 0; c < 3; c++) {
            low->at[c] = MIN(low->at[c], g_array_index(corners, Corner, k).at[c]);
            high->at[c] = MAX(high->at[c], g_array_index(corners, Corner, k).at[c]);
        }
}

/* A float's last digits are noise, and would keep a flat from being one. */
static double tidied(double value, double extent)
{
    const double scale = pow(10, 6 - ceil(log10(extent)));
    return round(value * scale) / scale + 0.0;
}

/* Makes x the length and y the breadth about the centreline, in metres. */
static void orient(BtReading *reading, GArray *corners)
{
    Corner low, high;
    measure(corners, &low, &high);
    size_t axes[3] = {X, Y, Z};
    double size[3], offset[3];
    for (size_t c = 0; c < 3; c++) {
        size[c] = high.at[c] - low.at[c];
        offset[c] = fabs(high.at[c] + low.at[c]) / size[c];
    }
    if (size[Y] > MAX(size[X], size[Z]))
        memcpy(axes, (size_t[]){Y, X, Z}, sizeof axes);
    else if (size[Z] > size[X])
        memcpy(axes, (size_t[]){Z, X, Y}, sizeof axes);
    else if (offset[Z] < 1e-3 && offset[Y] > 1e-3)
        memcpy(axes, (size_t[]){X, Z, Y}, sizeof axes);
    if (axes[Y] != Y)
        bt_note(reading->import->notes,
                "the mesh's %c was taken as its length and its %c as its height", "xyz"[axes[X]],
                "xyz"[axes[Z]]);
    const size_t y = axes[Y];
    /* A whole hull moved clear of the origin, as slicers want it, has its keel half-way across. */
    double keel[2] = {INFINITY, -INFINITY};
    for (size_t k = 0; k < corners->len; k++) {
        const Corner *c = &g_array_index(corners, Corner, k);
        if (c->at[axes[X]] >= high.at[axes[X]] - 1e-4 * size[axes[X]]) {
            keel[0] = MIN(keel[0], c->at[y]);
            keel[1] = MAX(keel[1], c->at[y]);
        }
    }
    const double middle = (low.at[y] + high.at[y]) / 2, stem = (keel[0] + keel[1]) / 2;
    const bool blunt = keel[1] - keel[0] > 0.9 * size[y];
    const double centre =
        fabs(stem - middle) < 0.02 * size[y] && !blunt && offset[y] > 1e-3 ? middle : 0;
    if (centre != 0)
        bt_note(reading->import->notes, "the mesh's centreline was taken to be at %s",
                bt_number_brief(centre).text);
    const BtUnit unit = bt_unit_or(reading->options.units, BT_UNIT_M);
    for (size_t k = 0; k < corners->len; k++) {
        Corner *corner = &g_array_index(corners, Corner, k);
        const Corner old = *corner;
        for (size_t c = 0; c < 3; c++)
            corner->at[c] =
                bt_in_metres(tidied(old.at[axes[c]] - (c == Y ? centre : 0), size[axes[c]]), unit);
    }
}

/* Where the facet crosses the plane on which coordinate `axis` is `level`. A corner on the plane
 * counts as on the side that `sign` gives. Returns whether it does. */
static bool cross(const Corner *facet, size_t axis, double level, double sign, Corner ends[2])
{
    size_t n = 0;
    for (size_t k = 0; k < 3; k++) {
        const Corner *a = &facet[k], *b = &facet[(k + 1) % 3];
        if ((sign * (a->at[axis] - level) >= 0) == (sign * (b->at[axis] - level) >= 0))
            continue;
        const double t = (level - a->at[axis]) / (b->at[axis] - a->at[axis]);
        for (size_t c = 0; c < 3; c++)
            ends[n % 2].at[c] = t == 1 ? b->at[c] : a->at[c] + t * (b->at[c] - a->at[c]);
        n++;
    }
    return n == 2;
}

static GArray *choose_stations(const BtImportOptions *options, double aft, double fore)
{
    if (options->station_positions)
        return g_array_copy((GArray *)options->station_positions);
    const double spacing = options->station_spacing > 0 ? options->station_spacing
                           : options->lpp > 0           ? options->lpp / 40
                                                        : bt_round_step((fore - aft) / 60);
    const int parts = options->station_spacing > 0 ? 1 : 2;
    GArray *places = g_array_new(false, false, sizeof(double));
    g_array_append_val(places, aft);
    const double first = floor(aft / spacing) * parts;
    for (int k = 1; k < 8 * BT_MAX_STATIONS && (first + k) * spacing / parts < fore - 0.2 * spacing;
         k++) {
        const double x = tidied((first + k) * spacing / parts, (fore - aft) / 1000);
        if (x > aft + 0.2 * spacing &&
            (k % parts == 0 || MIN(x - aft, fore - x) < 0.15 * (fore - aft)))
            g_array_append_val(places, x);
    }
    return g_array_append_val(places, fore);
}

static void add_endings(BtReading *reading, const GArray *corners, const Corner *low,
                        const Corner *high)
{
    for (size_t j = 0; j < bt_hull_n_waterlines(reading->hull); j++) {
        BtLine line = *bt_hull_line(reading->hull, j);
        double x[2] = {INFINITY, -INFINITY};
        Corner ends[2];
        for (size_t k = 0; k < corners->len; k += 3)
            if (cross(&g_array_index(corners, Corner, k), Z, line.level,
                      line.level > low->at[Z] ? 1 : -1, ends)) {
                x[BT_AFT] = MIN(x[BT_AFT], MIN(ends[0].at[X], ends[1].at[X]));
                x[BT_FORE] = MAX(x[BT_FORE], MAX(ends[0].at[X], ends[1].at[X]));
            }
        const bool turned = reading->options.bow_first;
        for (size_t side = 0; side < 2 && x[BT_AFT] < x[BT_FORE]; side++) {
            const double at =
                tidied(turned ? high->at[X] - x[side] : x[side], high->at[X] - low->at[X]);
            line.endings[side != turned] = (BtEnding){true, false, at, at, at};
        }
        bt_hull_update_line(reading->hull, &line, NULL);
    }
}

bool bt_stl_read(BtReading *reading, GBytes *bytes, GError **error)
{
    g_autoptr(GArray) corners = g_array_new(false, false, sizeof(Corner));
    if (is_binary(bytes) ? !read_binary(g_bytes_get_data(bytes, NULL), corners, error)
                         : !read_text(bytes, corners, error))
        return false;
    Corner low, high, ends[2];
    measure(corners, &low, &high);
    if (!(MIN(high.at[X] - low.at[X], MIN(high.at[Y] - low.at[Y], high.at[Z] - low.at[Z])) > 1e-9))
        return bt_fail(error, BT_ERROR_FORMAT, "the mesh is flat");
    orient(reading, corners);
    measure(corners, &low, &high);
    g_string_append_printf(reading->layout, "a mesh of %u facets in %s", corners->len / 3,
                           bt_unit_symbol(bt_unit_or(reading->options.units, BT_UNIT_M)));
    g_autoptr(GArray) places = choose_stations(&reading->options, low.at[X], high.at[X]);
    if (!bt_reading_check_counts(places->len, 0, 0, error))
        return false;
    g_autoptr(GArray) outlines = bt_outlines_new();
    for (size_t i = 0; i < places->len; i++) {
        BtOutline *outline = bt_outlines_add(outlines, g_array_index(places, double, i));
        for (size_t k = 0; k < corners->len; k += 3)
            if (cross(&g_array_index(corners, Corner, k), X, outline->x,
                      outline->x > low.at[X] ? 1 : -1, ends))
                for (size_t e = 0; e < 2; e++)
                    bt_outline_add(outline,
                                   (BtVertex){{ends[e].at[Y], ends[e].at[Z]}, false, e == 0});
    }
    if (!bt_outlines_build(reading, outlines, true, error))
        return false;
    add_endings(reading, corners, &low, &high);
    return true;
}
