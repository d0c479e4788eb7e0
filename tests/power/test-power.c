#include "core/import/chart-file.h"
#include "core/power/powering.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

/* The worked examples of the two papers. */
static const BtForm SHIP_1982 = {205,
                                 32,
                                 10,
                                 0,
                                 37500,
                                 -0.75,
                                 0.98,
                                 0.75,
                                 0,
                                 0,
                                 20,
                                 4,
                                 16,
                                 50,
                                 1.5,
                                 10,
                                 1025,
                                 BT_SEA_VISCOSITY,
                                 BT_SINGLE_SCREW};
static const BtForm SHIP_1984 = {50,           12,  3.2, 0.2, 900,  -4.5,
                                 0.78,         0.8, 0,   25,  0,    0,
                                 10,           50,  3,   0,   1025, BT_SEA_VISCOSITY,
                                 BT_TWIN_SCREW};

static BtPower *power_at(const BtPowering *powering, double knots)
{
    g_autoptr(GError) error = NULL;
    BtPower *power = bt_power_new(powering, &(double){knots * BT_KNOT}, 1, &error);
    assert_no_error(error);
    return power;
}

START_TEST(the_example_of_1982)
{
    g_autoptr(BtPower) power =
        power_at(&(BtPowering){SHIP_1982, BT_HOLTROP_1982, .propeller = {8, 1.0367, 0, 4},
                               .shaft_depth = 5.8},
                 25);
    const BtPowerRow *row = &power->design;
    const BtResistance *r = &row->resistance;
    const double pairs[][2] = {{r->froude, 0.2868},
                               {r->form_factor, 1.156},
                               {r->wetted_area, 7381.45},
                               {r->friction, 869.63e3},
                               {r->appendages, 8.83e3},
                               {r->wave, 557.11e3},
                               {r->correlation, 221.98e3},
                               {r->total, 1793.26e3},
                               {row->effective_power, 23063e3},
                               {row->wake.w, 0.2584},
                               {row->wake.t, 0.1747},
                               {row->thrust, 2172.75e3},
                               {power->keller_area, 0.7393},
                               {row->rotative_efficiency, 0.9931},
                               {row->open_water.kt, 0.18802},
                               {row->rate, 1.6594}};
    for (size_t k = 0; k < G_N_ELEMENTS(pairs); k++)
        assert_close(pairs[k][0], pairs[k][1], 1e-3);
    ck_assert_double_eq_tol(r->bulb, 49, 1);
    /* The paper left the scale correction off its torque. */
    assert_close(row->open_water.efficiency, 0.6461, 0.012);
    assert_close(row->brake_power, 32621e3, 0.012);
}
END_TEST

START_TEST(the_example_of_1984)
{
    /* Knots; RW, RAPP, RTR and RT in kN; rpm; kW. */
    const double rows[][7] = {
        {25, 475, 21, 25, 662, 259.3, 12798}, {27, 512, 24, 16, 715, 275.7, 14856},
        {29, 539, 28, 2, 756, 291.1, 16785},  {31, 564, 31, 0, 807, 309.6, 19106},
        {33, 590, 35, 0, 864, 329.8, 21964},  {35, 618, 39, 0, 925, 351.4, 25318}};
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++) {
        g_autoptr(BtPower) power = power_at(
            &(BtPowering){SHIP_1984, .propeller = {3.231, 1.136, 0.763, 5}, .shaft_depth = 3.65},
            rows[k][0]);
        const BtResistance *r = &power->design.resistance;
        const double forces[] = {r->wave, r->appendages, r->transom, r->total};
        for (size_t f = 0; f < G_N_ELEMENTS(forces); f++)
            ck_assert_double_eq_tol(forces[f] / 1000, rows[k][1 + f], 1);
        ck_assert_double_eq_tol(60 * power->design.rate, rows[k][5], 0.2);
        assert_close(power->design.brake_power / 1000, rows[k][6], 2e-3);
    }
}
END_TEST

