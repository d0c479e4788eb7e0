/* Finds the sinkage and trim at which a heeled hull is in equilibrium, and its righting lever. */
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/hydro/stability.h"
#include "core/lines/tracer.h"
#include "core/math/solve.h"
#include "core/math/subdivide.h"

/* The spans of two-point Gauss quadrature along the hull, and the tracer's fineness for the
 * sections. More of either is more accurate, but slower. */
enum { SPANS = 48, FINENESS = 260 };

/* One run of a section, both sides, anticlockwise and closed. If the run is a loop beside the
 * centreline, the two sides are joined by a line there and back, which encloses nothing. */
typedef struct {
    double arm;      /* its x, from the middle of the hull */
    double weight;   /* in the quadrature, in metres */
    size_t first, n; /* its place in the heeler's corners */
} Polygon;

struct BtHeeler {
    const BtHydro *hydro;
    BtBounds bounds;
    GArray *polygons; /* of Polygon */
    GArray *corners;  /* of BtYZ */
};

static void add_section(BtHeeler *heeler, const BtTracer *tracer, double x, double weight)
{
    g_autoptr(GArray) runs = bt_traces_new();
    g_autoptr(BtSection) section = bt_section_new(tracer->surface, x);
    bt_tracer_section(tracer, section, true, runs);
    for (size_t r = 0; r < runs->len; r++) {
        const BtTrace *run = &g_array_index(runs, BtTrace, r);
        const Polygon polygon = {x - (heeler->bounds.x_min + heeler->bounds.x_max) / 2, weight,
                                 heeler->corners->len, 2 * run->n + 1};
        for (size_t k = 0; k < run->n; k++)
            g_array_append_vals(heeler->corners, &(BtYZ){run->points[k].y, run->points[k].z}, 1);
        for (size_t k = run->n; k-- > 0;)
            g_array_append_vals(heeler->corners, &(BtYZ){-run->points[k].y, run->points[k].z}, 1);
        g_array_append_vals(heeler->corners, &(BtYZ){run->points[0].y, run->points[0].z}, 1);
        g_array_append_val(heeler->polygons, polygon);
    }
}

BtHeeler *bt_heeler_new(const BtHydro *hydro)
{
    const BtSurface *surface = bt_hydro_surface(hydro);
    BtHeeler *heeler = g_new(BtHeeler, 1);
    *heeler =
        (BtHeeler){hydro, bt_surface_bounds(surface), g_array_new(false, false, sizeof(Polygon)),
                   g_array_new(false, false, sizeof(BtYZ))};
    const BtTracer tracer = bt_tracer(surface, FINENESS);
    g_autoptr(GArray) breaks = bt_subdivide(bt_surface_stations(surface), SPANS);
    const double *x = &g_array_index(breaks, double, 0);
    for (size_t i = 0; i + 1 < breaks->len; i++)
        for (int side = -1; side <= 1; side += 2)
            add_section(heeler, &tracer,
                        (x[i] + x[i + 1]) / 2 + side * (x[i + 1] - x[i]) / sqrt(12),
                        (x[i + 1] - x[i]) / 2);
    return heeler;
}

void bt_heeler_free(BtHeeler *heeler)
{
    if (!heeler)
        return;
    g_array_unref(heeler->polygons);
    g_array_unref(heeler->corners);
    g_free(heeler);
}

const BtHydro *bt_heeler_hydro(const BtHeeler *heeler)
{
    return heeler->hydro;
}

/* The immersed volume, and its moments. */
enum { VOLUME, MOMENT_ARM, MOMENT_U, MOMENT_W, N_SUMS };

/* The search for equilibrium at one heel. In each section u runs level, towards the low side, and w
 * upwards, both from the keel point. The water stands at w = height - slope × arm. */
typedef struct {
    const BtHeeler *heeler;
    double sine, cosine; /* of the heel */
    double height, slope;
    double volume;  /* that the hull must displace */
    double arm, kg; /* of the centre of gravity */
    bool fixed_trim;
    double sums[N_SUMS];
    double plane[3]; /* the waterplane's area, and its first two moments in arm */
} Flotation;

