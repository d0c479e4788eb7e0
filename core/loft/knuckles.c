#include "core/loft/knuckles.h"

/* As a share of the girth: a knuckle further than this from where a line was last seen starts a
 * line of its own. */
static const double REACH = 0.2;

/* Each line widens the fit's matrix. Beyond this many, found knuckles are left rounded. */
enum { MOST_LINES = 12 };

/* The least share of the girth between two lines. */
static const double LEAST_GAP = 2e-3;

/* Beyond its ends, a line takes about this share of the hull's length to settle to its mean v. */
static const double SETTLING = 0.05;

typedef struct {
    BtId chine;
    int sign;
    double last; /* its v on the last station that had it */
    double *v;   /* by station; NAN where the station lacks it */
} Line;

static Line *line_at(const GArray *lines, size_t index)
{
    return &g_array_index(lines, Line, index);
}

static void line_clear(void *line)
{
    g_free(((Line *)line)->v);
}

/* What is gained by taking a sample for a point of a line. */
static double gain(const Line *line, const BtFitSample *sample, bool in_order)
{
    if (line->chine && sample->chine)
        return line->chine == sample->chine ? 10 : -1;
    return line->sign == sample->knuckle
               ? (in_order ? 1 : REACH) - fabs(line->last - sample->uv[BT_V])
               : -1;
}

static void insert_line(const BtNet *net, GArray *lines, size_t index)
{
    const Line line = {.v = g_new(double, net->stations->len)};
    for (size_t i = 0; i < net->stations->len; i++)
        line.v[i] = NAN;
    g_array_insert_val(lines, (guint)index, line);
}

/* Aligns a station's knuckles with the lines so far, keeping the order of both, by dynamic
 * programming. Those that match no line start new ones. */
static void match_station(const BtNet *net, size_t station, GArray *lines)
{
    const GArray *samples = bt_net_station(net, station)->samples;
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    for (size_t k = 0; k < samples->len; k++)
        if (bt_fit_sample_at(samples, k)->knuckle)
            g_ptr_array_add(own, bt_fit_sample_at(samples, k));
    const size_t n = own->len, m = lines->len, row = m + 1;
    /* A station of nothing but knuckles, and as many as there are lines, has one on each. */
    size_t offsets = 0;
    for (size_t k = 0; k < samples->len; k++)
        offsets += bt_fit_sample_at(samples, k)->kind == BT_FIT_OFFSET;
    const bool in_order = n == m && n + 2 >= offsets;
    /* The greatest gain from the first k knuckles and the first j lines. */
    g_autofree double *best = g_new0(double, (n + 1) * row);
    for (size_t k = 1; k <= n; k++)
        for (size_t j = 1; j <= m; j++)
            best[k * row + j] = fmax(fmax(best[(k - 1) * row + j], best[k * row + j - 1]),
                                     best[(k - 1) * row + j - 1] +
                                         gain(line_at(lines, j - 1), own->pdata[k - 1], in_order));
    for (size_t k = n, j = m; k > 0;) {
        BtFitSample *sample = own->pdata[k - 1];
        const double here = best[k * row + j];
        const bool spare_line = j > 0 && here == best[k * row + j - 1];
        const bool spare_knuckle = here == best[(k - 1) * row + j];
        if (spare_line && (!spare_knuckle || line_at(lines, j - 1)->last > sample->uv[BT_V])) {
            j--;
            continue;
        }
        k--;
        if (spare_knuckle && lines->len >= MOST_LINES && !sample->chine) {
            sample->knuckle = 0;
            continue;
        }
        if (spare_knuckle)
            insert_line(net, lines, j);
        else
            j--;
        Line *line = line_at(lines, j);
        *line = (Line){line->chine ? line->chine : sample->chine, sample->knuckle, sample->uv[BT_V],
                       line->v};
        line->v[station] = line->last;
        sample->pinned[BT_V] = true;
    }
}

