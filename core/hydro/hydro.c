#include "core/hydro/hydro.h"

#include "core/hydro/frame.h"
#include "core/math/gauss.h"
#include "core/math/statistics.h"
#include "core/math/subdivide.h"
#include "core/surface/waterline.h"

/* The fewest spans of Gauss-Legendre quadrature along the hull. More is more accurate, but slower.
 */
enum { LEAST_SPANS = 30 };

struct BtHydro {
    const BtSurface *surface;
    BtDatums datums;
    BtChoice bulb;
    GArray *breaks;    /* of double: the ends of the spans */
    GPtrArray *frames; /* of BtFrame: BT_GAUSS_N a span */
    GPtrArray *ends;   /* of BtFrame: the aft and the fore end of each body */
};

/* A likely design draft for a hull that gives none: on one of its waterlines, if that is near. */
static double usual_draft(const BtHull *hull, const BtSurface *surface)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double length = bounds.x_max - bounds.x_min;
    double deck = bounds.z_max, keels[7];
    size_t n = 0;
    for (int k = 1; k < 8; k++) {
        g_autoptr(BtSection) section = bt_section_new(surface, bounds.x_min + length * k / 8);
        double z[2];
        if (bt_section_heights(section, z)) {
            deck = MIN(deck, z[1]);
            keels[n++] = z[0];
        }
    }
    /* The median, since a dome or a fin hangs below only a few sections. */
    const double keel = n > 0 ? bt_quantile(keels, n, 0.5) : bounds.z_min;
    const double bottom = bounds.z_min < 0 && keel >= -0.1 * (deck - keel) ? 0 : bounds.z_min;
    const double depth = MAX(deck - bottom, 0.2 * (bounds.z_max - bottom));
    /* Heights that straddle zero are measured from the design waterline. */
    if (bottom < -0.1 * depth && deck > 0.1 * depth)
        return 0;
    /* A boat has more freeboard, for its depth, than a ship. */
    const double wanted = bottom + depth * (length < 15 ? 0.4 : 2.0 / 3);
    double draft = wanted, nearest = depth / 6;
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        if (fabs(bt_hull_line(hull, j)->level - wanted) < nearest) {
            draft = bt_hull_line(hull, j)->level;
            nearest = fabs(draft - wanted);
        }
    return draft;
}

/* The stored guess, unless the hull has since changed so much that it is out of the water or under
 * it. */
static double guessed_draft(const BtHull *hull, const BtSurface *surface)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double stored = bt_hull_particulars(hull)->guessed_draft;
    return stored != 0 && stored > bounds.z_min && stored <= bounds.z_max
               ? stored
               : usual_draft(hull, surface);
}

void bt_store_guessed_draft(BtHull *hull, const BtSurface *surface)
{
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.guessed_draft = ship.design_draft == 0 ? guessed_draft(hull, surface) : 0;
    bt_hull_set_particulars(hull, &ship, NULL);
}

static BtDatums datums_of(const BtHull *hull, const BtSurface *surface)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const BtParticulars *given = bt_hull_particulars(hull);
    const bool lpp = given->lpp > 0, draft = given->design_draft != 0;
    return (BtDatums){lpp ? 0 : bt_hull_station(hull, 0)->x,
                      lpp ? given->lpp : bt_hull_station(hull, bt_hull_n_stations(hull) - 1)->x,
                      draft ? MIN(given->design_draft, bounds.z_max) : guessed_draft(hull, surface),
                      given->density > 0 ? given->density : BT_SEA_WATER,
                      lpp,
                      draft};
}

BtHydro *bt_hydro_new(const BtHull *hull, const BtSurface *surface)
{
    BtHydro *hydro = g_new(BtHydro, 1);
    *hydro = (BtHydro){surface,
                       datums_of(hull, surface),
                       bt_hull_particulars(hull)->features[BT_FEATURE_BOW_BULB],
                       bt_subdivide(bt_surface_stations(surface), LEAST_SPANS),
                       g_ptr_array_new_with_free_func((GDestroyNotify)bt_frame_free),
                       g_ptr_array_new_with_free_func((GDestroyNotify)bt_frame_free)};
    for (size_t k = 0; k < 2 * bt_surface_n_bodies(surface); k++)
        g_ptr_array_add(hydro->ends, bt_frame_of_body(surface, k / 2,
                                                      bt_surface_body_end(surface, k / 2, k % 2)));
    const double *x = &g_array_index(hydro->breaks, double, 0);
    for (size_t i = 0; i + 1 < hydro->breaks->len; i++)
        for (int k = 0; k < BT_GAUSS_N; k++)
            g_ptr_array_add(hydro->frames,
                            bt_frame_new(surface, x[i] + (x[i + 1] - x[i]) * BT_GAUSS_NODES[k]));
    return hydro;
}

