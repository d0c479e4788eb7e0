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
    ck_assert_uint_eq(inflections(now, KEEL, BT_AXIS_Z), 0);
    assert_no_unfair_place(now);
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

START_TEST(a_bowed_stem_has_no_hollow)
{
    g_auto(Boat) boat = dinghy();
    double x[2];
    bt_shape_endings(boat.surface, 0.5, x);
    g_auto(Boat) now =
        pulled(boat, (BtGrip){BT_GRIP_PROFILE, .at = {x[BT_FORE], 0, 0.5}}, (BtXYZ){0.04});
    const double foot = bt_hull_cell(now.hull, FOOT, KEEL)->at.z;
    g_autoptr(GArray) comb = bt_profile_comb(now.surface, 5, 160);
    double turn = 0;
    for (size_t k = 1; k < comb->len; k++) {
        const BtCombPoint *p = &g_array_index(comb, BtCombPoint, k);
        if (p[-1].v > foot + 0.01)
            g_printerr("%.3f %.3f %.2f\n", p->u, p->v, p->curvature),
                turn += p->curvature * hypot(p->u - p[-1].u, p->v - p[-1].v);
    }
    ck_assert_double_gt(turn, 0.2);
}
END_TEST

START_TEST(the_suggested_tolerance_removes_a_dent)
{
    g_auto(Boat) boat = dinghy();
    g_autoptr(BtOutcome) fair = bt_outcome_new(boat.hull, &(BtFairOptions){0}, NULL, false, NULL);
    ck_assert_double_eq(bt_outcome_suggested_tolerance(fair), 0);
    g_auto(Boat) dented = pulled(boat, grip_on_cell(boat, 5, SHEER), (BtXYZ){0, -0.004});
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
                      a_bowed_stem_has_no_hollow, the_suggested_tolerance_removes_a_dent, NULL});
}
