/* Reads a mesh in binary or text STL, and cuts it at stations to make a hull. */
#include "core/import/outline-hull.h"
#include "core/import/readers.h"
#include "core/math/statistics.h"

#include <math.h>
#include <string.h>

/* Bytes in a binary file. The header ends with the number of facets. A facet is a normal and three
 * corners, each of three floats, and two spare bytes. */
enum { HEADER_BYTES = 84, FACET_BYTES = 50 };

enum { X, Y, Z };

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
    return size >= HEADER_BYTES + FACET_BYTES &&
           (size - HEADER_BYTES) / FACET_BYTES == read_u32(data + 80);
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
            const guint32 bits =
                read_u32(data + HEADER_BYTES + k / 3 * FACET_BYTES + 12 * (1 + k % 3) + 4 * c);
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
            if (at == before)
                corner.at[c] = NAN;
        }
        if (!add_corner(corners, corner, error))
            return false;
        at--;
    }
    return (corners->len % 3 == 0 && corners->len > 0 && g_strrstr(text, "endsolid")) ||
           bt_fail(error, BT_ERROR_FORMAT, "the mesh is cut short at facet %u",
                   corners->len / 3 + 1);
}

static void find_bounds(const GArray *corners, Corner *low, Corner *high)
{
    *low = *high = g_array_index(corners, Corner, 0);
    for (size_t k = 0; k < corners->len; k++)
        for (size_t c = 0; c < 3; c++) {
            low->at[c] = MIN(low->at[c], g_array_index(corners, Corner, k).at[c]);
            high->at[c] = MAX(high->at[c], g_array_index(corners, Corner, k).at[c]);
        }
}

/* Rounds to about a millionth of `extent`. The last digits of a float are noise, which would hide
 * that a flat of bottom or side is flat. */
static double round_off_noise(double value, double extent)
{
    const double scale = pow(10, 6 - ceil(log10(extent)));
    return round(value * scale) / scale + 0.0;
}

/* The coordinate of the centreline on axis `y`, where axis `x` is the length. It is 0, unless a
 * whole hull has been moved clear of the origin, as for 3D printing. That shows as a sharp end that
 * lies half-way across the mesh. */
static double find_centreline(const GArray *corners, const Corner *low, const Corner *high,
                              size_t x, size_t y)
{
    const double length = high->at[x] - low->at[x], width = high->at[y] - low->at[y];
    double end_low = INFINITY, end_high = -INFINITY;
    for (size_t k = 0; k < corners->len; k++) {
        const Corner *c = &g_array_index(corners, Corner, k);
        if (c->at[x] >= high->at[x] - 1e-4 * length) {
            end_low = MIN(end_low, c->at[y]);
            end_high = MAX(end_high, c->at[y]);
        }
    }
    const double middle = (low->at[y] + high->at[y]) / 2, stem = (end_low + end_high) / 2;
    const bool blunt = end_high - end_low > 0.9 * width;
    const bool moved = fabs(high->at[y] + low->at[y]) / width > 1e-3;
    return fabs(stem - middle) < 0.02 * width && !blunt && moved ? middle : 0;
}

/* Swaps axes so that x is the length and y the breadth, measures y from the centreline, and
 * converts to metres. The length is the longest side; the breadth is z if only z is symmetric about
 * 0. */
static void orient(BtReading *reading, GArray *corners)
{
    Corner low, high;
    find_bounds(corners, &low, &high);
    size_t axes[3] = {X, Y, Z};
    double size[3], asymmetry[3];
    for (size_t c = 0; c < 3; c++) {
        size[c] = high.at[c] - low.at[c];
        asymmetry[c] = fabs(high.at[c] + low.at[c]) / size[c];
    }
    if (size[Y] > MAX(size[X], size[Z]))
        memcpy(axes, (size_t[]){Y, X, Z}, sizeof axes);
    else if (size[Z] > size[X])
        memcpy(axes, (size_t[]){Z, X, Y}, sizeof axes);
    else if (asymmetry[Z] < 1e-3 && asymmetry[Y] > 1e-3)
        memcpy(axes, (size_t[]){X, Z, Y}, sizeof axes);
    if (axes[Y] != Y)
        bt_note(reading->import->notes,
                "the mesh's %c was taken as its length and its %c as its height", "xyz"[axes[X]],
                "xyz"[axes[Z]]);

    const double centre = find_centreline(corners, &low, &high, axes[X], axes[Y]);
    if (centre != 0)
        bt_note(reading->import->notes, "the mesh's centreline was taken to be at %s",
                bt_number_brief(centre).text);
    const BtUnit unit = bt_unit_or(reading->options.units, BT_UNIT_M);
    for (size_t k = 0; k < corners->len; k++) {
        Corner *corner = &g_array_index(corners, Corner, k);
        const Corner old = *corner;
        for (size_t c = 0; c < 3; c++)
            corner->at[c] = bt_in_metres(
                round_off_noise(old.at[axes[c]] - (c == Y ? centre : 0), size[axes[c]]), unit);
    }
}

/* Whether the facet crosses the plane on which coordinate `axis` is `level`; if so, `ends` are the
 * ends of the cut. A corner on the plane counts as on the side that `sign` gives. */
static bool cut_facet(const Corner *facet, size_t axis, double level, double sign, Corner ends[2])
{
    size_t n = 0;
    for (size_t k = 0; k < 3; k++) {
        const Corner *a = &facet[k], *b = &facet[(k + 1) % 3];
        if ((sign * (a->at[axis] - level) >= 0) == (sign * (b->at[axis] - level) >= 0))
            continue;
        /* From the lower corner, so that both facets on an edge give exactly the same point. */
        if (a->at[axis] > b->at[axis]) {
            a = b;
            b = &facet[k];
        }
        const double t = (level - a->at[axis]) / (b->at[axis] - a->at[axis]);
        for (size_t c = 0; c < 3; c++)
            ends[n % 2].at[c] = t == 1 ? b->at[c] : a->at[c] + t * (b->at[c] - a->at[c]);
        n++;
    }
    return n == 2;
}

