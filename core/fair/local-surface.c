#include "core/fair/local-surface.h"

#include <math.h>

/* The spline has a quadratic part, of N_TERMS terms. */
enum {
    N_STATIONS = 5,
    N_TERMS = 6,
    LEAST_NEIGHBOURS = 12,
    MOST_UNKNOWNS = BT_MOST_NEIGHBOURS + N_TERMS
};

/* The points taken from a station that is next to the point, or its own. Others give one fewer. */
enum { NEAREST_POINTS = 6 };

/* Added to the diagonal, so that points which all but coincide leave the equations sound. */
static const double SMOOTHING = 6e-5;

/* In point gaps, squared: a neighbour's error has less say in the deviation beyond this distance.
 */
static const double NEAR = 0.3;

/* As a share of the half-breadth. */
static const double FAR_OUT = 0.4;

typedef struct {
    BtYZ at;
    size_t offset; /* its first */
    size_t station;
    unsigned body;
} Sample;

struct BtLocalSurfaces {
    const BtNetwork *network;
    Sample *samples;   /* by station, then body, then round the girth */
    size_t *starts;    /* station i has the samples from starts[i] up to starts[i + 1] */
    size_t *sample_of; /* for each offset of a station's point */
    double *x;
    size_t n_stations; /* that have samples */
};

BtLocalSurfaces *bt_local_surfaces_new(const BtHull *hull, const BtNetwork *network)
{
    const size_t room = bt_hull_n_stations(hull) + 1;
    BtLocalSurfaces *s = g_new(BtLocalSurfaces, 1);
    *s = (BtLocalSurfaces){network, g_new(Sample, network->n + 1), g_new0(size_t, room),
                           g_new0(size_t, network->n + 1), g_new(double, room)};
    /* The network has its offsets in the order of the hull's points. */
    size_t offset = 0, count = 0;
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (const BtPoint *point = points; point < points + n; point++) {
            const size_t first = offset;
            while (offset < network->n && network->offsets[offset].point == point->id)
                s->sample_of[offset++] = count;
            if (offset > first)
                s->samples[count++] = (Sample){point->datum, first, s->n_stations, point->body};
        }
        if (count > s->starts[s->n_stations]) {
            s->x[s->n_stations++] = bt_hull_station(hull, i)->x;
            s->starts[s->n_stations] = count;
        }
    }
    return s;
}

void bt_local_surfaces_free(BtLocalSurfaces *surfaces)
{
    if (!surfaces)
        return;
    g_free(surfaces->samples);
    g_free(surfaces->starts);
    g_free(surfaces->sample_of);
    g_free(surfaces->x);
    g_free(surfaces);
}

void bt_local_surfaces_move(BtLocalSurfaces *surfaces, size_t offset, double value)
{
    Sample *sample = &surfaces->samples[surfaces->sample_of[offset]];
    sample->at = bt_yz_with(sample->at, (BtAxis)surfaces->network->offsets[offset].kind, value);
}

/* The chord between the samples on either side. `at` stands for one that is missing. */
static BtYZ tangent_at(const BtLocalSurfaces *s, const Sample *sample, BtYZ at)
{
    const size_t k = (size_t)(sample - s->samples);
    const bool first = k == s->starts[sample->station] || sample[-1].body != sample->body,
               last = k + 1 == s->starts[sample->station + 1] || sample[1].body != sample->body;
    const BtYZ from = first ? at : sample[-1].at, to = last ? at : sample[1].at;
    return (BtYZ){to.y - from.y, to.z - from.z};
}

/* The point that is being tested, at its guessed place. */
typedef struct {
    const Sample *sample;
    BtYZ at, tangent;
} Centre;

/* Whether a sample is on the same side of the same body, with no chine between. */
static bool is_on_same_panel(const BtLocalSurfaces *s, const Centre *centre, const Sample *sample)
{
    const BtOffset *offsets = s->network->offsets;
    if (sample == centre->sample || sample->body != centre->sample->body ||
        offsets[sample->offset].chines_below != offsets[centre->sample->offset].chines_below)
        return false;
    const BtYZ tangent = tangent_at(s, sample, sample->at);
    return tangent.z * centre->tangent.z >= 0 ||
           tangent.y * centre->tangent.y + tangent.z * centre->tangent.z > 0;
}

