/* Checks and fairs a copy of a hull, and gathers the figures before and after that a report needs.
 * It also compares end conditions for one line. The command line and the window both use this. */
#pragma once

#include "core/fair/check.h"
#include "core/fair/fair.h"
#include "core/fair/fairness.h"
#include "core/fair/places.h"
#include "core/hydro/hydro.h"

typedef struct {
    BtHull *hulls[2]; /* before and after */
    BtSurface *surfaces[2];
    GArray *places[2];              /* of BtUnfairPlace */
    BtHydrostatics hydrostatics[2]; /* at the design draft */
    BtFairSummary summary;          /* of the fairing itself, after any mending */
    GArray *suspects;               /* of BtSuspect, on the lines that were faired */
    GArray *doubtful; /* the same, of the offsets that are only doubtful; never mended */
    bool mended;      /* the suspects' suggested values were taken before fairing */
    GArray *lines;    /* as bt_line_changes() gives */
    GArray *unfair;   /* of BtUnfairLine */
    GArray *rules;    /* of BtRuleResult */
} BtOutcome;

/* Fairs a copy of `hull`, after mending its suspects if `mend` is set. The options' `suspects`,
 * `unfair` and `rules` are not used. If `ends` is not NULL, those end conditions are first set on
 * the options' tracks, or on every track if they name none. */
BtOutcome *bt_outcome_new(const BtHull *hull, const BtFairOptions *options, const BtEnds *ends,
                          bool mend, GError **error);
void bt_outcome_free(BtOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtOutcome, bt_outcome_free)

/* A tolerance that is likely to remove the unfair places that are left. 0 if there are none, if
 * slips are to be settled first, or if it would be so large as to change the design. */
double bt_outcome_suggested_tolerance(const BtOutcome *outcome);

/* One line as it would be drawn under one end condition. */
typedef struct {
    BtEnds ends;
    GArray *comb; /* of BtCombPoint */
    BtFairness fairness;
    double departure; /* its greatest distance, in metres, from the line as it is now */
    char *obstacle;   /* as bt_ends_obstacle() gives */
} BtEndsTrial;

/* Why a track's end conditions cannot apply, without its name; NULL if they can. The caller frees
 * it. Unless they are automatic, this takes as long as a loft. */
char *bt_ends_obstacle(const BtHull *hull, BtTrack track);

/* A new array of BtEndsTrial that owns their parts: the line's own conditions, then each kind that
 * needs no number, and zero slope at both ends. Those that give no surface are left out. */
GArray *bt_compare_ends(const BtHull *hull, BtTrack track);
