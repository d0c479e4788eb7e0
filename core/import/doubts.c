#include "core/import/doubts.h"

#include "core/base/number.h"
#include "core/hull/size.h"
#include "core/hull/track.h"
#include "core/import/cells/workbook.h"
#include "core/surface/section.h"

/* The greatest half-breadth of the section that lies this share of the length from the stern. */
static double widest_at(const BtSurface *surface, double share)
{
    const BtBounds b = bt_surface_bounds(surface);
    g_autoptr(BtSection) section = bt_section_new(surface, b.x_min + share * (b.x_max - b.x_min));
    double widest = 0;
    for (size_t k = 0; k < section->segments->len; k++)
        widest = fmax(widest, bt_segment_point(bt_segment(section, k), 1).y);
    return widest;
}

/* Whether the forward end is much blunter than the after end, which is true of almost no vessel. */
static bool is_back_to_front(const BtSurface *surface)
{
    const double least = 0.1 * bt_surface_bounds(surface).y_max;
    const bool transom_forward =
        widest_at(surface, 0.9999) > 4 * widest_at(surface, 0.0001) + 2 * least;
    return transom_forward || widest_at(surface, 0.99) > 2 * widest_at(surface, 0.01) + least;
}

/* Whether the lower halves of the sections are, in sum, much wider than the upper halves; or are
 * wider on nearly every section, which is not so even of a hull with tumblehome. */
static bool is_upside_down(const BtSurface *surface)
{
    const BtBounds b = bt_surface_bounds(surface);
    double low = 0, high = 0;
    int narrowing = 0;
    for (int k = 1; k < 20; k++) {
        const double x = b.x_min + (b.x_max - b.x_min) * k / 20;
        g_autoptr(BtSection) section = bt_section_new(surface, x);
        double widths[20];
        size_t n = 0;
        for (int j = 0; j < 20; j++) {
            widths[n] =
                bt_section_half_breadth(section, b.z_min + (b.z_max - b.z_min) * (j + 0.5) / 20);
            n += widths[n] > 0;
        }
        double own[2] = {0, 0};
        for (size_t j = 0; j < n / 2; j++) {
            own[0] += widths[j];
            own[1] += widths[n - 1 - j];
        }
        low += own[0];
        high += own[1];
        narrowing += own[0] > 1.02 * own[1];
    }
    return low > 1.4 * high || narrowing >= 17;
}

/* Whether the table stops one waterline short of the baseline, with nothing to close it below. */
static bool lacks_its_bottom(const BtHull *hull, const BtSurface *surface)
{
    if (bt_hull_n_waterlines(hull) < 2)
        return false;
    const double lowest = bt_hull_line(hull, 0)->level, next = bt_hull_line(hull, 1)->level;
    return lowest > 0.05 * (next - lowest) && lowest < 1.01 * (next - lowest) &&
           bt_surface_bounds(surface).z_min >= lowest;
}

static double side_of(BtYZ a, BtYZ b, BtYZ p)
{
    return (b.y - a.y) * (p.z - a.z) - (b.z - a.z) * (p.y - a.y);
}

/* Points that go by height cannot cross. A section of very many is not searched. */
static bool crosses_itself(const BtHull *hull, size_t station)
{
    size_t n;
    const BtPoint *p = bt_hull_points(hull, station, &n);
    /* Chords that only touch, but for rounding, do not count. */
    const double least = n > 0 ? -pow(1e-3 * p[n / 2].at.y, 4) : 0;
    for (size_t a = 1; n <= 500 && a < n; a++)
        for (size_t b = a + 2; p[a - 1].body == p[a].body && b < n; b++)
            if (p[b - 1].body == p[b].body &&
                side_of(p[a - 1].at, p[a].at, p[b - 1].at) *
                        side_of(p[a - 1].at, p[a].at, p[b].at) <
                    least &&
                side_of(p[b - 1].at, p[b].at, p[a - 1].at) *
                        side_of(p[b - 1].at, p[b].at, p[a].at) <
                    least)
                return true;
    return false;
}

static void note_crossings(GPtrArray *notes, const BtHull *hull)
{
    size_t count = 0, first = 0;
    for (size_t i = 0; i < bt_hull_n_stations(hull); i++)
        if (!bt_hull_goes_by_height(hull, i) && crosses_itself(hull, i))
            first = count++ == 0 ? i : first;
    g_autofree char *name = bt_station_name(bt_hull_station(hull, first));
    if (count > 0)
        bt_note(notes,
                "the section crosses itself on %zu of the stations, first on %s; its points may be "
                "out of order",
                count, name);
}

void bt_note_doubts(GPtrArray *notes, const BtHull *hull, const BtSurface *surface)
{
    if (bt_surface_bounds(surface).y_max > 2 * bt_typical_breadth(hull))
        bt_note(notes, "an offset is far wider than the rest, and was kept as typed; "
                       "checking the hull will name it");
    if (is_back_to_front(surface))
        bt_note(notes, "the hull is blunter forward than aft, and may be back to front; "
                       "--bow-first turns it round");
    if (is_upside_down(surface))
        bt_note(notes, "the hull is wider below than above, and may be upside down; --heights-down "
                       "turns it over");
    note_crossings(notes, hull);
    if (lacks_its_bottom(hull, surface))
        bt_note(notes,
                "nothing is given below z = %s m, so the hull is closed flat there; if it goes "
                "down to the baseline, add a waterline at 0",
                bt_number_brief(bt_hull_line(hull, 0)->level).text);
}
