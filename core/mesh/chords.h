/* The boundaries of faces as short chords, joined where their ends coincide. */
#pragma once

#include "core/math/xyz.h"

#include <glib.h>
#include <stdbool.h>

typedef struct {
    BtXYZ at;
    double uv[2]; /* its parameters on a support, scaled to about metres */
} BtChordEnd;

/* It has its face on the left, seen from outside. */
typedef struct {
    guint support;
    guint nodes[2];
    double uv[2][2]; /* at each node */
    guint twin;      /* the chord of the face on its right */
    guint next;      /* the chord after it round its face */
} BtChord;

typedef struct {
    GArray *nodes;     /* of BtXYZ */
    GArray *all;       /* of BtChord */
    double weld;       /* ends this near to a node take that node */
    GHashTable *slabs; /* from a whole number of `weld` in x to a GArray of the nodes there */
} BtChords;

BtChords bt_chords_new(double weld);
void bt_chords_clear(BtChords *chords);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtChords, bt_chords_clear)

static inline BtChord *bt_chord(const BtChords *chords, guint index)
{
    return &g_array_index(chords->all, BtChord, index);
}

static inline BtXYZ bt_chord_point(const BtChords *chords, guint index, size_t end)
{
    return g_array_index(chords->nodes, BtXYZ, bt_chord(chords, index)->nodes[end]);
}

/* Leaves out a chord whose ends take the same node. */
void bt_chords_add(BtChords *chords, guint support, BtChordEnd from, BtChordEnd to);

/* Splits each chord in the plane at x at the nodes that lie on it, so that two boundaries which
 * run together there have the same chords. */
void bt_chords_split_in_plane(BtChords *chords, double x);

/* Drops each two opposite chords of one support, and sets `twin` and `next` of the rest. No loop
 * then passes a node twice. False, with the place, where there is not just one face on each side.
 */
bool bt_chords_link(BtChords *chords, BtXYZ *fault);
