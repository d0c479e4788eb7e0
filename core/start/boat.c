/* Takes a boat's table from its form, and adjusts the form until the lofted surface has the beam
 * and the draft. */
#include "core/start/kinds-private.h"

#include "core/base/error.h"
#include "core/edit/edit.h"
#include "core/loft/loft.h"
#include "core/start/boat-form-private.h"
#include "core/start/table-private.h"

enum { MOST_ADJUSTMENTS = 8 };

/* As a share of the half-beam: what is narrower is on the centreline. */
static const double LEAST_BREADTH = 0.005;

/* Of a chine boat, as BtBoatForm has it. With more, the bottom is too narrow. */
static const double MOST_FLARE = 0.6;

/* The stations of a round-bilged boat. Only a canoe has the second. */
static const double NUMBERS[] = {0, 0.5, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9.5, 10};

static BtId add_named(BtHull *hull, const char *name, BtLineKind kind)
{
    return bt_hull_add_line(hull, &(BtLine){.name = name, .kind = kind}, NULL);
}

/* Adds the next point round a station. A catamaran's `at` is from the middle of its hull. */
static BtId add_point(BtHull *hull, const BtBoat *boat, BtId station, BtId line, BtYZ at)
{
    const BtStart *s = boat->start;
    BtPoint point = {.station = station, .line = line};
    if (s->kind == BT_START_CATAMARAN) {
        size_t index = 0, n = 0;
        bt_hull_find_station(hull, station, &index);
        bt_hull_points(hull, index, &n);
        point.body = 1;
        point.order = (double)n + 1;
        at.y += (s->beam - s->hull_beam) / 2;
    }
    point.at = point.original = point.datum =
        (BtYZ){bt_start_rounded(s, at.y), bt_start_rounded(s, at.z)};
    return bt_hull_add_point(hull, &point, NULL);
}

static BtYZ sheer_point(const BtBoat *boat, double u)
{
    const double z = bt_boat_sheer(boat, u);
    return (BtYZ){fmax(bt_boat_half_breadth(boat, u, z), 0), z};
}

/* The last station but one is where the chine meets the stem. False if no usual flare brings it
 * there. */
static bool fill_chine_boat(BtHull *hull, const BtBoat *unflared)
{
    const double end = 9.5, numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, end, 10};
    const double flare = bt_boat_closing_flare(unflared, end / 10);
    if (!(flare > 0 && flare < MOST_FLARE))
        return false;
    BtBoatForm form = *unflared->form;
    for (size_t k = 0; k < G_N_ELEMENTS(form.flare); k++)
        form.flare[k] = flare;
    const BtBoat *boat = &(BtBoat){&form, unflared->start, unflared->half_beam, unflared->lift};
    const BtId keel = add_named(hull, "Keel", BT_LINE_KEEL),
               chine = add_named(hull, "Chine", BT_LINE_CHINE),
               sheer = add_named(hull, "Sheer", BT_LINE_SHEER);
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        const double u = numbers[i] / 10;
        const BtId station = bt_start_add_station(hull, boat->start, numbers[i]);
        const BtYZ corner = bt_boat_chine(boat, u), top = sheer_point(boat, u);
        if (numbers[i] < end) {
            add_point(hull, boat, station, keel, (BtYZ){0, bt_boat_keel(boat, u)});
            add_point(hull, boat, station, chine, corner);
        } else if (numbers[i] == end) {
            add_point(hull, boat, station, keel, (BtYZ){0, corner.z});
            add_point(hull, boat, station, chine, (BtYZ){0, corner.z});
        }
        add_point(hull, boat, station, sheer, top);
    }
    return true;
}

