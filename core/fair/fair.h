/* Fairing: moving offsets, each within a tolerance, until the lines through them are fair.
 * docs/fairing.md gives the method. Lengths are metres. An offset's datum is its value as last
 * typed. */
#pragma once

#include "core/base/progress.h"
#include "core/fair/rule-result.h"

typedef struct {
    double tolerance;      /* furthest an offset may end from its datum; 0 for the one that the hull
                              remembers, or else the default */
    const BtTrack *tracks; /* only offsets on these may move; NULL for the whole hull */
    size_t n_tracks;
    const BtId *points; /* if not NULL, only these points may move */
    size_t n_points;
    /* Of BtSuspect, or NULL. These offsets get little weight, so that they do not pull their
     * neighbours out of line. */
    const GArray *suspects;
    bool hold_displacement;   /* keep the displacement and LCB at the design draft */
    BtProgressFunc *progress; /* may be NULL */
    void *progress_data;
    GArray *unfair; /* if not NULL, gains a BtUnfairLine for each line that is left unfair */
    const BtRegion *region; /* if not NULL, only the offsets in it may move */
    GArray *rules;          /* if not NULL, gains a BtRuleResult for each of the hull's rules */
} BtFairOptions;

/* A line that keeps a false inflection because the tolerance is too tight. */
typedef struct {
    BtTrack track;
    /* A tolerance at which it comes out fair. INFINITY if none that was tried is enough, as when
     * locked offsets prevent it. */
    double tolerance;
} BtUnfairLine;

typedef struct {
    double tolerance; /* as used */
    size_t n_offsets; /* that were free to move */
    size_t n_moved;
    double largest_move, rms_move; /* from where they stood before this fairing */
    double scatter;                /* standard deviation of the table's noise, as estimated */
} BtFairSummary;

/* Fairs the hull in place, and has it remember a tolerance that is given. Locked points and empty
 * cells stay as they are. Fairing starts from each offset's datum, so doing it twice changes
 * nothing. `options` and `summary` may be NULL. Fails, with the hull unchanged, on a bad option,
 * when cancelled (BT_ERROR_CANCELLED), or if the displacement cannot be held. */
bool bt_fair(BtHull *hull, const BtFairOptions *options, BtFairSummary *summary, GError **error);
