#include "core/power/holtrop.h"

#include <math.h>

/* The papers' symbols that do not depend on speed. Among them: tf and ta, the drafts fore and aft;
 * lr, the length of the run; s, the wetted area; ie, the half angle of entrance; and hb, the height
 * of the bulb's centre. */
typedef struct {
    double l, b, t, tf, ta, cb, cp, lr, s, ie, hb;
    double c1, c2, c5, c15, lambda, m1;
} Terms;

/* c2: the reduction of the wave resistance by a bulb. */
static double bulb_factor(const BtForm *f, const Terms *k)
{
    const double c3 =
        0.56 * pow(f->bulb_area, 1.5) / (k->b * k->t * (0.31 * sqrt(f->bulb_area) + k->tf - k->hb));
    return exp(-1.89 * sqrt(c3));
}

static double c7_of(double b, double l)
{
    if (b / l < 0.11)
        return 0.229577 * pow(b / l, 0.33333);
    return b / l <= 0.25 ? b / l : 0.5 - 0.0625 * l / b;
}

static double c15_of(double l3_per_volume)
{
    if (l3_per_volume < 512)
        return -1.69385;
    return l3_per_volume < 1726.91 ? -1.69385 + (cbrt(l3_per_volume) - 8) / 2.36 : 0;
}

static Terms terms_of(const BtForm *f, bool of_1984)
{
    Terms k = {f->lwl,
               f->beam,
               f->draft,
               f->draft - f->trim / 2,
               f->draft + f->trim / 2,
               bt_form_cb(f),
               bt_form_cb(f) / f->cm};
    const double l = k.l, b = k.b, t = k.t, cp = k.cp, l3_per_volume = pow(l, 3) / f->volume;
    if (f->bulb_area != 0)
        k.hb = of_1984 ? MIN(f->bulb_height, 0.6 * k.tf) : f->bulb_height;
    k.lr = l * (1 - cp + 0.06 * cp * f->lcb / (4 * cp - 1));
    k.s = f->wetted_area > 0 ? f->wetted_area
                             : l * (2 * t + b) * sqrt(f->cm) *
                                       (0.453 + 0.4425 * k.cb - 0.2862 * f->cm - 0.003467 * b / t +
                                        0.3696 * f->cwp) +
                                   2.38 * f->bulb_area / k.cb;
    k.ie = f->entrance > 0
               ? f->entrance
               : 1 + 89 * exp(-pow(l / b, 0.80856) * pow(1 - f->cwp, 0.30484) *
                              pow(1 - cp - 0.0225 * f->lcb, 0.6367) * pow(k.lr / b, 0.34574) *
                              pow(100 / l3_per_volume, 0.16302));
    const double c7 = c7_of(b, l);
    const double c16 =
        cp < 0.8 ? cp * (8.07981 + cp * (-13.8673 + cp * 6.984388)) : 1.73014 - 0.7067 * cp;
    k.c1 = 2223105 * pow(c7, 3.78613) * pow(t / b, 1.07961) * pow(90 - k.ie, -1.37565);
    k.c2 = bulb_factor(f, &k);
    k.c5 = 1 - 0.8 * f->transom_area / (b * t * f->cm);
    k.c15 = c15_of(l3_per_volume);
    k.lambda = 1.446 * cp - 0.03 * MIN(l / b, 12);
    k.m1 = 0.0140407 * l / t - 1.75254 / cbrt(l3_per_volume) - 4.79323 * b / l - c16;
    return k;
}

/* 1 + k1, of the bare hull. */
static double form_factor(const BtForm *f, const Terms *k, bool of_1984)
{
    if (of_1984)
        return 0.93 + 0.487118 * (1 + 0.011 * f->stern) * pow(k->b / k->l, 1.06806) *
                          pow(k->t / k->l, 0.46106) * pow(k->l / k->lr, 0.121563) *
                          pow(pow(k->l, 3) / f->volume, 0.36486) * pow(1 - k->cp, -0.604247);
    const double t_per_l = k->t / k->l;
    const double c12 = t_per_l > 0.05 ? pow(t_per_l, 0.2228446)
                                      : 48.20 * pow(MAX(t_per_l - 0.02, 0), 2.078) + 0.479948;
    return (1 + 0.003 * f->stern) *
           (0.93 + c12 * pow(k->b / k->lr, 0.92497) * pow(0.95 - k->cp, -0.521448) *
                       pow(1 - k->cp + 0.0225 * f->lcb, 0.6906));
}