static void add_knuckle(BtNet *net, const Line *line, size_t lines_above)
{
    BtKnuckle knuckle = {0, g_new0(bool, net->stations->len)};
    double count = 0;
    for (size_t i = 0; i < net->stations->len; i++) {
        knuckle.sharp[i] = !isnan(line->v[i]);
        knuckle.v += knuckle.sharp[i] ? line->v[i] : 0;
        count += knuckle.sharp[i];
    }
    const double below =
        net->knuckles->len > 0 ? bt_net_knuckle(net, net->knuckles->len - 1)->v : 0;
    knuckle.v =
        MIN(MAX(knuckle.v / count, below + LEAST_GAP), 1 - LEAST_GAP * (double)(lines_above + 1));
    g_array_append_val(net->knuckles, knuckle);
}

/* The v of a station's first offset if that is on the centreline; otherwise 1. */
static double keel_v(const BtNetStation *station)
{
    for (size_t k = 0; k < station->samples->len; k++) {
        const BtFitSample *sample = bt_fit_sample_at(station->samples, k);
        if (sample->kind == BT_FIT_OFFSET)
            return sample->at.y == 0 ? sample->uv[BT_V] : 1;
    }
    return 1;
}

/* Where a line would cross a station that lacks it. `closed` says that it has run into the keel or
 * stem, and so stays on the port side. */
static double infer(const BtNet *net, const Line *line, double mean, size_t station, bool *closed)
{
    const size_t n = net->stations->len;
    double sum = 0, weights = 0, nearest = INFINITY;
    *closed = false;
    for (int side = 0; side < 2; side++) {
        size_t i = station;
        while (i < n && isnan(line->v[i]))
            i = side ? i + 1 : i - 1;
        if (i >= n)
            continue;
        const double distance = fabs(bt_net_station(net, i)->u - bt_net_station(net, station)->u);
        sum += line->v[i] / distance;
        weights += 1 / distance;
        if (distance < nearest)
            *closed = keel_v(bt_net_station(net, i)) == line->v[i];
        nearest = MIN(nearest, distance);
    }
    const double v = mean + (sum / weights - mean) * exp(-nearest / (SETTLING * BT_FITTED_LENGTH));
    return *closed ? MIN(v, keel_v(bt_net_station(net, station))) : v;
}

/* Stretches a station's v, piece by piece, so that each line falls on its knuckle's v. */
static void move_samples(const BtNet *net, const GArray *lines, size_t station)
{
    const size_t n = lines->len;
    g_autofree double *from = g_new0(double, n + 2);
    from[n + 1] = 1;
    for (size_t j = n; j-- > 0;) {
        from[j + 1] = line_at(lines, j)->v[station];
        if (!isnan(from[j + 1]))
            continue;
        /* Between the lines on either side of it that the station does have. */
        double low = 0;
        for (size_t below = 0; below < j; below++)
            low = fmax(low, line_at(lines, below)->v[station]);
        const double room = 0.1 * (from[j + 2] - low);
        BtKnuckle *knuckle = bt_net_knuckle(net, j);
        const double v =
            infer(net, line_at(lines, j), knuckle->v, station, &knuckle->sharp[station]);
        from[j + 1] = CLAMP(v, low + room, from[j + 2] - 0.1 * room);
    }
    const GArray *samples = bt_net_station(net, station)->samples;
    for (size_t k = 0, j = 0; k < samples->len; k++) {
        double *v = &bt_fit_sample_at(samples, k)->uv[BT_V];
        while (j<n && * v> from[j + 1])
            j++;
        const double start = j > 0 ? bt_net_knuckle(net, j - 1)->v : 0;
        const double end = j < n ? bt_net_knuckle(net, j)->v : 1;
        *v = *v == from[j + 1] ? end
                               : start + (end - start) * (*v - from[j]) / (from[j + 1] - from[j]);
    }
}

void bt_join_knuckles(BtNet *net)
{
    g_autoptr(GArray) lines = g_array_new(false, false, sizeof(Line));
    g_array_set_clear_func(lines, line_clear);
    for (size_t i = 0; i < net->stations->len; i++)
        match_station(net, i, lines);
    for (size_t j = 0; j < lines->len; j++)
        add_knuckle(net, line_at(lines, j), lines->len - 1 - j);
    for (size_t i = 0; lines->len > 0 && i < net->stations->len; i++)
        move_samples(net, lines, i);
}
