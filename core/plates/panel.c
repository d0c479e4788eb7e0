#include "core/plates/panel.h"

#include "core/math/banded.h"
#include "core/math/smoothstep.h"
#include "core/surface/cut.h"

enum { N = BT_GIRTH_STATIONS, CHORDS_PER_ARC = 6 };

/* An edge of a panel is steep, as a stem or a break in the deck is, from the first of these slopes,
 * and wholly so from the second. */
static const double GENTLE = 0.3, STEEP = 0.9;

/* The weight of the third differences in fairing the girths. It removes waves that are shorter than
 * about a quarter of the length. */
static const double FAIRING = 200;

typedef struct {
    const BtArc *arc;
    double t, distance; /* along the arc; and round the section from the panel's foot */
    BtXYZ at;
} Node;

struct BtGirths {
    BtCut cuts[N];
    GArray *nodes[N]; /* of Node; empty where the panel has no hull */
    double whole[N];  /* with what the ends have cut off, and faired */
    double above[N];  /* how much of that is above the hull */
};

static const Node *end_node(const BtGirths *girths, size_t station, bool top)
{
    const GArray *nodes = girths->nodes[station];
    return nodes->len > 0 ? &g_array_index(nodes, Node, top ? nodes->len - 1 : 0) : NULL;
}

static GArray *measure_section(const BtCut *cut, const BtPatch *patch)
{
    GArray *nodes = g_array_new(false, false, sizeof(Node));
    for (size_t k = 0; k < cut->arcs->len; k++) {
        const BtArc *arc = bt_cut_arc(cut, k);
        if (arc->from.cell[BT_V] < patch->first[BT_V] || arc->from.cell[BT_V] >= patch->last[BT_V])
            continue;
        BtPoly cubics[3];
        bt_arc_cubics(cut, arc, cubics);
        for (int i = 0; i <= CHORDS_PER_ARC; i++) {
            const double t = (double)i / CHORDS_PER_ARC;
            Node node = {
                arc,
                t,
                0,
                {cut->plane.distance, bt_poly_value(&cubics[1], t), bt_poly_value(&cubics[2], t)}};
            const Node *last = nodes->len > 0 ? &g_array_index(nodes, Node, nodes->len - 1) : &node;
            node.distance = last->distance + bt_xyz_distance(last->at, node.at);
            g_array_append_val(nodes, node);
        }
    }
    return nodes;
}

/* Writes the height that a steep edge has taken from the foot or the top of each section,
 * counted outwards from station `widest`. */
static void find_lost_heights(const BtGirths *girths, size_t widest, bool top, double lost[N])
{

    lost[widest] = 0;
    for (size_t side = 0; side < 2; side++) {
        size_t inner = widest;
        for (size_t i = side ? widest + 1 : widest - 1; i < N; i = side ? i + 1 : i - 1) {
            const Node *node = end_node(girths, i, top), *last = end_node(girths, inner, top);
            lost[i] = lost[inner];
            if (!node)
                continue;
            const double loss = (node->at.z - last->at.z) * (top ? -1 : 1);
            const double slope = fabs(loss / (node->at.x - last->at.x));
            lost[i] += loss * bt_smoothstep((slope - GENTLE) / (STEEP - GENTLE));
            inner = i;
        }
    }
}

/* Whittaker's smoother. */
static void fair_girths(BtGirths *girths)
{
    static const double THIRD[] = {-1, 3, -3, 1};
    g_autoptr(BtBanded) matrix = bt_banded_new(N, 3);
    for (size_t i = 0; i < N; i++) {
        const double weight = girths->nodes[i]->len > 0 ? 1 : 1e-9;
        *bt_banded_entry(matrix, i, i) += weight;
        girths->whole[i] *= weight;
        for (size_t k = 0; i + 3 < N && k < 16; k++)
            if (k / 4 >= k % 4)
                *bt_banded_entry(matrix, i + k / 4, i + k % 4) +=
                    FAIRING * THIRD[k / 4] * THIRD[k % 4];
    }
    bt_banded_factor(matrix);
    bt_banded_solve(matrix, girths->whole);
}