/* The wave resistance as a share of the ship's weight. c, m and m2 are the papers' c1, m1 and m2;
 * or in 1984 c1, m1 and m4, and at high speed c17, m3 and m4. */
static double wave_term(const Terms *k, double c, double m, double m2, double fn)
{
    return c * k->c2 * k->c5 * exp(m * pow(fn, -0.9) + m2 * cos(k->lambda / (fn * fn)));
}

/* The same by the 1984 paper, which has one formula up to Fn = 0.40 and another from 0.55, and a
 * straight line between. */
static double wave_of_1984(const BtForm *f, const Terms *k, double fn)
{
    const double slow = MIN(fn, 0.40), fast = MAX(fn, 0.55),
                 share = CLAMP((fn - 0.40) / 0.15, 0, 1);
    const double below =
        wave_term(k, k->c1, k->m1, 0.4 * k->c15 * exp(-0.034 * pow(slow, -3.29)), slow);
    if (share == 0)
        return below;
    const double c17 = 6919.3 * pow(f->cm, -1.3346) * pow(f->volume / pow(k->l, 3), 2.00977) *
                       pow(k->l / k->b - 2, 1.40692);
    const double m3 = -7.2035 * pow(k->b / k->l, 0.326869) * pow(k->t / k->b, 0.605375);
    return below +
           share *
               (wave_term(k, c17, m3, 0.4 * k->c15 * exp(-0.034 * pow(fast, -3.29)), fast) - below);
}

static double bulb_resistance(const BtForm *f, const Terms *k, double v)
{
    if (f->bulb_area == 0)
        return 0;
    const double emergence = 0.56 * sqrt(f->bulb_area) / (k->tf - 1.5 * k->hb);
    const double fni =
        v / sqrt(BT_GRAVITY * (k->tf - k->hb - 0.25 * sqrt(f->bulb_area)) + 0.15 * v * v);
    return 0.11 * exp(-3 / (emergence * emergence)) * pow(fni, 3) * pow(f->bulb_area, 1.5) *
           f->density * BT_GRAVITY / (1 + fni * fni);
}

double bt_friction_coefficient(double reynolds)
{
    return 0.075 / pow(log10(reynolds) - 2, 2);
}

/* The friction, the appendages' resistance and the correlation allowance, with a form factor of 1.
 * The examples in both papers count the appendages in the area that the allowance acts on. */
static BtResistance viscous_parts(const BtForm *f, double wetted_area, double v, double ca)
{
    const double pressure = f->density * v * v / 2,
                 cf = bt_friction_coefficient(v * f->lwl / f->viscosity);
    return (BtResistance){v / sqrt(BT_GRAVITY * f->lwl),
                          cf,
                          ca,
                          1,
                          wetted_area,
                          pressure * wetted_area * cf,
                          pressure * f->appendage_area * f->appendage_factor * cf,
                          .correlation = pressure * (wetted_area + f->appendage_area) * ca};
}

static BtResistance with_total(BtResistance r)
{
    r.total =
        r.friction * r.form_factor + r.appendages + r.wave + r.bulb + r.transom + r.correlation;
    return r;
}

BtResistance bt_holtrop_resistance(const BtForm *form, bool of_1984, double speed)
{
    const Terms k = terms_of(form, of_1984);
    const double ca =
        0.006 * pow(k.l + 100, -0.16) - 0.00205 +
        0.003 * sqrt(k.l / 7.5) * pow(k.cb, 4) * k.c2 * (0.04 - MIN(k.tf / k.l, 0.04));
    BtResistance r = viscous_parts(form, k.s, speed, ca);
    const double fn = r.froude;
    r.form_factor = form_factor(form, &k, of_1984);
    r.wave = form->volume * form->density * BT_GRAVITY *
             (of_1984 ? wave_of_1984(form, &k, fn)
                      : wave_term(&k, k.c1, k.m1, k.c15 * k.cp * k.cp * exp(-0.1 / (fn * fn)), fn));
    r.bulb = bulb_resistance(form, &k, speed);
    if (form->transom_area > 0) {
        const double fnt =
            speed / sqrt(2 * BT_GRAVITY * form->transom_area / (k.b + k.b * form->cwp));
        r.transom =
            form->density * speed * speed / 2 * form->transom_area * 0.2 * MAX(1 - 0.2 * fnt, 0);
    }
    return with_total(r);
}

