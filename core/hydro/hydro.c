#include "core/hydro/hydro.h"

#include "core/hydro/frame.h"
#include "core/lines/contour.h"
#include "core/lines/lines.h"
#include "core/math/gauss.h"

#include <math.h>

/* The fewest spans of quadrature along the hull. */
enum { LEAST_SPANS = 30 };

struct BtHydro {
    const BtSurface *surface;
    BtDatums datums;
    BtChoice bulb;
    GArray *breaks;    /* of double: the ends of the spans */
    GPtrArray *frames; /* of BtFrame: BT_GAUSS_N a span */
    BtFrame *ends[2];  /* by BtSide */
};

static double usual_draft(const BtHull *hull, const BtSurface *surface)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double length = bounds.x_max - bounds.x_min;
    double deck = bounds.z_max;
    for (int k = 1; k < 8; k++)
        deck = MIN(deck, bt_surface_edge(surface, true, bounds.x_min + length * k / 8).z);
    const double depth = MAX(deck - bounds.z_min, 0.2 * (bounds.z_max - bounds.z_min));
    /* Heights that straddle zero are measured from the design waterline. */
    if (bounds.z_min < -0.1 * depth && deck > 0.1 * depth)
        return 0;
    /* A boat has more freeboard, for its depth, than a ship. */
    const double wanted = bounds.z_min + depth * (length < 15 ? 0.4 : 2.0 / 3);
    double draft = wanted, nearest = depth / 6;
    for (size_t j = 0; j < bt_hull_n_waterlines(hull); j++)
        if (fabs(bt_hull_line(hull, j)->level - wanted) < nearest) {
            draft = bt_hull_line(hull, j)->level;
            nearest = fabs(draft - wanted);
        }
    return draft;
}

static BtDatums datums_of(const BtHull *hull, const BtSurface *surface)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const BtParticulars *given = bt_hull_particulars(hull);
    const bool lpp = given->lpp > 0, draft = given->design_draft != 0;
    return (BtDatums){lpp ? 0 : bt_hull_station(hull, 0)->x,
                      lpp ? given->lpp : bt_hull_station(hull, bt_hull_n_stations(hull) - 1)->x,
                      draft ? MIN(given->design_draft, bounds.z_max) : usual_draft(hull, surface),
                      given->density > 0 ? given->density : BT_SEA_WATER,
                      lpp,
                      draft};
}

BtHydro *bt_hydro_new(const BtHull *hull, const BtSurface *surface)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    g_autoptr(GArray) stations = bt_surface_breaks(surface);
    BtHydro *hydro = g_new(BtHydro, 1);
    *hydro = (BtHydro){surface,
                       datums_of(hull, surface),
                       bt_hull_particulars(hull)->features[BT_FEATURE_BOW_BULB],
                       bt_subdivide(stations, LEAST_SPANS),
                       g_ptr_array_new_with_free_func((GDestroyNotify)bt_frame_free),
                       {bt_frame_new(surface, bounds.x_min), bt_frame_new(surface, bounds.x_max)}};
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
    bt_frame_free(hydro->ends[BT_AFT]);
    bt_frame_free(hydro->ends[BT_FORE]);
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

typedef struct {
    double x, size[2]; /* area, breadth */
} Sample;

/* Integrals along the hull. Moments in x are about `origin`, to keep their digits. */
typedef struct {
    const BtHydro *hydro;
    double origin, height, slope; /* the waterplane is z = height + slope x */
    double volume[2], moment_z, plane[3], inertia, wetted;
    bool deck_immersed;
    GArray *samples;
} Sweep;

static BtImmersed immerse(const Sweep *sweep, const BtFrame *frame, double x)
{
    const double z = sweep->height + sweep->slope * x;
    return frame ? bt_frame_immerse(frame, z) : bt_immerse(sweep->hydro->surface, x, z);
}