/* Each line runs the whole length, to a narrow flat stem, at a share of each section's height. */
static void fill_catamaran(BtHull *hull, const BtBoat *boat)
{
    static const struct {
        const char *name;
        BtLineKind kind;
        double side, height;
    } LINES[] = {{"Inner sheer", BT_LINE_OTHER, -1, 1},
                 {"Inner side", BT_LINE_OTHER, -1, 0.5},
                 {"Inner bilge", BT_LINE_OTHER, -1, 0.2},
                 {"Inner floor", BT_LINE_OTHER, -1, 0.05},
                 {"Keel", BT_LINE_KEEL, 0, 0},
                 {"Outer floor", BT_LINE_OTHER, 1, 0.05},
                 {"Outer bilge", BT_LINE_OTHER, 1, 0.2},
                 {"Outer side", BT_LINE_OTHER, 1, 0.5},
                 {"Sheer", BT_LINE_SHEER, 1, 1}};
    for (size_t j = 0; j < G_N_ELEMENTS(LINES); j++)
        add_named(hull, LINES[j].name, LINES[j].kind);
    for (size_t i = 0; i < G_N_ELEMENTS(NUMBERS); i += i == 0 ? 2 : 1) {
        const double u = NUMBERS[i] / 10, keel = bt_boat_keel(boat, u),
                     top = bt_boat_sheer(boat, u);
        const BtId station = bt_start_add_station(hull, boat->start, NUMBERS[i]);
        for (size_t j = 0; j < G_N_ELEMENTS(LINES); j++) {
            const double z = keel + LINES[j].height * (top - keel);
            const double y = LINES[j].side * fmax(bt_boat_half_breadth(boat, u, z), 0);
            const BtId point =
                add_point(hull, boat, station, bt_hull_line(hull, j)->id, (BtYZ){y, z});
            /* The foot of the stem is sharp. */
            if (u == 1 && LINES[j].kind == BT_LINE_KEEL)
                bt_hull_mark_point(hull, point, BT_MARK_KNUCKLE, true, NULL);
        }
    }
}

static void add_waterline_points(BtHull *hull, const BtBoat *boat, BtId station, double u)
{
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        const double y = bt_boat_half_breadth(boat, u, line->level);
        if (y > LEAST_BREADTH * boat->half_beam)
            add_point(hull, boat, station, line->id, (BtYZ){y, line->level});
    }
}

static void add_stem(BtHull *hull, const BtBoat *boat, BtSide side)
{
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++) {
        const BtLine *line = bt_hull_line(hull, j);
        const double x = boat->start->length * bt_boat_ending(boat, side, line->level);
        if (!isnan(x))
            bt_hull_enter_ending(hull, line->id, side, bt_start_rounded(boat->start, x), NULL);
    }
}

static void fill_round_boat(BtHull *hull, const BtBoat *boat)
{
    static const double LEVELS[] = {0.35, 0.67, 1, 1.2, 1.55};
    const BtStartKind kind = boat->start->kind;
    for (size_t j = 0; j < G_N_ELEMENTS(LEVELS); j++)
        bt_start_add_waterline(hull, boat->start, LEVELS[j]);
    const BtId keel = add_named(hull, "Keel", BT_LINE_KEEL),
               sheer = add_named(hull, "Sheer", BT_LINE_SHEER);

    for (size_t i = 0; i < G_N_ELEMENTS(NUMBERS); i++) {
        if (NUMBERS[i] == 0.5 && kind != BT_START_CANOE)
            continue;
        const double u = NUMBERS[i] / 10;
        const BtId station = bt_start_add_station(hull, boat->start, NUMBERS[i]);
        const BtYZ top = sheer_point(boat, u);
        if (top.y > LEAST_BREADTH * boat->half_beam) {
            add_point(hull, boat, station, keel, (BtYZ){0, bt_boat_keel(boat, u)});
            add_waterline_points(hull, boat, station, u);
        }
        add_point(hull, boat, station, sheer, top);
    }
    if (kind == BT_START_CANOE)
        add_stem(hull, boat, BT_AFT);
    add_stem(hull, boat, BT_FORE);
}

BtHull *bt_start_boat(const BtStart *start, GError **error)
{
    const double half_beam =
        (start->kind == BT_START_CATAMARAN ? start->hull_beam : start->beam) / 2;
    BtBoat boat = {bt_boat_form(start->kind), start, half_beam, 0};
    for (int k = 0; k < MOST_ADJUSTMENTS; k++) {
        g_autoptr(BtHull) hull = bt_start_empty_hull(start);
        if (start->kind == BT_START_CATAMARAN)
            fill_catamaran(hull, &boat);
        else if (start->kind != BT_START_CHINE_BOAT)
            fill_round_boat(hull, &boat);
        else if (!fill_chine_boat(hull, &boat))
            break;
        bt_recognise(hull);
        g_autoptr(BtSurface) surface = bt_loft(hull, error);
        if (!surface)
            return NULL;
        const BtBounds bounds = bt_surface_bounds(surface);
        const double excess = bounds.y_max - start->beam / 2;
        if (bt_start_rounded(start, fmax(fabs(excess), fabs(bounds.z_min)) / 2) == 0)
            return g_steal_pointer(&hull);
        boat.half_beam *= half_beam / (half_beam + excess);
        boat.lift -= bounds.z_min;
    }
    bt_set_error(error, BT_ERROR_INVALID,
                 "this kind of boat cannot be made in those proportions; try a smaller draft");
    return NULL;
}
