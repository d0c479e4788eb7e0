/* The first drags that a designer makes on a new chine boat. */
#include "core/edit/pull.h"
#include "core/fair/outcome.h"
#include "core/lines/shape.h"
#include "core/start/start.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

enum { KEEL, CHINE, SHEER };

/* The stations at the foot and the head of the stem. */
enum { FOOT = 10, HEAD = 11 };

typedef struct {
    BtHull *hull;
    BtSurface *surface;
} Boat;

static void boat_clear(Boat *boat)
{
    bt_surface_free(boat->surface);
    bt_hull_free(boat->hull);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Boat, boat_clear)

static Boat dinghy(void)
{
    BtHull *hull = bt_start_hull(&(BtStart){BT_START_CHINE_BOAT, .length = 5}, NULL);
    return (Boat){hull, test_surface(hull)};
}

/* With the usual reach, once the pull has settled. */
static Boat pulled(Boat boat, BtGrip grip, BtXYZ by)
{
    g_autoptr(BtPull) pull = bt_pull_new(boat.hull, boat.surface, &grip, NULL, NULL);
    bt_pull_set_reach(pull, bt_usual_reach(bt_reach_kind(grip.kind)));
    for (int round = 0;; round++) {
        Boat now = {bt_pull_hull(pull, by, 1e-4, NULL)};
        now.surface = test_surface(now.hull);
        if (!bt_pull_adjust(pull, now.surface) || round == 3)
            return now;
        boat_clear(&now);
    }
}

static BtYZ line_at(Boat boat, size_t line, double x)
{
    return bt_surface_curve_point(
        boat.surface, bt_surface_curve(boat.surface, bt_hull_line(boat.hull, line)->id), x);
}

static BtGrip grip_on_line(Boat boat, size_t line, double x)
{
    const BtYZ at = line_at(boat, line, x);
    return (BtGrip){BT_GRIP_NAMED, .line = bt_hull_line(boat.hull, line)->id, .at = {x, at.y, at.z},
                    .direction = {0, 1}};
}

static BtGrip grip_on_cell(Boat boat, size_t station, size_t line)
{
    BtHandleState state;
    ck_assert(
        bt_handle_find(boat.hull, (BtHandle){bt_hull_cell(boat.hull, station, line)->id}, &state));
    return bt_grip_on_handle(&state);
}

static size_t inflections(Boat boat, size_t line, BtAxis axis)
{
    return bt_track_fairness(boat.hull, boat.surface,
                             (BtTrack){bt_hull_line(boat.hull, line)->id, axis})
        .inflections;
}

/* How far the keel is below a chord half a metre long. */
static double sag(Boat boat, double x)
{
    return (line_at(boat, KEEL, x - 0.25).z + line_at(boat, KEEL, x + 0.25).z) / 2 -
           line_at(boat, KEEL, x).z;
}

static void assert_no_unfair_place(Boat boat)
{
    g_autoptr(GArray) places = bt_find_unfair_places(boat.hull, boat.surface);
    ck_assert_uint_eq(places->len, 0);
}

static void assert_joined(Boat boat)
{
    ck_assert_double_eq(bt_hull_cell(boat.hull, FOOT, KEEL)->at.z,
                        bt_hull_cell(boat.hull, FOOT, CHINE)->at.z);
}

START_TEST(the_stations_are_whole_or_half)
{
    g_auto(Boat) boat = dinghy();
    for (size_t i = 0; i < bt_hull_n_stations(boat.hull); i++)
        ck_assert_double_eq(fmod(bt_hull_station(boat.hull, i)->x, 0.25), 0);
    ck_assert_str_eq(bt_hull_station(boat.hull, FOOT)->name, "9.5");
}
END_TEST

START_TEST(the_forefoot_is_deepened_in_one_drag)
{
    g_auto(Boat) boat = dinghy();
    const BtGrip grip = grip_on_line(boat, KEEL, 4.4);
    g_auto(Boat) now = pulled(boat, grip, (BtXYZ){0, 0, -0.075});
    ck_assert_double_eq_tol(line_at(now, KEEL, 4.4).z, grip.at.z - 0.075, 1e-3);
    assert_joined(now);
    /* The profile bends one way from amidships to the foot, and more than it did. */
    for (int k = 0; k < 8; k++)
        ck_assert_double_gt(sag(now, 2.75 + 0.25 * k), k < 4 ? 0 : sag(boat, 2.75 + 0.25 * k));
    double x[2];
    bt_shape_endings(now.surface, bt_hull_cell(now.hull, FOOT, KEEL)->at.z, x);
    ck_assert_double_eq_tol(x[BT_FORE], 4.75, 2e-3);
    for (size_t line = KEEL; line <= CHINE; line++) {
        g_auto(Boat) nudged = pulled(boat, grip_on_cell(boat, FOOT, line), (BtXYZ){0, 0, -0.01});
        assert_joined(nudged);
    }
}
END_TEST

START_TEST(the_sheer_is_sprung_alone)
{
    g_auto(Boat) boat = dinghy();
    g_auto(Boat) now = pulled(boat, grip_on_line(boat, SHEER, 2.25), (BtXYZ){0, 0, -0.05});
    ck_assert_double_eq_tol(line_at(now, SHEER, 2.25).z, line_at(boat, SHEER, 2.25).z - 0.05, 1e-3);
    ck_assert_uint_eq(inflections(now, SHEER, BT_AXIS_Z), 0);
    for (size_t i = 0; i <= FOOT; i++)
        for (size_t line = KEEL; line <= CHINE; line++)
            ck_assert_double_eq(bt_hull_cell(now.hull, i, line)->at.z,
                                bt_hull_cell(boat.hull, i, line)->at.z);
}
END_TEST