void bt_hydro_free(BtHydro *hydro)
{
    if (!hydro)
        return;
    g_array_unref(hydro->breaks);
    g_ptr_array_unref(hydro->frames);
    g_ptr_array_unref(hydro->ends);
    g_free(hydro);
}

BtDatums bt_hydro_datums(const BtHydro *hydro)
{
    return hydro->datums;
}

const BtSurface *bt_hydro_surface(const BtHydro *hydro)
{
    return hydro->surface;
}

double bt_hydro_waterplane(const BtHydro *hydro, BtCondition condition, double x)
{
    const BtDatums *d = &hydro->datums;
    return condition.draft - condition.trim * (x - (d->aft + d->fore) / 2) / (d->fore - d->aft);
}

typedef enum { IMMERSED_AREA, WATERLINE_BREADTH } Size;

/* The sizes of the section at x. */
typedef struct {
    double x, size[2]; /* by Size */
} Sample;

/* Integrals along the hull. Moments in x are about `origin`, to limit rounding error. */
typedef struct {
    const BtHydro *hydro;
    double origin, height, slope; /* the waterplane is z = height + slope x */
    double volume[2];             /* the volume, and its moment in x */
    double moment_z;              /* of the volume, about the baseline */
    double plane[3]; /* the waterplane's area seen from above, and its first two moments in x */
    double inertia;  /* the second moment of that area about the centreline */
    double wetted;
    bool deck_immersed;
    GArray *samples; /* of Sample, from aft */
} Integrals;

/* The immersed part of the section at x. If `frame` is NULL, the surface is cut there now. */
static BtImmersed immerse(const Integrals *sums, const BtFrame *frame, double x)
{
    const double z = sums->height + sums->slope * x;
    return frame ? bt_frame_immerse(frame, z) : bt_immerse(sums->hydro->surface, x, z);
}

static void add_section(Integrals *sums, const BtFrame *frame, double x, double weight)
{
    const BtImmersed s = immerse(sums, frame, x);
    const double arm = x - sums->origin;
    sums->volume[0] += weight * s.area;
    sums->volume[1] += weight * s.area * arm;
    sums->moment_z += weight * s.moment;
    sums->plane[0] += weight * s.breadth;
    sums->plane[1] += weight * s.breadth * arm;
    sums->plane[2] += weight * s.breadth * arm * arm;
    sums->inertia += weight * s.inertia;
    sums->wetted += weight * s.wetted;
    sums->deck_immersed |= s.deck_immersed;
    g_array_append_vals(sums->samples, &(Sample){x, {s.area, s.breadth}}, 1);
}

/* `frames` has the sections at the span's Gauss nodes. If it is NULL, they are cut now. */
static void add_span(Integrals *sums, void *const *frames, double from, double to)
{
    for (int k = 0; k < BT_GAUSS_N; k++)
        add_section(sums, frames ? frames[k] : NULL, from + (to - from) * BT_GAUSS_NODES[k],
                    (to - from) * BT_GAUSS_WEIGHTS[k]);
}

/* The integrands are not smooth at the end of a waterline, so a span that has one is split there.
 */
static void add_spans(Integrals *sums, const GArray *endings)
{
    const BtHydro *hydro = sums->hydro;
    const double *x = &g_array_index(hydro->breaks, double, 0);
    for (size_t i = 0; i + 1 < hydro->breaks->len; i++) {
        const double margin = 1e-7 * (x[i + 1] - x[i]);
        double from = x[i];
        for (size_t k = 0; k < endings->len; k++) {
            const double ending = g_array_index(endings, BtXYZ, k).x;
            if (ending > from + margin && ending < x[i + 1] - margin) {
                add_span(sums, NULL, from, ending);
                from = ending;
            }
        }
        add_span(sums, from == x[i] ? hydro->frames->pdata + i * BT_GAUSS_N : NULL, from, x[i + 1]);
    }
}

/* Returns the immersed area of the bodies' flat ends on one side. Those at the hull's end, which
 * is at x, also make a sample. */
