#include "core/power/powering.h"

#include "core/base/error.h"
#include "core/base/language.h"
#include "core/base/number.h"
#include "core/math/solve.h"
#include "core/math/statistics.h"

#include <math.h>
#include <string.h>

/* Atmospheric pressure less the vapour pressure of sea water at 15 °C, in Pa. */
static const double AIR_LESS_VAPOUR = 99047;

/* An estimate in progress. */
typedef struct {
    const BtPowering *given;
    BtPropeller propeller; /* as chosen so far */
    double speed;          /* the design speed */
    bool extrapolated;     /* a chart was read outside its range */
    GError *error;         /* the first */
} Estimate;

const char *bt_resistance_title(BtResistanceMethod method)
{
    switch (method) {
    case BT_HOLTROP_1984:
        return _("Holtrop 1984");
    case BT_HOLTROP_1982:
        return _("Holtrop and Mennen 1982");
    default:
        return _("Chart with ITTC 1957 line");
    }
}

double bt_form_axis(const BtForm *form, double speed, const BtChart *chart, size_t axis)
{
    const double fn = speed / sqrt(BT_GRAVITY * form->lwl), cb = bt_form_cb(form);
    const struct {
        const char *name;
        double value;
    } known[] = {{"fn", fn},
                 {"fr", fn},
                 {"froude", fn},
                 {"knots", speed / BT_KNOT},
                 {"cb", cb},
                 {"cp", cb / form->cm},
                 {"m", form->lwl / cbrt(form->volume)},
                 {"lb", form->lwl / form->beam},
                 {"bt", form->beam / form->draft}};
    for (size_t k = 0; k < G_N_ELEMENTS(known); k++)
        if (bt_chart_find_axis(chart, known[k].name) == axis)
            return known[k].value;
    return NAN;
}

/* The chart's value for the ship at this speed. A failure is kept in estimate->error. */
static double read_chart(Estimate *estimate, const BtChart *chart, double speed)
{
    const BtChartLabels *labels = bt_chart_labels(chart);
    BtChartQuery query = {.method = BT_USUAL_METHOD, .extrapolate = estimate->given->extrapolate};
    g_autoptr(GError) error = NULL;
    for (size_t a = 0; a < labels->n_axes && !error; a++) {
        query.at[a] = bt_form_axis(&estimate->given->form, speed, chart, a);
        if (isnan(query.at[a]))
            bt_set_error(&error, BT_ERROR_INVALID,
                         "its axis '%s' is none of Fn, knots, M, CP, CB, B/T and L/B",
                         labels->axes[a]);
    }
    double value = NAN;
    bool outside = false;
    if ((error || !bt_chart_value(chart, &query, &value, &outside, &error)) && !estimate->error)
        g_propagate_prefixed_error(&estimate->error, g_steal_pointer(&error),
                                   _("the chart '%s' at %s knots: "), labels->name,
                                   bt_number_brief(speed / BT_KNOT).text);
    estimate->extrapolated |= outside;
    return value;
}

/* CR from the chart. A chart may hold CR or 1000 CR: a real CR never reaches 0.05, so a chart that
 * does is in thousandths. Guldhammer's chart is for B/T = 2.5, and is corrected to the ship's. */
static double residuary(Estimate *estimate, double speed)
{
    const BtChart *chart = estimate->given->residuary;
    const BtForm *form = &estimate->given->form;
    size_t n;
    const BtChartPoint *points = bt_chart_points(chart, &n);
    double most = 0;
    for (size_t k = 0; k < n; k++)
        most = MAX(most, points[k].value);
    const double beam_correction = strcmp(bt_chart_labels(chart)->name, BT_GULDHAMMER) == 0
                                       ? 0.16 * (form->beam / form->draft - 2.5)
                                       : 0;
    return (read_chart(estimate, chart, speed) + beam_correction) / (most > 0.05 ? 1000 : 1);
}

/* The static pressure at the propeller's centre, less the vapour pressure, in Pa. */
static double pressure_at_shaft(const Estimate *estimate)
{
    const BtForm *form = &estimate->given->form;
    const double usual = form->draft + form->trim / 2 - 0.525 * estimate->propeller.diameter;
    return AIR_LESS_VAPOUR +
           form->density * BT_GRAVITY *
               (estimate->given->shaft_depth > 0 ? estimate->given->shaft_depth : MAX(usual, 0));
}