BtResistance bt_chart_resistance(const BtForm *form, double speed, double cr, double ca)
{
    BtResistance r = viscous_parts(form, terms_of(form, true).s, speed, ca);
    r.wave = r.friction / r.cf * cr;
    return with_total(r);
}

/* w and t behind a conventional stern. cv is the viscous resistance coefficient, and d the
 * propeller's diameter. */
static BtWake single_screw(const BtForm *f, const Terms *k, bool of_1984, double cv, double d)
{
    const double l = k->l, b = k->b, ta = k->ta, area = k->s + f->appendage_area;
    const double one_less_cp1 = 1 - (1.45 * k->cp - 0.315 - 0.0225 * f->lcb);
    const double c8 =
        b / ta < 5 ? b * area / (l * d * ta) : area * (7 * b / ta - 25) / (l * d * (b / ta - 3));
    const double c9 = c8 < 28 ? c8 : 32 - 16 / (c8 - 24);
    const double c11 = ta / d < 2 ? ta / d : 0.0833333 * pow(ta / d, 3) + 1.33333;
    if (!of_1984) {
        const double c10 = l / b > 5.2 ? b / l : 0.25 - 0.003328402 / (b / l - 0.134615385);
        return (BtWake){c9 * cv * l / ta * (0.0661875 + 1.21756 * c11 * cv / one_less_cp1) +
                            0.24558 * sqrt(b / (l * one_less_cp1)) - 0.09726 / (0.95 - k->cp) +
                            0.11434 / (0.95 - k->cb) + 0.75 * f->stern * cv + 0.002 * f->stern,
                        0.001979 * l / (b * one_less_cp1) + 1.0585 * c10 - 0.00524 -
                            0.1418 * d * d / (b * k->t) + 0.0015 * f->stern};
    }
    const double c19 = k->cp < 0.7 ? 0.12997 / (0.95 - k->cb) - 0.11056 / (0.95 - k->cp)
                                   : 0.18567 / (1.3571 - f->cm) - 0.71276 + 0.38648 * k->cp;
    return (BtWake){(1 + 0.015 * f->stern) *
                        (c9 * cv * l / ta * (0.050776 + 0.93405 * c11 * cv / one_less_cp1) +
                         0.27915 * sqrt(b / (l * one_less_cp1)) + c19),
                    0.25014 * pow(b / l, 0.28956) * pow(sqrt(b * k->t) / d, 0.2624) /
                            pow(1 - k->cp + 0.0225 * f->lcb, 0.01762) +
                        0.0015 * f->stern};
}

BtWake bt_holtrop_wake(const BtForm *form, bool of_1984, double speed, double diameter)
{
    const Terms k = terms_of(form, of_1984);
    const BtResistance r = bt_holtrop_resistance(form, of_1984, speed);
    /* The papers leave 1 + k undefined here; the mean over hull and appendages fits their examples.
     */
    const double mean = (r.form_factor * k.s + form->appendage_factor * form->appendage_area) /
                        (k.s + form->appendage_area);
    const double cv = mean * r.cf + r.ca, size = diameter / sqrt(k.b * k.t);
    if (form->screws == BT_TWIN_SCREW)
        return (BtWake){0.3095 * k.cb + 10 * cv * k.cb - 0.23 * size, 0.325 * k.cb - 0.1885 * size};
    if (form->screws == BT_OPEN_STERN)
        return (BtWake){0.3 * k.cb + 10 * cv * k.cb - 0.1, 0.10};
    return single_screw(form, &k, of_1984, cv, diameter);
}

double bt_rotative_efficiency(const BtForm *form, double area_ratio, double pitch_ratio)
{
    const double fullness = bt_form_cb(form) / form->cm - 0.0225 * form->lcb;
    if (form->screws == BT_TWIN_SCREW)
        return 0.9737 + 0.111 * fullness - 0.06325 * pitch_ratio;
    return form->screws == BT_OPEN_STERN ? 0.98
                                         : 0.9922 - 0.05908 * area_ratio + 0.07424 * fullness;
}