static BtImmersed add_section(Sweep *sweep, const BtFrame *frame, double x, double weight)
{
    const BtImmersed s = immerse(sweep, frame, x);
    const double arm = x - sweep->origin;
    sweep->volume[0] += weight * s.area;
    sweep->volume[1] += weight * s.area * arm;
    sweep->moment_z += weight * s.moment;
    sweep->plane[0] += weight * s.breadth;
    sweep->plane[1] += weight * s.breadth * arm;
    sweep->plane[2] += weight * s.breadth * arm * arm;
    sweep->inertia += weight * s.inertia;
    sweep->wetted += weight * s.wetted;
    sweep->deck_immersed |= s.deck_immersed;
    g_array_append_vals(sweep->samples, &(Sample){x, {s.area, s.breadth}}, 1);
    return s;
}

/* `frames` may be NULL, to cut fresh ones. */
static void add_span(Sweep *sweep, void *const *frames, double from, double to)
{
    for (int k = 0; k < BT_GAUSS_N; k++)
        add_section(sweep, frames ? frames[k] : NULL, from + (to - from) * BT_GAUSS_NODES[k],
                    (to - from) * BT_GAUSS_WEIGHTS[k]);
}

/* Nothing is smooth across the end of a waterline, so a span that holds one is split there. */
static void add_spans(Sweep *sweep, const GArray *runs)
{
    const BtHydro *hydro = sweep->hydro;
    const double *x = &g_array_index(hydro->breaks, double, 0);
    for (size_t i = 0; i + 1 < hydro->breaks->len; i++) {
        const double margin = 1e-7 * (x[i + 1] - x[i]);
        double from = x[i];
        for (size_t k = 0; k < 2 * (size_t)runs->len; k++) {
            const BtRun run = g_array_index(runs, BtRun, k / 2);
            const double ending = k % 2 ? run.to : run.from;
            if (ending > from + margin && ending < x[i + 1] - margin) {
                add_span(sweep, NULL, from, ending);
                from = ending;
            }
        }
        add_span(sweep, from == x[i] ? hydro->frames->pdata + i * BT_GAUSS_N : NULL, from,
                 x[i + 1]);
    }
}

static double size_at(const Sweep *sweep, int which, double x)
{
    const BtImmersed s = immerse(sweep, NULL, x);
    return which ? s.breadth : s.area;
}

/* The greatest area (0) or breadth (1): at the top of a parabola through the largest sample and
 * its neighbours, or at a corner on a station between them. */
static double greatest(const Sweep *sweep, int which)
{
    const Sample *first = &g_array_index(sweep->samples, Sample, 0), *best = first;
    const Sample *last = first + sweep->samples->len - 1;
    for (const Sample *sample = first; sample <= last; sample++)
        best = sample->size[which] > best->size[which] ? sample : best;
    double size = best->size[which];
    if (best == first || best == last)
        return size;
    const double rise = (size - best[-1].size[which]) / (best->x - best[-1].x);
    const double fall = (size - best[1].size[which]) / (best[1].x - best->x);
    const double top =
        rise + fall == 0
            ? best->x
            : (best[-1].x + best->x + (best[1].x - best[-1].x) * rise / (rise + fall)) / 2;
    size = fmax(size, size_at(sweep, which, top));
    for (size_t i = 0; i < sweep->hydro->breaks->len; i++) {
        const double x = g_array_index(sweep->hydro->breaks, double, i);
        size = x > best[-1].x && x < best[1].x ? fmax(size, size_at(sweep, which, x)) : size;
    }
    return size;
}

/* By the parabola through three points a little abaft the stem, which leaves out its rounding. */
static double entrance_angle(const Sweep *sweep, BtRun waterline)
{
    const double step = (waterline.to - waterline.from) / 80;
    double y[3];
    for (int k = 0; k < 3; k++) {
        const double x = waterline.to - (k + 1) * step;
        y[k] = bt_surface_half_breadth(sweep->hydro->surface, x, sweep->height + sweep->slope * x);
    }
    const double stem = 3 * (y[0] - y[1]) + y[2], slope = (8 * y[1] - 5 * y[0] - 3 * y[2]) / 2;
    /* A blunt end has no entrance but its own face. */
    return (stem > 0.9 * y[0] ? G_PI_2 : atan(MAX(slope, 0) / step)) * 180 / G_PI;
}

static double ratio(double a, double b)
{
    return b > 0 ? a / b : NAN;
}