/* The row at this speed, as far as the thrust that each screw must give. */
static BtPowerRow without_propeller(Estimate *estimate, double speed)
{
    const BtPowering *p = estimate->given;
    const bool of_1984 = p->method != BT_HOLTROP_1982;
    BtPowerRow row = {speed};
    if (p->method == BT_RESIDUARY_CHART)
        row.resistance =
            bt_chart_resistance(&p->form, speed, residuary(estimate, speed), p->allowance);
    else
        row.resistance = bt_holtrop_resistance(&p->form, of_1984, speed);
    row.resistance.total *= 1 + p->margin;
    row.effective_power = row.resistance.total * speed;
    if (!p->wake || !p->thrust)
        row.wake = bt_holtrop_wake(&p->form, of_1984, speed, estimate->propeller.diameter);
    if (p->wake)
        row.wake.w = read_chart(estimate, p->wake, speed);
    if (p->thrust)
        row.wake.t = read_chart(estimate, p->thrust, speed);
    row.hull_efficiency = (1 - row.wake.t) / (1 - row.wake.w);
    row.thrust =
        row.resistance.total / (1 - row.wake.t) / (p->form.screws == BT_TWIN_SCREW ? 2 : 1);
    return row;
}

/* Completes the row with the propeller's working point, its rate of turn and the powers. */
static BtPowerRow with_propeller(const Estimate *estimate, BtPowerRow row)
{
    const BtPowering *p = estimate->given;
    const BtPropeller *screw = &estimate->propeller;
    const double advance = row.speed * (1 - row.wake.w);
    double rate_factor = 1, power_factor = 1;
    if (p->method == BT_HOLTROP_1984)
        bt_cavitation_factors(screw, row.thrust, pressure_at_shaft(estimate), &rate_factor,
                              &power_factor);
    row.open_water =
        bt_working_point(screw, row.thrust / (p->form.density * pow(screw->diameter * advance, 2)));
    row.rotative_efficiency =
        bt_rotative_efficiency(&p->form, screw->area_ratio, screw->pitch_ratio);
    row.rate = rate_factor * advance / (row.open_water.j * screw->diameter);
    row.delivered_power =
        power_factor * row.effective_power /
        (row.rotative_efficiency * row.open_water.efficiency * row.hull_efficiency);
    row.brake_power = row.delivered_power / (p->transmission > 0 ? p->transmission : 0.99);
    return row;
}

/* A search for the pitch ratio, at one diameter. */
typedef struct {
    Estimate *estimate;
    BtPowerRow hull;
} Trial;

/* Sets the pitch ratio, and returns minus the brake power, so that the best pitch is a peak. */
static double negative_power(double pitch, void *data)
{
    Trial *trial = data;
    trial->estimate->propeller.pitch_ratio = pitch;
    return -with_propeller(trial->estimate, trial->hull).brake_power;
}

/* Sets the pitch ratio, and returns the relative error in the rate of turn. */
static double rate_error(double pitch, void *data)
{
    Trial *trial = data;
    trial->estimate->propeller.pitch_ratio = pitch;
    return with_propeller(trial->estimate, trial->hull).rate / trial->estimate->given->rate - 1;
}

/* Sets the diameter, and chooses the area and pitch ratios that were not given. Returns a merit for
 * choosing the diameter: minus the brake power, or a far lower number if the rate of turn cannot be
 * met. */
static double fit_propeller(double diameter, void *data)
{
    Estimate *estimate = data;
    const BtPowering *p = estimate->given;
    estimate->propeller.diameter = diameter;
    Trial trial = {estimate, without_propeller(estimate, estimate->speed)};
    const double keller =
        bt_keller_area(&estimate->propeller, trial.hull.thrust, pressure_at_shaft(estimate),
                       p->form.screws == BT_TWIN_SCREW);
    estimate->propeller.area_ratio = p->propeller.area_ratio > 0
                                         ? p->propeller.area_ratio
                                         : CLAMP(keller, BT_LEAST_AREA, BT_MOST_AREA);
    double pitch = p->propeller.pitch_ratio;
    if (pitch == 0 && p->rate > 0)
        pitch = bt_find_root(rate_error, &trial, BT_LEAST_PITCH, BT_MOST_PITCH, 1e-9);
    else if (pitch == 0)
        pitch = bt_find_peak(negative_power, &trial, BT_LEAST_PITCH, BT_MOST_PITCH, 1e-6);
    if (isnan(pitch))
        pitch = rate_error(1, &trial) > 0 ? BT_MOST_PITCH : BT_LEAST_PITCH;
    const double miss = p->rate > 0 ? fabs(rate_error(pitch, &trial)) : 0;
    if (miss > 1e-6)
        return -1e15 * (1 + miss);
    return negative_power(pitch, &trial);
}