static void measure_panel(BtPanel *panel, const BtCut cuts[N])
{
    BtGirths *girths = panel->girths = g_new0(BtGirths, 1);
    size_t widest = 0;
    for (size_t i = 0; i < N; i++) {
        girths->cuts[i] = cuts[i];
        g_array_ref(cuts[i].arcs);
        girths->nodes[i] = measure_section(&girths->cuts[i], &panel->patch);
        const Node *top = end_node(girths, i, true);
        girths->whole[i] = top ? top->distance : 0;
        widest = girths->whole[i] > girths->whole[widest] ? i : widest;
    }
    panel->girth = girths->whole[widest];
    if (panel->girth == 0)
        return;
    double below[N];
    find_lost_heights(girths, widest, false, below);
    find_lost_heights(girths, widest, true, girths->above);
    for (size_t i = 0; i < N; i++)
        girths->whole[i] += below[i] + girths->above[i];
    fair_girths(girths);
}

static void panel_clear(void *data)
{
    BtGirths *girths = ((BtPanel *)data)->girths;
    for (size_t i = 0; i < N; i++) {
        g_array_unref(girths->cuts[i].arcs);
        g_array_unref(girths->nodes[i]);
    }
    g_free(girths);
}

GArray *bt_panels_new(const BtSurface *surface, size_t body)
{
    const BtBounds bounds = bt_surface_bounds(surface);
    const double x[2] = {fmax(bounds.x_min, bt_surface_body_end(surface, body, false)),
                         fmin(bounds.x_max, bt_surface_body_end(surface, body, true))};
    BtCut cuts[N];
    for (size_t i = 0; i < N; i++)
        cuts[i] = bt_cut(
            surface, body,
            bt_station_plane(x[0] + (x[1] - x[0]) * CLAMP((double)i / (N - 1), 1e-4, 1 - 1e-4)));
    GArray *panels = g_array_new(false, false, sizeof(BtPanel));
    g_array_set_clear_func(panels, panel_clear);
    g_autoptr(GArray) patches = bt_surface_patches(surface);
    double girth = 0;
    for (size_t k = 0; k < patches->len; k++) {
        BtPanel panel = {g_array_index(patches, BtPatch, k), .x = {x[0], x[1]}};
        if (panel.patch.body != body || panel.patch.first[BT_U] > 0)
            continue;
        panel.patch.last[BT_U] = bt_surface_body(surface, body)->breaks[BT_U]->len - 1;
        panel.patch.knuckle[BT_U][1] = false;
        measure_panel(&panel, cuts);
        panel.shares[0] = girth;
        panel.shares[1] = girth += panel.girth;
        g_array_append_val(panels, panel);
    }
    for (size_t k = 0; k < 2 * (size_t)panels->len; k++)
        g_array_index(panels, BtPanel, k / 2).shares[k % 2] /= girth + 1e-300;
    for (size_t i = 0; i < N; i++)
        bt_cut_clear(&cuts[i]);
    return panels;
}

bool bt_panel_locate(const BtPanel *panel, size_t station, double share, BtLocation *location)
{
    const BtGirths *girths = panel->girths;
    const Node *foot = end_node(girths, station, false), *top = end_node(girths, station, true);
    if (!top)
        return false;
    /* From the upper edge, since that is fair where the keel and stem have corners. */
    const double down = (panel->shares[1] - share) / (panel->shares[1] - panel->shares[0]);
    const double distance = top->distance + girths->above[station] - down * girths->whole[station];
    for (const Node *node = foot; node < top; node++)
        if (node[0].arc == node[1].arc && node[0].distance <= distance &&
            distance < node[1].distance) {
            const double part = (distance - node->distance) / (node[1].distance - node->distance);
            bt_arc_point(&girths->cuts[station], node->arc, node->t + part / CHORDS_PER_ARC,
                         location);
            return true;
        }
    return false;
}

const BtPanel *bt_panel_at_share(const GArray *panels, double share)
{
    const BtPanel *panel = &g_array_index(panels, BtPanel, 0);
    for (size_t k = 1; k < panels->len && share >= panel->shares[1]; k++)
        panel++;
    return panel;
}
