/* What checking and fairing found and changed, as tables. */
#pragma once

#include "core/fair/outcome.h"
#include "core/report/table.h"

/* Appends the summary, the mended and the remaining suspects, the lines left unfair, the change in
 * each line, and the hydrostatics before and after. */
void bt_outcome_tables(const BtOutcome *outcome, GPtrArray *tables);

/* The fairness of each line before fairing. The lines that fairing would move most come first. */
BtTable *bt_ranking_table(const BtOutcome *outcome);

/* Compares the end conditions of one line. `trials` are of BtEndsTrial. */
BtTable *bt_ends_table(const GArray *trials, BtNotation notation);

/* How many points the fairing added to curve developable panels, or laid afresh; and how many it
 * took away without putting others in their place. Neither counts among the offsets that moved. */
typedef struct {
    size_t placed, removed;
} BtPanelPoints;

BtPanelPoints bt_outcome_panel_points(const BtOutcome *outcome);