G_GNUC_PRINTF(2, 3) static void warn(BtPower *power, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(power->warnings, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

/* Settles the propeller and the design row, and warns of what is doubtful in them. */
static void choose_propeller(Estimate *estimate, BtPower *power)
{
    const BtPowering *p = estimate->given;
    const double aft = p->form.draft + p->form.trim / 2;
    const BtShownUnit unit = bt_power_units(p->notation)->length;
    double diameter = p->propeller.diameter;
    if (diameter == 0 && p->rate > 0) {
        diameter = bt_find_peak(fit_propeller, estimate, 0.05 * aft, 1.2 * aft, 1e-8 * aft);
    } else if (diameter == 0) {
        diameter = 0.7 * aft;
        warn(power, _("no diameter was given, so 0.7 of the draft aft is used: %s %s"),
             bt_number_fixed(diameter / unit.size, 2).text, unit.symbol);
    }
    fit_propeller(diameter, estimate);
    power->propeller = estimate->propeller;
    power->design = with_propeller(estimate, without_propeller(estimate, estimate->speed));
    power->keller_area =
        bt_keller_area(&estimate->propeller, power->design.thrust, pressure_at_shaft(estimate),
                       p->form.screws == BT_TWIN_SCREW);
    if (p->rate > 0 && fabs(power->design.rate / p->rate - 1) > 1e-3)
        warn(power, _("the rate of turn cannot be met within the series: it is %s rpm"),
             bt_number_fixed(60 * power->design.rate, 1).text);
    if (diameter > aft)
        warn(power, _("the diameter, %s %s, is more than the draft aft"),
             bt_number_fixed(diameter / unit.size, 2).text, unit.symbol);
    if (power->keller_area > estimate->propeller.area_ratio * (1 + 1e-9))
        warn(power, _("the area ratio is less than Keller's %s, so the propeller will cavitate"),
             bt_number_fixed(power->keller_area, 2).text);
    const BtPropeller *screw = &estimate->propeller;
    if (screw->pitch_ratio < BT_LEAST_PITCH + 1e-4 || screw->pitch_ratio > BT_MOST_PITCH - 1e-4)
        warn(power, _("the pitch ratio is at or past the series' limits of 0.5 and 1.4"));
    if (screw->area_ratio < BT_LEAST_AREA || screw->area_ratio > BT_MOST_AREA)
        warn(power, _("the area ratio is outside the series' range of 0.3 to 1.05"));
}

static double spare_power(double speed, void *data)
{
    Estimate *estimate = data;
    return estimate->given->engine -
           with_propeller(estimate, without_propeller(estimate, speed)).brake_power;
}

/* Finds the lowest speed that needs all the engine's power, by stepping up from Fn = 0.02 to
 * 1.2. */
static void find_engine_speed(Estimate estimate, BtPower *power)
{
    const double step = 0.005 * sqrt(BT_GRAVITY * estimate.given->form.lwl);
    double last = NAN;
    for (int k = 4; k <= 240 && isnan(power->engine_speed); k++) {
        const double spare = spare_power(k * step, &estimate);
        if (last > 0 && spare <= 0)
            power->engine_speed =
                bt_find_root(spare_power, &estimate, (k - 1) * step, k * step, 1e-9);
        last = spare;
    }
    g_clear_error(&estimate.error);
    if (isnan(power->engine_speed))
        warn(power, _("the speed that the engine reaches is outside the method's range"));
}

static bool depends_on_speed(const BtChart *chart, const BtForm *form)
{
    for (size_t a = 0; a < bt_chart_labels(chart)->n_axes; a++)
        if (bt_form_axis(form, 1, chart, a) != bt_form_axis(form, 2, chart, a))
            return true;
    return false;
}

static bool check_inputs(const BtPowering *p, const double *speeds, size_t n, GError **error)
{
    const double blades = p->propeller.blades, unit = sqrt(BT_GRAVITY * p->form.lwl);
    if (!bt_form_check(&p->form, p->method != BT_RESIDUARY_CHART || !p->wake || !p->thrust, error))
        return false;
    if (p->method == BT_RESIDUARY_CHART && !depends_on_speed(p->residuary, &p->form))
        return bt_fail(error, BT_ERROR_INVALID,
                       "the chart '%s' has no axis of Fn or knots, so it is not one of resistance",
                       bt_chart_labels(p->residuary)->name);
    for (size_t k = 0; k <= n; k++) {
        const double speed = k < n ? speeds[k] : p->design_speed;
        if ((k < n || speed != 0) &&
            !(speed * p->form.lwl / p->form.viscosity > 1e4 && speed < 5 * unit))
            return bt_fail(error, BT_ERROR_INVALID, "no method holds at a speed of %s knots",
                           bt_number_brief(speed / BT_KNOT).text);
    }
    if (blades != 0 &&
        (blades != round(blades) || blades < BT_LEAST_BLADES || blades > BT_MOST_BLADES))
        return bt_fail(error, BT_ERROR_INVALID, "the number of blades must be from %d to %d",
                       BT_LEAST_BLADES, BT_MOST_BLADES);
    if (!(p->transmission >= 0 && p->transmission <= 1 && p->margin > -1))
        return bt_fail(
            error, BT_ERROR_INVALID,
            "the transmission's efficiency must be from 0 to 1, and the margin above -100 %%");
    return n > 0 || bt_fail(error, BT_ERROR_INVALID, "at least one speed is needed");
}

BtPower *bt_power_new(const BtPowering *powering, const double *speeds, size_t n, GError **error)
{
    if (!check_inputs(powering, speeds, n, error))
        return NULL;
    g_autoptr(BtPower) power = g_new(BtPower, 1);
    *power = (BtPower){g_array_new(false, false, sizeof(BtPowerRow)), .engine_speed = NAN,
                       .warnings = g_ptr_array_new_with_free_func(g_free)};
    if (powering->form.multihull)
        g_ptr_array_add(power->warnings,
                        g_strdup(_("this vessel floats on several hulls, so the "
                                   "results hold only if the charts were made for it")));
    double highest = 0;
    for (size_t k = 0; k < n; k++)
        highest = MAX(highest, speeds[k]);
    Estimate estimate = {powering, powering->propeller,
                         powering->design_speed > 0 ? powering->design_speed : highest};
    if (!(estimate.propeller.blades > 0))
        estimate.propeller.blades = 4;
    choose_propeller(&estimate, power);
    for (size_t k = 0; k < n && !estimate.error; k++) {
        const BtPowerRow row = with_propeller(&estimate, without_propeller(&estimate, speeds[k]));
        g_array_append_val(power->rows, row);
        if (!(row.brake_power > 0 && isfinite(row.brake_power)) && !estimate.error)
            bt_set_error(&estimate.error, BT_ERROR_INVALID,
                         "the method gives no power at %s knots, where w is %s and t is %s",
                         bt_number_brief(speeds[k] / BT_KNOT).text,
                         bt_number_brief(row.wake.w).text, bt_number_brief(row.wake.t).text);
    }
    if (estimate.error) {
        g_propagate_error(error, estimate.error);
        return NULL;
    }
    if (powering->engine > 0)
        find_engine_speed(estimate, power);
    if (powering->method != BT_RESIDUARY_CHART)
        bt_holtrop_warn(&powering->form, powering->method == BT_HOLTROP_1984,
                        fmax(highest, power->engine_speed), power->warnings);
    if (estimate.extrapolated)
        warn(power, _("a chart was extrapolated beyond its range"));
    return g_steal_pointer(&power);
}

BtPower *bt_power_at_knots(const BtPowering *powering, const GArray *knots, GError **error)
{
    g_autoptr(GArray) speeds = knots ? g_array_copy((GArray *)knots) : bt_usual_knots(powering);
    for (size_t k = 0; k < speeds->len; k++)
        g_array_index(speeds, double, k) *= BT_KNOT;
    return bt_power_new(powering, (const double *)speeds->data, speeds->len, error);
}

void bt_power_free(BtPower *power)
{
    if (!power)
        return;
    g_array_unref(power->rows);
    g_ptr_array_unref(power->warnings);
    g_free(power);
}

/* Removes the speeds that are outside the residuary chart. If all are, they all stay, so that the
 * estimate fails with the chart's range in its message. */
static void keep_within_chart(const BtPowering *powering, GArray *knots)
{
    double *all = (double *)knots->data;
    guint n = 0;
    for (size_t k = 0; k < knots->len; k++) {
        Estimate estimate = {powering};
        read_chart(&estimate, powering->residuary, all[k] * BT_KNOT);
        if (!estimate.error)
            all[n++] = all[k];
        g_clear_error(&estimate.error);
    }
    if (n > 0)
        g_array_set_size(knots, n);
}

GArray *bt_usual_knots(const BtPowering *powering)
{
    const BtForm *form = &powering->form;
    /* The top Froude number is lower for a fuller ship. */
    const double froude = CLAMP(0.6 * (1.1 - bt_form_cb(form)), 0.15, 0.35),
                 top = froude * sqrt(BT_GRAVITY * form->lwl) / BT_KNOT;
    const double step = bt_round_step(fmax(top / 24, 1e-3)), first = ceil(0.5 * top / step);
    GArray *knots = g_array_new(false, false, sizeof(double));
    for (int k = 0; k == 0 || (k < 20 && (first + k) * step <= top); k++)
        g_array_append_vals(knots, &(double){round((first + k) * step * 1e6) / 1e6}, 1);
    if (powering->method == BT_RESIDUARY_CHART)
        keep_within_chart(powering, knots);
    return knots;
}