START_TEST(each_end_of_the_stem_moves_along_the_ship)
{
    g_auto(Boat) boat = dinghy();
    const BtGrip head = grip_on_cell(boat, HEAD, SHEER), foot = grip_on_cell(boat, FOOT, KEEL);
    g_auto(Boat) shorter = pulled(boat, bt_grip_lengthwise(boat.hull, &head), (BtXYZ){-0.15});
    ck_assert_double_eq_tol(bt_surface_bounds(shorter.surface).x_max, 4.85, 1e-3);
    ck_assert_uint_eq(inflections(shorter, SHEER, BT_AXIS_Y), 0);
    assert_no_unfair_place(shorter);

    g_auto(Boat) upright = pulled(boat, bt_grip_lengthwise(boat.hull, &foot), (BtXYZ){0.1});
    ck_assert_double_eq_tol(bt_hull_station(upright.hull, FOOT)->x, 4.85, 1e-9);
    ck_assert_double_eq_tol(line_at(upright, SHEER, 4.7).y, line_at(boat, SHEER, 4.7).y, 1e-3);
    assert_no_unfair_place(upright);
}
END_TEST

static double stem_at(Boat boat, double z)
{
    double x[2];
    ck_assert(bt_shape_endings(boat.surface, z, x));
    return x[BT_FORE];
}

/* In radians from the vertical. */
static double rake_at(Boat boat, double z)
{
    return atan2(stem_at(boat, z + 1e-3) - stem_at(boat, z - 1e-3), 2e-3);
}

START_TEST(a_stem_bows_evenly_and_goes_with_its_head)
{
    g_auto(Boat) boat = dinghy();
    const double foot = bt_hull_cell(boat.hull, FOOT, KEEL)->at.z,
                 top = bt_hull_cell(boat.hull, HEAD, SHEER)->at.z;
    const double middle = (foot + top) / 2;
    g_auto(Boat) bowed = pulled(
        boat, (BtGrip){BT_GRIP_PROFILE, .at = {stem_at(boat, middle), 0, middle}}, (BtXYZ){0.04});
    for (int k = -3; k <= 3; k++) {
        const double s = k / 4.0, z = middle + s * (top - middle);
        ck_assert_double_eq_tol(stem_at(bowed, z) - stem_at(boat, z), 0.04 * (1 - s * s), 3e-3);
    }
    ck_assert_double_eq_tol(line_at(bowed, KEEL, 4.4).z, line_at(boat, KEEL, 4.4).z, 1e-3);

    /* The comb turns as far as the stem does between its quarter points. */
    g_autoptr(GArray) comb = bt_profile_comb(bowed.surface, 5, 160);
    const double quarter = (top - foot) / 4;
    double turn = 0;
    for (size_t k = 1; k < comb->len; k++) {
        const BtCombPoint *p = &g_array_index(comb, BtCombPoint, k);
        if (fabs(p->v - middle) < quarter)
            turn += p->curvature * hypot(p->u - p[-1].u, p->v - p[-1].v);
    }
    ck_assert_double_eq_tol(
        turn, rake_at(bowed, middle - quarter) - rake_at(bowed, middle + quarter), 0.02);

    const BtGrip head = grip_on_cell(bowed, HEAD, SHEER);
    g_auto(Boat) shorter = pulled(bowed, bt_grip_lengthwise(bowed.hull, &head), (BtXYZ){-0.06});
    ck_assert_double_eq_tol(stem_at(shorter, middle), stem_at(bowed, middle) - 0.03, 1e-3);
}
END_TEST

START_TEST(the_endings_on_a_keel_go_with_it)
{
    g_auto(Boat) yacht = {bt_start_hull(&(BtStart){BT_START_YACHT, .length = 10}, NULL)};
    yacht.surface = test_surface(yacht.hull);
    const BtLine *lowest = bt_hull_line(yacht.hull, 0);
    const size_t keel = bt_hull_n_waterlines(yacht.hull);
    const double x = lowest->endings[BT_FORE].x;
    g_auto(Boat) now = pulled(yacht, grip_on_line(yacht, keel, x), (BtXYZ){0, 0, -0.01});
    const double slope = (line_at(yacht, keel, x + 0.05).z - lowest->level) / 0.05;
    ck_assert_double_eq_tol(bt_hull_line(now.hull, 0)->endings[BT_FORE].x - x, 0.01 / slope,
                            0.002 / slope);
}
END_TEST

START_TEST(the_suggested_tolerance_removes_a_dent)
{
    g_auto(Boat) boat = dinghy();
    g_autoptr(BtOutcome) fair = bt_outcome_new(boat.hull, &(BtFairOptions){0}, NULL, false, NULL);
    ck_assert_double_eq(bt_outcome_suggested_tolerance(fair), 0);
    g_auto(Boat) dented = pulled(boat, grip_on_cell(boat, 5, SHEER), (BtXYZ){0, -0.02});
    g_autoptr(BtOutcome) tight =
        bt_outcome_new(dented.hull, &(BtFairOptions){1e-4}, NULL, false, NULL);
    ck_assert_uint_gt(tight->places[1]->len, 0);
    g_array_set_size(tight->suspects, 0);
    g_autoptr(BtOutcome) loose = bt_outcome_new(
        dented.hull, &(BtFairOptions){bt_outcome_suggested_tolerance(tight)}, NULL, false, NULL);
    ck_assert_uint_eq(loose->places[1]->len, 0);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "dinghy", (const TTest *[]){
                      the_stations_are_whole_or_half, the_forefoot_is_deepened_in_one_drag,
                      the_sheer_is_sprung_alone, each_end_of_the_stem_moves_along_the_ship,
                      a_stem_bows_evenly_and_goes_with_its_head, the_endings_on_a_keel_go_with_it,
                      the_suggested_tolerance_removes_a_dent, NULL});
}