/* Gives the outline a run for each facet that its plane cuts. Facets that only touch the plane
 * count if there are no others, as at the tip of a bow. */
static void cut_mesh(const GArray *corners, double sign, BtOutline *outline)
{
    for (int touching = 0; touching < 2 && outline->vertices->len == 0; touching++)
        for (size_t k = 0; k < corners->len; k += 3) {
            Corner ends[2];
            if (!cut_facet(&g_array_index(corners, Corner, k), X, outline->x, sign, ends))
                continue;
            const BtYZ from = {ends[0].at[Y], ends[0].at[Z]}, to = {ends[1].at[Y], ends[1].at[Z]};
            if (touching || !bt_same_place(from, to)) {
                bt_outline_add(outline, (BtVertex){from, .starts_run = true});
                bt_outline_add(outline, (BtVertex){to});
            }
        }
}

/* The x at which to cut the mesh, with both its ends. Unless the options give a spacing, there are
 * also half stations within 15 % of the length from each end, where the shape changes fastest. */
static GArray *choose_stations(const BtImportOptions *options, double aft, double fore)
{
    if (options->station_positions)
        return g_array_copy((GArray *)options->station_positions);
    double spacing = options->station_spacing;
    if (!(spacing > 0))
        spacing = options->lpp > 0 ? options->lpp / 40 : bt_round_step((fore - aft) / 60);
    const int parts = options->station_spacing > 0 ? 1 : 2;
    GArray *stations = g_array_new(false, false, sizeof(double));
    g_array_append_val(stations, aft);
    const double first = floor(aft / spacing) * parts;
    for (int k = 1; k < 8 * BT_MAX_STATIONS && (first + k) * spacing / parts < fore - 0.2 * spacing;
         k++) {
        const double x = round_off_noise((first + k) * spacing / parts, (fore - aft) / 1000);
        if (x > aft + 0.2 * spacing &&
            (k % parts == 0 || MIN(x - aft, fore - x) < 0.15 * (fore - aft)))
            g_array_append_val(stations, x);
    }
    return g_array_append_val(stations, fore);
}

/* Ends each waterline at the least and the greatest x of the mesh at its height. */
static void add_endings(BtReading *reading, const GArray *corners, const Corner *low,
                        const Corner *high)
{
    for (size_t j = 0; j < bt_hull_n_waterlines(reading->hull); j++) {
        BtLine line = *bt_hull_line(reading->hull, j);
        double x[2] = {INFINITY, -INFINITY};
        Corner ends[2];
        for (size_t k = 0; k < corners->len; k += 3)
            if (cut_facet(&g_array_index(corners, Corner, k), Z, line.level,
                          line.level > low->at[Z] ? 1 : -1, ends)) {
                x[BT_AFT] = MIN(x[BT_AFT], MIN(ends[0].at[X], ends[1].at[X]));
                x[BT_FORE] = MAX(x[BT_FORE], MAX(ends[0].at[X], ends[1].at[X]));
            }
        const bool bow_first = reading->options.bow_first;
        for (size_t side = 0; side < 2 && x[BT_AFT] < x[BT_FORE]; side++) {
            const double at = round_off_noise(bow_first ? high->at[X] - x[side] : x[side],
                                              high->at[X] - low->at[X]);
            line.endings[side != bow_first] = (BtEnding){true, false, at, at, at};
        }
        bt_hull_update_line(reading->hull, &line, NULL);
    }
}

bool bt_stl_read(BtReading *reading, GBytes *bytes, GError **error)
{
    g_autoptr(GArray) corners = g_array_new(false, false, sizeof(Corner));
    bool ok;
    if (is_binary(bytes))
        ok = read_binary(g_bytes_get_data(bytes, NULL), corners, error);
    else
        ok = read_text(bytes, corners, error);
    if (!ok)
        return false;
    Corner low, high;
    find_bounds(corners, &low, &high);
    if (!(MIN(high.at[X] - low.at[X], MIN(high.at[Y] - low.at[Y], high.at[Z] - low.at[Z])) > 1e-9))
        return bt_fail(error, BT_ERROR_FORMAT, "the mesh is flat");
    orient(reading, corners);
    find_bounds(corners, &low, &high);
    g_string_append_printf(reading->layout, "a mesh of %u facets in %s", corners->len / 3,
                           bt_unit_symbol(bt_unit_or(reading->options.units, BT_UNIT_M)));
    g_autoptr(GArray) stations = choose_stations(&reading->options, low.at[X], high.at[X]);
    if (!bt_reading_check_counts(stations->len, 0, 0, error))
        return false;
    g_autoptr(GArray) outlines = bt_outlines_new();
    for (size_t i = 0; i < stations->len; i++) {
        BtOutline *outline = bt_outlines_add(outlines, g_array_index(stations, double, i));
        cut_mesh(corners, outline->x > low.at[X] ? 1 : -1, outline);
    }
    if (!bt_outlines_build(reading, outlines, true, error))
        return false;
    if (bt_hull_n_bodies(reading->hull) > 1 && low.at[Y] * high.at[Y] > 0)
        bt_note(reading->import->notes,
                "the mesh is clear of the centreline, y = 0, and was read as one hull of a pair");
    add_endings(reading, corners, &low, &high);
    return true;
}