static double add_end_faces(Integrals *sums, BtSide side, double x)
{
    const BtSurface *surface = sums->hydro->surface;
    Sample sample = {x};
    double area = 0;
    for (size_t body = 0; body < bt_surface_n_bodies(surface); body++) {
        const double end = bt_surface_body_end(surface, body, side == BT_FORE);
        const BtImmersed face = immerse(sums, sums->hydro->ends->pdata[2 * body + side], end);
        area += face.area;
        if (fabs(end - x) <= bt_surface_rounding(surface)) {
            sample.size[IMMERSED_AREA] += face.area;
            sample.size[WATERLINE_BREADTH] += face.breadth;
        }
        sums->deck_immersed |= face.deck_immersed;
    }
    g_array_append_val(sums->samples, sample);
    return area;
}

static double size_at(const Integrals *sums, Size which, double x)
{
    const BtImmersed s = immerse(sums, NULL, x);
    return which == WATERLINE_BREADTH ? s.breadth : s.area;
}

/* The greatest area or breadth: at the top of a parabola through the largest sample and
 * its neighbours, or at a corner on a station between them. */
static double greatest(const Integrals *sums, Size which)
{
    const Sample *first = &g_array_index(sums->samples, Sample, 0), *best = first;
    const Sample *last = first + sums->samples->len - 1;
    for (const Sample *sample = first; sample <= last; sample++)
        if (sample->size[which] > best->size[which])
            best = sample;
    double size = best->size[which];
    if (best == first || best == last)
        return size;
    /* Three equal samples are in a parallel midbody or a flat of side. */
    for (const Sample *sample = best - 1; sample <= best + 1; sample++)
        if (sample > first && sample < last &&
            size - MIN(sample[-1].size[which], sample[1].size[which]) < 1e-12 * size)
            return size;
    const double rise = (size - best[-1].size[which]) / (best->x - best[-1].x);
    const double fall = (size - best[1].size[which]) / (best[1].x - best->x);
    const double top =
        rise + fall == 0
            ? best->x
            : (best[-1].x + best->x + (best[1].x - best[-1].x) * rise / (rise + fall)) / 2;
    size = fmax(size, size_at(sums, which, top));
    for (size_t i = 0; i < sums->hydro->breaks->len; i++) {
        const double x = g_array_index(sums->hydro->breaks, double, i);
        if (x > best[-1].x && x < best[1].x)
            size = fmax(size, size_at(sums, which, x));
    }
    return size;
}

/* The half angle of entrance, in degrees, of a waterline that runs from `aft` to `fore`. It is
 * taken from the parabola through three points a little abaft the stem, which leaves out the stem's
 * radius. */
static double entrance_angle(const BtCut *waterline, double aft, double fore)
{
    const double step = (fore - aft) / 80;
    double y[3];
    for (int k = 0; k < 3; k++)
        y[k] = bt_waterline_half_breadth(waterline, fore - (k + 1) * step);
    const double stem = 3 * (y[0] - y[1]) + y[2], slope = (8 * y[1] - 5 * y[0] - 3 * y[2]) / 2;
    /* A waterline that keeps nearly all its breadth to the stem ends square. */
    return (stem > 0.9 * y[0] ? G_PI_2 : atan(MAX(slope, 0) / step)) * 180 / G_PI;
}

static double ratio(double a, double b)
{
    return b > 0 ? a / b : NAN;
}

/* Sets the waterline's length and entrance, and the bulb's section, in `v`. */
static void measure_waterline(const Integrals *sums, const BtCut *waterline, const GArray *endings,
                              double *v)
{
    v[BT_HYDRO_ENTRANCE] = v[BT_HYDRO_BULB_HEIGHT] = NAN;
    if (endings->len == 0)
        return;
    const double aft = g_array_index(endings, BtXYZ, 0).x;
    const double fore = g_array_index(endings, BtXYZ, endings->len - 1).x;
    v[BT_HYDRO_LWL] = (fore - aft) * hypot(1, sums->slope);
    v[BT_HYDRO_ENTRANCE] = entrance_angle(waterline, aft, fore);
    /* A bulb is what reaches forward of the waterline's end, under water. */
    const double ahead = fore + 2e-3 * (fore - aft);
    if (sums->hydro->bulb == BT_CHOICE_NO ||
        (sums->hydro->bulb == BT_CHOICE_AUTO && immerse(sums, NULL, ahead).area == 0))
        return;
    const BtImmersed bulb = immerse(sums, NULL, fore);
    v[BT_HYDRO_BULB_AREA] = bulb.area;
    v[BT_HYDRO_BULB_HEIGHT] = ratio(bulb.moment, bulb.area);
}

