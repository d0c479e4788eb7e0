#include "core/mesh/chords.h"

/* In weld distances: a chord no longer than this may be shrunk to a point. */
static const double SHORT = 8;

BtChords bt_chords_new(double weld)
{
    return (BtChords){g_array_new(false, false, sizeof(BtXYZ)),
                      g_array_new(false, false, sizeof(BtChord)), weld,
                      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref)};
}

void bt_chords_clear(BtChords *chords)
{
    g_array_unref(chords->nodes);
    g_array_unref(chords->all);
    g_hash_table_unref(chords->slabs);
}

static BtXYZ node_at(const BtChords *chords, guint node)
{
    return g_array_index(chords->nodes, BtXYZ, node);
}

/* The first node that is near enough, or else a new one. */
static guint node_for(BtChords *chords, BtXYZ at)
{
    const gsize own = (gsize)llround(at.x / chords->weld);
    guint found = G_MAXUINT;
    for (gsize step = 0; step < 3; step++) {
        const GArray *slab = g_hash_table_lookup(chords->slabs, GSIZE_TO_POINTER(own + step - 1));
        for (guint k = 0; slab && k < slab->len; k++)
            if (bt_xyz_distance(at, node_at(chords, g_array_index(slab, guint, k))) <= chords->weld)
                found = MIN(found, g_array_index(slab, guint, k));
    }
    if (found != G_MAXUINT)
        return found;
    GArray *slab = g_hash_table_lookup(chords->slabs, GSIZE_TO_POINTER(own));
    if (!slab) {
        slab = g_array_new(false, false, sizeof(guint));
        g_hash_table_insert(chords->slabs, GSIZE_TO_POINTER(own), slab);
    }
    g_array_append_val(slab, chords->nodes->len);
    return g_array_append_val(chords->nodes, at)->len - 1;
}

void bt_chords_add(BtChords *chords, guint support, BtChordEnd from, BtChordEnd to)
{
    const guint a = node_for(chords, from.at), b = node_for(chords, to.at);
    const BtChord chord = {support, {a, b}, {{from.uv[0], from.uv[1]}, {to.uv[0], to.uv[1]}}};
    if (a != b)
        g_array_append_val(chords->all, chord);
}

/* If the node lies on the chord, ends the chord there and appends the rest of it. */
static void split_at(BtChords *chords, guint index, guint node)
{
    BtChord *chord = bt_chord(chords, index), rest = *chord;
    const BtXYZ from = node_at(chords, chord->nodes[0]), at = node_at(chords, node);
    const BtXYZ along = bt_xyz_minus(node_at(chords, chord->nodes[1]), from);
    const double t = bt_xyz_dot(bt_xyz_minus(at, from), along) / bt_xyz_dot(along, along);
    if (node == chord->nodes[0] || node == chord->nodes[1] || t <= 0 || t >= 1 ||
        bt_xyz_distance(at, bt_xyz_along(from, t, along)) > chords->weld)
        return;
    chord->nodes[1] = rest.nodes[0] = node;
    for (size_t c = 0; c < 2; c++)
        chord->uv[1][c] = rest.uv[0][c] = (1 - t) * rest.uv[0][c] + t * rest.uv[1][c];
    g_array_append_val(chords->all, rest);
}

void bt_chords_split_in_plane(BtChords *chords, double x)
{
    g_autoptr(GArray) in_plane = g_array_new(false, false, sizeof(guint));
    for (guint node = 0; node < chords->nodes->len; node++)
        if (fabs(node_at(chords, node).x - x) <= chords->weld)
            g_array_append_val(in_plane, node);
    for (guint k = 0; k < chords->all->len; k++)
        if (fabs(bt_chord_point(chords, k, 0).x - x) <= chords->weld &&
            fabs(bt_chord_point(chords, k, 1).x - x) <= chords->weld)
            for (guint j = 0; j < in_plane->len; j++)
                split_at(chords, k, g_array_index(in_plane, guint, j));
}

/* The same for a chord and its opposite. */
static guint64 nodes_key(const BtChord *chord)
{
    return (guint64)MIN(chord->nodes[0], chord->nodes[1]) << 32 |
           MAX(chord->nodes[0], chord->nodes[1]);
}

static int compare_chords(const void *first, const void *second)
{
    const BtChord *a = first, *b = second;
    if (nodes_key(a) != nodes_key(b))
        return nodes_key(a) > nodes_key(b) ? 1 : -1;
    return (a->support > b->support) - (a->support < b->support);
}