/* Writes up to `wanted` samples of station i, nearest first, and returns how many. */
static size_t find_nearest(const BtLocalSurfaces *s, const Centre *centre, size_t i, size_t wanted,
                           const Sample **nearest)
{
    double squares[NEAREST_POINTS];
    size_t n = 0;
    for (const Sample *p = s->samples + s->starts[i]; p < s->samples + s->starts[i + 1]; p++) {
        const double square = pow(p->at.y - centre->at.y, 2) + pow(p->at.z - centre->at.z, 2);
        if ((n == wanted && square >= squares[n - 1]) || !is_on_same_panel(s, centre, p))
            continue;
        size_t k = n < wanted ? n++ : n - 1;
        for (; k > 0 && square < squares[k - 1]; k--) {
            squares[k] = squares[k - 1];
            nearest[k] = nearest[k - 1];
        }
        squares[k] = square;
        nearest[k] = p;
    }
    return n;
}

/* Inverts a matrix in place, by Gauss-Jordan elimination. False if it is singular. */
static bool invert(double a[MOST_UNKNOWNS][MOST_UNKNOWNS], size_t n)
{
    size_t pivots[MOST_UNKNOWNS];
    for (size_t k = 0; k < n; k++) {
        pivots[k] = k;
        for (size_t r = k + 1; r < n; r++)
            if (fabs(a[r][k]) > fabs(a[pivots[k]][k]))
                pivots[k] = r;
        const double scale = 1 / a[pivots[k]][k];
        if (!isfinite(scale))
            return false;
        double row[MOST_UNKNOWNS];
        for (size_t c = 0; c < MOST_UNKNOWNS; c++) {
            row[c] = scale * a[pivots[k]][c];
            a[pivots[k]][c] = a[k][c];
        }
        row[k] = scale;
        for (size_t r = 0; r < n; r++) {
            const double factor = a[r][k];
            a[r][k] = 0;
            for (size_t c = 0; c < MOST_UNKNOWNS; c++)
                a[r][c] -= factor * row[c];
        }
        for (size_t c = 0; c < MOST_UNKNOWNS; c++)
            a[k][c] = row[c];
    }
    for (size_t k = n; k-- > 0;)
        for (size_t r = 0; r < n; r++) {
            const double kept = a[r][k];
            a[r][k] = a[r][pivots[k]];
            a[r][pivots[k]] = kept;
        }
    return true;
}

/* Heights w over a plane, at places u along the ship and v round the girth. */
typedef struct {
    size_t n;
    double u[BT_MOST_NEIGHBOURS], v[BT_MOST_NEIGHBOURS], w[BT_MOST_NEIGHBOURS];
} Heights;

static double kernel(double du, double dv)
{
    const double square = du * du + dv * dv;
    return -square * square * sqrt(square);
}

/* The spline's height at u = v = 0, and the likely error of that, as in kriging. The scale of
 * the errors comes from leaving out each point in turn, by Rippa's formula. */
static bool interpolate(const Heights *h, double *height, double *deviation)
{
    const size_t n = h->n, size = n + N_TERMS;
    double a[MOST_UNKNOWNS][MOST_UNKNOWNS] = {{0}}, at_centre[MOST_UNKNOWNS] = {0};
    for (size_t r = 0; r < n; r++) {
        const double u = h->u[r], v = h->v[r], terms[N_TERMS] = {1, u, v, u * u, u * v, v * v};
        for (size_t c = 0; c < r; c++)
            a[r][c] = a[c][r] = kernel(u - h->u[c], v - h->v[c]);
        a[r][r] = SMOOTHING;
        for (size_t t = 0; t < N_TERMS; t++)
            a[r][n + t] = a[n + t][r] = terms[t];
        at_centre[r] = kernel(u, v);
    }
    at_centre[n] = 1;
    /* Points on only two stations or two waterlines leave a term undetermined. */
    for (size_t t = n; t < size; t++)
        a[t][t] = -1e-9;
    if (!invert(a, size))
        return false;
    double variance = 0, errors = 0, weights = 0;
    *height = 0;
    for (size_t r = 0; r < size; r++) {
        double coefficient = 0;
        for (size_t c = 0; c < size; c++) {
            variance += at_centre[r] * a[r][c] * at_centre[c];
            coefficient += c < n ? a[r][c] * h->w[c] : 0;
        }
        *height += at_centre[r] * coefficient;
        if (r < n) {
            const double weight = pow(NEAR + h->u[r] * h->u[r] + h->v[r] * h->v[r], -2);
            errors += weight * fabs(coefficient) / sqrt(fabs(a[r][r]));
            weights += weight;
        }
    }
    *deviation = sqrt(fabs(variance) + SMOOTHING) * errors / weights;
    return isfinite(*height) && isfinite(*deviation);
}