/* The quantities that follow from the integrals. */
static void derive(const Integrals *sums, double density, double *v)
{
    const BtDatums *datums = &sums->hydro->datums;
    const double volume = sums->volume[0];
    /* A length in the trimmed waterplane, over its extent in x. */
    const double secant = hypot(1, sums->slope);
    const double flotation = ratio(sums->plane[1], sums->plane[0]);
    v[BT_HYDRO_VOLUME] = volume;
    v[BT_HYDRO_DISPLACEMENT] = density * volume;
    v[BT_HYDRO_LCB] = sums->origin + ratio(sums->volume[1], volume);
    v[BT_HYDRO_KB] = ratio(sums->moment_z, volume);
    v[BT_HYDRO_AWP] = sums->plane[0] * secant;
    v[BT_HYDRO_LCF] = sums->origin + flotation;
    v[BT_HYDRO_IT] = sums->inertia * secant;
    v[BT_HYDRO_IL] =
        isnan(flotation) ? 0 : (sums->plane[2] - flotation * sums->plane[1]) * pow(secant, 3);
    v[BT_HYDRO_BMT] = ratio(v[BT_HYDRO_IT], volume);
    v[BT_HYDRO_BML] = ratio(v[BT_HYDRO_IL], volume);
    v[BT_HYDRO_KMT] = v[BT_HYDRO_KB] + v[BT_HYDRO_BMT] / secant;
    v[BT_HYDRO_KML] = v[BT_HYDRO_KB] + v[BT_HYDRO_BML] / secant;
    v[BT_HYDRO_TPC] = density * sums->plane[0];
    v[BT_HYDRO_MCT] = density * v[BT_HYDRO_IL] / (datums->fore - datums->aft);
    const double length = v[BT_HYDRO_LWL],
                 beam = v[BT_HYDRO_BWL] = greatest(sums, WATERLINE_BREADTH);
    const double area = v[BT_HYDRO_MIDSHIP_AREA] = greatest(sums, IMMERSED_AREA);
    const double depth = v[BT_HYDRO_DRAFT] - bt_surface_bounds(sums->hydro->surface).z_min;
    v[BT_HYDRO_CB] = ratio(volume, length * beam * depth);
    v[BT_HYDRO_CP] = ratio(volume, length * area);
    v[BT_HYDRO_CM] = ratio(area, beam * depth);
    v[BT_HYDRO_CWP] = ratio(v[BT_HYDRO_AWP], length * beam);
    v[BT_HYDRO_CB_LPP] = ratio(volume, (datums->fore - datums->aft) * beam * depth);
}

BtHydrostatics bt_hydro_at(const BtHydro *hydro, BtCondition condition)
{
    const BtBounds bounds = bt_surface_bounds(hydro->surface);
    g_autoptr(GArray) samples =
        g_array_sized_new(false, false, sizeof(Sample), hydro->frames->len + 16);
    Integrals sums = {
        hydro, (bounds.x_min + bounds.x_max) / 2, bt_hydro_waterplane(hydro, condition, 0),
        -condition.trim / (hydro->datums.fore - hydro->datums.aft), .samples = samples};
    g_auto(BtCut) waterline =
        bt_cut(hydro->surface, BT_ALL_BODIES, bt_waterplane(sums.height, sums.slope));
    g_autoptr(GArray) endings = bt_waterline_ends(&waterline);
    const double transom = add_end_faces(&sums, BT_AFT, bounds.x_min);
    add_spans(&sums, endings);
    const double bow = add_end_faces(&sums, BT_FORE, bounds.x_max);
    BtHydrostatics result = {.deck_immersed = sums.deck_immersed};
    double *v = result.value;
    v[BT_HYDRO_DRAFT] = condition.draft;
    v[BT_HYDRO_TRIM] = condition.trim;
    v[BT_HYDRO_TRANSOM_AREA] = transom;
    v[BT_HYDRO_WETTED_AREA] = sums.wetted + transom + bow;
    measure_waterline(&sums, &waterline, endings, v);
    derive(&sums, condition.density > 0 ? condition.density : hydro->datums.density, v);
    return result;
}