/* Sorts the chords, so that each is beside its twin, and drops those that cancel. */
static void cancel_opposites(BtChords *chords)
{
    g_array_sort(chords->all, compare_chords);
    BtChord *all = (BtChord *)chords->all->data;
    guint n = 0;
    for (guint k = 0; k < chords->all->len; k++)
        if (n > 0 && compare_chords(&all[n - 1], &all[k]) == 0 &&
            all[n - 1].nodes[0] != all[k].nodes[0])
            n--;
        else if (all[k].nodes[0] != all[k].nodes[1])
            all[n++] = all[k];
    g_array_set_size(chords->all, n);
}

/* Where welding has put more than two faces on one short chord, makes its ends one node. Returns
 * whether it found such a chord. */
static bool contract_crowded_chord(BtChords *chords)
{
    BtChord *all = (BtChord *)chords->all->data;
    const guint n = chords->all->len;
    for (guint k = 0; k + 2 < n; k++) {
        const guint kept = all[k].nodes[0], lost = all[k].nodes[1];
        if (nodes_key(&all[k]) != nodes_key(&all[k + 2]) ||
            bt_xyz_distance(node_at(chords, kept), node_at(chords, lost)) > SHORT * chords->weld)
            continue;
        for (guint j = 0; j < 2 * n; j++)
            if (all[j / 2].nodes[j % 2] == lost)
                all[j / 2].nodes[j % 2] = kept;
        return true;
    }
    return false;
}

static bool find_twins(BtChords *chords, BtXYZ *fault)
{
    do
        cancel_opposites(chords);
    while (contract_crowded_chord(chords));
    BtChord *all = (BtChord *)chords->all->data;
    const guint n = chords->all->len;
    for (guint k = 0; k < n; k += 2) {
        if (k + 1 == n || all[k].nodes[0] != all[k + 1].nodes[1] ||
            all[k].nodes[1] != all[k + 1].nodes[0] ||
            (k + 2 < n && nodes_key(&all[k + 2]) == nodes_key(&all[k]))) {
            *fault = bt_chord_point(chords, k, 0);
            return false;
        }
        all[k].twin = k + 1;
        all[k + 1].twin = k;
    }
    return true;
}

/* Walks the chords of one support, and closes a loop whenever the walk is back at a node. False if
 * it comes to a node that no chord leaves. */
static bool find_loops(BtChords *chords, guint support, BtXYZ *fault)
{
    const guint n = chords->all->len;
    /* Each holds an index plus 1: by node, an unused chord that leaves it, and its place in the
     * walk; by chord, another that leaves the same node. */
    g_autofree guint *leaving = g_new0(guint, chords->nodes->len + 1);
    g_autofree guint *place = g_new0(guint, chords->nodes->len + 1);
    g_autofree guint *other = g_new0(guint, n + 1);
    g_autofree guint *walk = g_new0(guint, n + 1);
    for (guint k = 0; k < n; k++)
        if (bt_chord(chords, k)->support == support) {
            other[k] = leaving[bt_chord(chords, k)->nodes[0]];
            leaving[bt_chord(chords, k)->nodes[0]] = k + 1;
        }
    for (guint start = 0; start < chords->nodes->len; start++) {
        guint length = 0, node = start;
        while (leaving[node]) {
            const guint chord = leaving[node] - 1;
            leaving[node] = other[chord];
            walk[length++] = chord;
            place[node] = length;
            node = bt_chord(chords, chord)->nodes[1];
            if (!place[node])
                continue;
            const guint first = place[node] - 1;
            for (guint k = first; k < length; k++) {
                bt_chord(chords, walk[k])->next = walk[k + 1 < length ? k + 1 : first];
                place[bt_chord(chords, walk[k])->nodes[0]] = 0;
            }
            length = first;
        }
        if (length > 0) {
            *fault = node_at(chords, node);
            return false;
        }
    }
    return true;
}

bool bt_chords_link(BtChords *chords, BtXYZ *fault)
{
    if (!find_twins(chords, fault))
        return false;
    guint n_supports = 0;
    for (guint k = 0; k < chords->all->len; k++)
        n_supports = MAX(n_supports, bt_chord(chords, k)->support + 1);
    for (guint support = 0; support < n_supports; support++)
        if (!find_loops(chords, support, fault))
            return false;
    return true;
}