START_TEST(the_branches_that_no_example_reaches)
{
    const double speed = 25 * BT_KNOT,
                 waves[][2] = {{0.3, 22.35}, {0.4, 128.65}, {0.475, 283.23}, {0.55, 437.81}};
    assert_close(bt_holtrop_resistance(&SHIP_1982, true, speed).total, 1815.33e3, 1e-5);
    assert_close(bt_holtrop_wake(&SHIP_1982, true, speed, 8).w, 0.27519, 5e-5);
    assert_close(bt_holtrop_wake(&SHIP_1982, true, speed, 8).t, 0.19838, 5e-5);
    for (size_t k = 0; k < G_N_ELEMENTS(waves); k++)
        ck_assert_double_eq_tol(
            bt_holtrop_resistance(&SHIP_1984, true, waves[k][0] * sqrt(9.81 * 50)).wave / 1000,
            waves[k][1], 0.01);
}
END_TEST

START_TEST(the_b_series_check_values)
{
    const double rows[][7] = {{4, 0.70, 1.0, 0.0, 0.454739, 0.0675384, 0},
                              {4, 0.70, 1.0, 0.5, 0.271033, 0.0434326, 0.49659},
                              {4, 0.70, 1.0, 0.8, 0.129733, 0.0239733, 0.68902},
                              {3, 0.50, 0.8, 0.4, 0.195852, 0.0255236, 0.48850},
                              {4, 0.55, 0.6, 0.3, 0.154661, 0.0169432, 0.43584},
                              {5, 0.75, 1.2, 0.9, 0.195300, 0.0401840, 0.69616},
                              {2, 0.30, 0.5, 0.2, 0.121742, 0.0104954, 0.36923},
                              {7, 1.05, 1.4, 1.2, 0.150782, 0.0391605, 0.73536}};
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++) {
        const BtOpenWater point =
            bt_open_water(&(BtPropeller){0, rows[k][2], rows[k][1], rows[k][0]}, rows[k][3]);
        ck_assert_double_eq_tol(point.kt, rows[k][4], 1e-6);
        ck_assert_double_eq_tol(point.kq, rows[k][5], 1e-7);
        ck_assert_double_eq_tol(point.efficiency, rows[k][6], 1e-5);
    }
    ck_assert_double_eq_tol(bt_zero_thrust(&(BtPropeller){0, 1, 0.7, 4}), 1.0618, 1e-5);
}
END_TEST

START_TEST(the_chosen_propeller_is_the_best)
{
    BtPowering powering = {SHIP_1982, BT_HOLTROP_1982, .propeller = {8}};
    g_autoptr(BtPower) best = power_at(&powering, 22);
    for (int side = -1; side <= 1; side += 2) {
        powering.propeller.pitch_ratio = best->propeller.pitch_ratio + 0.03 * side;
        g_autoptr(BtPower) other = power_at(&powering, 22);
        ck_assert_double_lt(other->design.open_water.efficiency,
                            best->design.open_water.efficiency);
    }
    g_autoptr(BtPower) geared = power_at(&(BtPowering){SHIP_1982, BT_HOLTROP_1982, .rate = 2}, 22);
    assert_close(geared->design.rate, 2, 1e-4);
}
END_TEST

START_TEST(an_engine_gives_the_speed_that_needs_it)
{
    BtPowering powering = {SHIP_1982, .propeller = {8, 1, 0.75, 4}, .margin = 0.15};
    g_autoptr(BtPower) needed = power_at(&powering, 21.3);
    powering.engine = needed->design.brake_power;
    g_autoptr(BtPower) reached = power_at(&powering, 25);
    assert_close(reached->engine_speed, 21.3 * BT_KNOT, 1e-5);
}
END_TEST