/* Adds a polygon's immersed part to the sums, by Green's theorem. The integrand is the depth d
 * under water, so the edge along the waterline adds nothing. */
static void immerse_polygon(Flotation *f, const Polygon *polygon)
{
    const BtYZ *p = &g_array_index(f->heeler->corners, BtYZ, polygon->first);
    const double level = f->height - f->slope * polygon->arm;
    double area = 0, moment_u = 0, moment_d = 0, breadth = 0;
    double u0 = p->y * f->cosine + p->z * f->sine, d0 = level + p->y * f->sine - p->z * f->cosine;
    for (size_t k = 1; k < polygon->n; k++) {
        const double u1 = p[k].y * f->cosine + p[k].z * f->sine,
                     d1 = level + p[k].y * f->sine - p[k].z * f->cosine;
        if (d0 > 0 || d1 > 0) {
            const double cut = d0 < 0 || d1 < 0 ? u0 + (u1 - u0) * d0 / (d0 - d1) : 0;
            const double a = d0 < 0 ? cut : u0, b = d1 < 0 ? cut : u1, da = MAX(d0, 0),
                         db = MAX(d1, 0);
            area += (b - a) * (da + db);
            moment_u += (b - a) * (a * (2 * da + db) + b * (da + 2 * db));
            moment_d += (b - a) * (da * da + da * db + db * db);
            breadth += b - a;
        }
        u0 = u1;
        d0 = d1;
    }
    const double w = polygon->weight, arm = polygon->arm;
    const double sums[] = {area / 2, area / 2 * arm, moment_u / 6, level * area / 2 - moment_d / 6};
    for (size_t k = 0; k < N_SUMS; k++)
        f->sums[k] += w * sums[k];
    f->plane[0] += w * breadth;
    f->plane[1] += w * breadth * arm;
    f->plane[2] += w * breadth * arm * arm;
}

/* Moves the water to this height and works out the sums. Returns the volume less the wanted one. */
static double immerse(double height, void *data)
{
    Flotation *f = data;
    *f = (Flotation){f->heeler, f->sine, f->cosine, height,       f->slope,
                     f->volume, f->arm,  f->kg,     f->fixed_trim};
    for (size_t k = 0; k < f->heeler->polygons->len; k++)
        immerse_polygon(f, &g_array_index(f->heeler->polygons, Polygon, k));
    return f->sums[VOLUME] - f->volume;
}

/* The moment of the immersed volume about the centre of gravity; positive if it lifts the bow. */
static double pitching_moment(const Flotation *f)
{
    return f->sums[MOMENT_ARM] - f->sums[VOLUME] * f->arm -
           f->slope * (f->sums[MOMENT_W] - f->sums[VOLUME] * f->kg * f->cosine);
}

/* Newton's method in height and slope, from those in `f`. False if it does not converge. */
static bool equilibrium_by_newton(Flotation *f)
{
    const double length = f->heeler->bounds.x_max - f->heeler->bounds.x_min;
    for (int step = 0; step < 12; step++) {
        const double excess = immerse(f->height, f),
                     moment = f->fixed_trim ? 0 : pitching_moment(f);
        if (fabs(excess) < 1e-9 * f->volume && fabs(moment) < 1e-9 * f->volume * length)
            return true;
        const double centre = f->plane[1] / f->plane[0];
        /* The volume times the longitudinal GM. */
        const double stiffness = f->plane[2] - centre * f->plane[1] + f->sums[MOMENT_W] -
                                 f->sums[VOLUME] * f->kg * f->cosine;
        if (!(f->plane[0] > 0) || (!f->fixed_trim && !(stiffness > 0)))
            return false;
        const double slope_change =
            f->fixed_trim ? 0 : (moment - excess * (centre - f->arm)) / stiffness;
        f->slope += slope_change;
        f->height += centre * slope_change - excess / f->plane[0];
    }
    return false;
}