static void measure_waterline(const Sweep *sweep, const GArray *runs, double *v)
{
    v[BT_HYDRO_ENTRANCE] = v[BT_HYDRO_BULB_HEIGHT] = NAN;
    if (runs->len == 0)
        return;
    const BtRun whole = {g_array_index(runs, BtRun, 0).from,
                         g_array_index(runs, BtRun, runs->len - 1).to};
    v[BT_HYDRO_LWL] = (whole.to - whole.from) * hypot(1, sweep->slope);
    v[BT_HYDRO_ENTRANCE] = entrance_angle(sweep, whole);
    /* A bulb is what reaches forward of the waterline's end, under water. */
    const double ahead = whole.to + 2e-3 * (whole.to - whole.from);
    if (sweep->hydro->bulb == BT_CHOICE_NO ||
        (sweep->hydro->bulb == BT_CHOICE_AUTO && immerse(sweep, NULL, ahead).area == 0))
        return;
    const BtImmersed bulb = immerse(sweep, NULL, whole.to);
    v[BT_HYDRO_BULB_AREA] = bulb.area;
    v[BT_HYDRO_BULB_HEIGHT] = ratio(bulb.moment, bulb.area);
}

static void derive(const Sweep *sweep, double density, double *v)
{
    const BtDatums *datums = &sweep->hydro->datums;
    const double volume = sweep->volume[0], stretch = hypot(1, sweep->slope);
    const double flotation = ratio(sweep->plane[1], sweep->plane[0]);
    v[BT_HYDRO_VOLUME] = volume;
    v[BT_HYDRO_DISPLACEMENT] = density * volume;
    v[BT_HYDRO_LCB] = sweep->origin + ratio(sweep->volume[1], volume);
    v[BT_HYDRO_KB] = ratio(sweep->moment_z, volume);
    v[BT_HYDRO_AWP] = sweep->plane[0] * stretch;
    v[BT_HYDRO_LCF] = sweep->origin + flotation;
    v[BT_HYDRO_IT] = sweep->inertia * stretch;
    v[BT_HYDRO_IL] =
        isnan(flotation) ? 0 : (sweep->plane[2] - flotation * sweep->plane[1]) * pow(stretch, 3);
    v[BT_HYDRO_BMT] = ratio(v[BT_HYDRO_IT], volume);
    v[BT_HYDRO_BML] = ratio(v[BT_HYDRO_IL], volume);
    v[BT_HYDRO_KMT] = v[BT_HYDRO_KB] + v[BT_HYDRO_BMT] / stretch;
    v[BT_HYDRO_KML] = v[BT_HYDRO_KB] + v[BT_HYDRO_BML] / stretch;
    v[BT_HYDRO_TPC] = density * sweep->plane[0];
    v[BT_HYDRO_MCT] = density * v[BT_HYDRO_IL] / (datums->fore - datums->aft);
    const double length = v[BT_HYDRO_LWL], beam = v[BT_HYDRO_BWL] = greatest(sweep, 1);
    const double area = v[BT_HYDRO_MIDSHIP_AREA] = greatest(sweep, 0);
    const double depth = v[BT_HYDRO_DRAFT] - bt_surface_bounds(sweep->hydro->surface).z_min;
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
    Sweep sweep = {hydro, (bounds.x_min + bounds.x_max) / 2,
                   bt_hydro_waterplane(hydro, condition, 0),
                   -condition.trim / (hydro->datums.fore - hydro->datums.aft), .samples = samples};
    g_autoptr(GArray) runs = bt_waterline_runs(hydro->surface, sweep.height, sweep.slope);
    const double transom = add_section(&sweep, hydro->ends[BT_AFT], bounds.x_min, 0).area;
    add_spans(&sweep, runs);
    const double bow = add_section(&sweep, hydro->ends[BT_FORE], bounds.x_max, 0).area;
    BtHydrostatics result = {.deck_immersed = sweep.deck_immersed};
    double *v = result.value;
    v[BT_HYDRO_DRAFT] = condition.draft;
    v[BT_HYDRO_TRIM] = condition.trim;
    v[BT_HYDRO_TRANSOM_AREA] = transom;
    v[BT_HYDRO_WETTED_AREA] = sweep.wetted + transom + bow;
    measure_waterline(&sweep, runs, v);
    derive(&sweep, condition.density > 0 ? condition.density : hydro->datums.density, v);
    return result;
}