START_TEST(a_residuary_chart_adds_the_ittc_line)
{
    g_autoptr(BtChart) chart =
        bt_chart_new(&(BtChartLabels){"test", "", 1, {"Fn"}, "1000 CR"},
                     (BtChartPoint[]){{{0.1}, 0.5}, {{0.2}, 1}, {{0.3}, 1.5}}, 3, NULL);
    BtForm form = SHIP_1982;
    form.wetted_area = 7000;
    form.appendage_area = 0;
    const double speed = 0.25 * sqrt(9.81 * 205),
                 cf = 0.075 / pow(log10(speed * 205 / BT_SEA_VISCOSITY) - 2, 2);
    g_autoptr(BtPower) power =
        power_at(&(BtPowering){form, BT_RESIDUARY_CHART, chart, 0.0002}, speed / BT_KNOT);
    assert_close(power->design.resistance.total,
                 0.5 * 1025 * 7000 * speed * speed * (cf + 0.00125 + 0.0002), 1e-9);
}
END_TEST

START_TEST(a_parameter_out_of_range_is_named)
{
    BtForm form = SHIP_1982;
    form.beam = 64;
    form.volume *= 2;
    g_autoptr(BtPower) power = power_at(&(BtPowering){form, .propeller = {8}}, 20);
    ck_assert_uint_gt(power->warnings->len, 0);
    ck_assert_ptr_nonnull(strstr(power->warnings->pdata[0], "L/B"));
    form.volume *= 1.7;
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_form_check(&form, true, &error));
    assert_error_says(error, "CP");
}
END_TEST

START_TEST(particulars_are_measured_from_the_hull)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 21, 6.25, 11);
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(BtHydro) hydro = bt_hydro_new(hull, surface);
    const BtForm form = bt_form_of(hydro, (BtCondition){6.25});
    assert_close(bt_form_cb(&form), 4.0 / 9, 1e-7);
    ck_assert_double_eq_tol(form.lcb, 0, 1e-7);
    ck_assert_double_eq(form.bulb_area + form.transom_area, 0);
}
END_TEST

START_TEST(a_chart_of_resistance_follows_speed_and_bounds_the_usual_speeds)
{
    const BtChartPoint points[] = {{{0.2}, 1}, {{0.25}, 1.2}, {{0.3}, 1.5}};
    g_autoptr(BtChart) wake =
        bt_chart_new(&(BtChartLabels){"wake", "", 1, {"CB"}, "w"}, points, 3, NULL);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(
        bt_power_new(&(BtPowering){SHIP_1982, BT_RESIDUARY_CHART, wake}, &(double){10}, 1, &error));
    assert_error_says(error, "no axis of Fn");
    g_autoptr(BtChart) chart =
        bt_chart_new(&(BtChartLabels){"test", "", 1, {"Fn"}, "1000 CR"}, points, 3, NULL);
    g_autoptr(GArray) knots = bt_usual_knots(&(BtPowering){SHIP_1982, BT_RESIDUARY_CHART, chart});
    const double unit = sqrt(9.81 * 205) / BT_KNOT;
    ck_assert_uint_ge(knots->len, 3);
    ck_assert_double_ge(g_array_index(knots, double, 0), 0.2 * unit);
    ck_assert_double_le(g_array_index(knots, double, knots->len - 1), 0.3 * unit);
}
END_TEST

START_TEST(a_full_ship_driven_hard_is_warned_of)
{
    BtForm form = SHIP_1982;
    form.volume = 0.70 * form.cm * form.lwl * form.beam * form.draft;
    const double unit = sqrt(9.81 * 205);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    bt_holtrop_warn(&form, true, 0.3 * unit, warnings);
    ck_assert_uint_eq(warnings->len, 0);
    bt_holtrop_warn(&form, true, 0.4 * unit, warnings);
    ck_assert_uint_eq(warnings->len, 1);
    ck_assert_ptr_nonnull(strstr(warnings->pdata[0], "Froude"));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "power", (const TTest *[]){
                     the_example_of_1982, the_example_of_1984, the_branches_that_no_example_reaches,
                     the_b_series_check_values, the_chosen_propeller_is_the_best,
                     an_engine_gives_the_speed_that_needs_it, a_residuary_chart_adds_the_ittc_line,
                     a_parameter_out_of_range_is_named, particulars_are_measured_from_the_hull,
                     a_chart_of_resistance_follows_speed_and_bounds_the_usual_speeds,
                     a_full_ship_driven_hard_is_warned_of, NULL});
}