/* The pitching moment at this trim, once the hull has sunk to its displacement. */
static double moment_at(double slope, void *data)
{
    Flotation *f = data;
    const BtBounds *b = &f->heeler->bounds;
    const double limit =
        1.1 * b->y_max + fabs(b->z_min) + fabs(b->z_max) + fabs(slope) * (b->x_max - b->x_min);
    f->slope = slope;
    immerse(bt_find_root(immerse, f, -limit, limit, 1e-11 * limit), f);
    return pitching_moment(f);
}

/* Finds the waterplane at which the hull rests. Where Newton's method fails, it brackets the trim.
 */
static bool find_equilibrium(Flotation *f)
{
    const double slope = f->slope;
    if (equilibrium_by_newton(f))
        return true;
    const double moment = moment_at(f->fixed_trim ? slope : 0, f);
    for (int halvings = 8; !f->fixed_trim && halvings >= 0; halvings--) {
        const double root =
            bt_find_root(moment_at, f, 0, copysign(1, moment) / (1 << halvings), 1e-11);
        if (!isnan(root))
            return !isnan(moment_at(root, f));
    }
    return f->fixed_trim && !isnan(f->height);
}

bool bt_levers(const BtHeeler *heeler, const BtLoading *loading, const double *heels, size_t n,
               BtLever *levers, GError **error)
{
    const BtDatums datums = bt_hydro_datums(heeler->hydro);
    const double middle = (heeler->bounds.x_min + heeler->bounds.x_max) / 2,
                 lpp = datums.fore - datums.aft;
    Flotation f = {heeler,
                   0,
                   1,
                   0,
                   loading->upright.trim / lpp,
                   .kg = loading->kg,
                   .fixed_trim = loading->fixed_trim};
    f.volume = immerse(bt_hydro_waterplane(heeler->hydro, loading->upright, middle), &f);
    if (!(f.volume > 0) || !(f.plane[0] > 1e-9 * lpp * heeler->bounds.y_max) ||
        loading->upright.draft >= heeler->bounds.z_max)
        return bt_fail(error, BT_ERROR_INVALID,
                       "the hull does not float at a draft of %s m; it runs from %s to %s m",
                       bt_number_brief(loading->upright.draft).text,
                       bt_number_brief(heeler->bounds.z_min).text,
                       bt_number_brief(heeler->bounds.z_max).text);
    f.arm = isnan(loading->lcg) ? pitching_moment(&f) / f.volume : loading->lcg - middle;
    if (f.fixed_trim && !isnan(loading->lcg)) {
        /* The trim to keep is that at which the hull rests upright. */
        f.fixed_trim = false;
        if (!find_equilibrium(&f))
            return bt_fail(error, BT_ERROR_INVALID,
                           "the hull finds no trim to rest at upright; check the LCG");
        f.fixed_trim = true;
    }
    for (size_t k = 0; k < n; k++) {
        /* Turning about the middle of the waterplane gives a good first guess. */
        const double angle = heels[k] * G_PI / 180, z = loading->upright.draft;
        f.height += z * (cos(angle) - f.cosine);
        f.sine = sin(angle);
        f.cosine = cos(angle);
        if (!find_equilibrium(&f))
            return bt_fail(
                error, BT_ERROR_INVALID,
                "at %s degrees the hull finds no trim to rest at; check the LCG, or fix the trim",
                bt_number_brief(heels[k]).text);
        const double kn = fabs(f.sine) < 1e-12 ? 0 : f.sums[MOMENT_U] / f.sums[VOLUME];
        levers[k] = (BtLever){heels[k], kn, kn == 0 ? 0 : kn - loading->kg * f.sine,
                              fabs(f.slope) < 1e-10 ? 0 : f.slope * lpp};
    }
    return true;
}

const double BT_USUAL_HEELS[] = {0, 5, 10, 15, 20, 30, 40, 50, 60, 75, 90};