/* Puts the samples in axes that are turned by `angle` from z and y, about the centre. */
static Heights heights_of(const BtLocalSurfaces *s, const Centre *centre, const Sample *const *near,
                          size_t n, double angle, BtLocalAxes axes)
{
    Heights h = {n};
    const double y = centre->at.y, cosine = cos(angle), sine = sin(angle);
    double low = INFINITY, high = -INFINITY;
    for (size_t k = 0; k < n; k++) {
        const BtYZ at = near[k]->at;
        const double dy = axes.squared ? (at.y * at.y - y * y) / (2 * y) : at.y - y,
                     dz = at.z - centre->at.z;
        h.v[k] = dz * cosine + dy * sine;
        h.w[k] = dy * cosine - dz * sine;
        low = MIN(low, h.v[k]);
        high = MAX(high, h.v[k]);
    }
    const size_t first = near[0]->station, last = near[n - 1]->station;
    const double gap = (s->x[last] - s->x[first]) / (double)(last - first);
    for (size_t k = 0; k < n; k++) {
        h.u[k] = axes.station_gap * (s->x[near[k]->station] - s->x[centre->sample->station]) / gap;
        h.v[k] *= (NEAREST_POINTS - 1) / (high - low);
    }
    return h;
}

BtLocalFit bt_local_fit(const BtLocalSurfaces *s, size_t offset, double guess, BtLocalAxes axes)
{
    const BtOffset *own = &s->network->offsets[offset];
    const Sample *sample = &s->samples[s->sample_of[offset]], *near[BT_MOST_NEIGHBOURS];
    Centre centre = {sample, bt_yz_with(sample->at, (BtAxis)own->kind, guess)};
    centre.tangent = tangent_at(s, sample, centre.at);
    const size_t i = sample->station, count = MIN(N_STATIONS, s->n_stations),
                 first = MIN(i - MIN(i, N_STATIONS / 2), s->n_stations - count);
    size_t n = 0;
    for (size_t other = first; other < first + count; other++)
        n += find_nearest(s, &centre, other,
                          NEAREST_POINTS - (size_t)(other + 1 < i || other > i + 1), near + n);
    if (n < LEAST_NEIGHBOURS)
        return (BtLocalFit){0};
    /* The surface is tested where the point was typed, unless that is too far out to have one. */
    const bool is_near =
        fabs(guess - own->datum) < FAR_OUT * s->network->breadth && own->datum > guess / 8;
    const double origin = own->on_waterline && is_near ? own->datum : guess;
    centre.at = bt_yz_with(sample->at, (BtAxis)own->kind, origin);
    axes.squared &= origin > 0;
    const double slope = centre.tangent.y == 0 ? 0 : atan(centre.tangent.y / centre.tangent.z);
    const double angle = axes.turn * slope;
    const Heights heights = heights_of(s, &centre, near, n, angle, axes);
    double height, deviation;
    if (!interpolate(&heights, &height, &deviation))
        return (BtLocalFit){0};
    const double cosine = own->kind == BT_OFFSET_Y ? cos(slope) : -sin(slope);
    const double per_height = cos(slope - angle) / cosine, move = height * per_height;
    BtLocalFit fit = {origin + move, deviation * fabs(per_height), fabs(cosine), n};
    if (axes.squared) {
        fit.predicted = sqrt(MAX(0, origin * (origin + 2 * move)));
        fit.deviation *= 2 * origin / (fit.predicted + own->datum);
    }
    for (size_t k = 0; k < n; k++)
        fit.neighbours[k] = near[k]->offset;
    fit.is_between_stations = near[0]->station < i && near[n - 1]->station > i;
    return isfinite(move) ? fit : (BtLocalFit){0};
}
