/* The evidence of a fairing, as tables. */
#pragma once

#include "core/fair/outcome.h"
#include "core/report/table.h"

BtTable *bt_suspects_table(const BtHull *hull, const BtSurface *surface, const GArray *suspects,
                           const char *key, const char *title);

/* Appends the summary, the mended or remaining suspects, each line, the lines left unfair, and
 * the hydrostatics. */
void bt_outcome_tables(const BtOutcome *outcome, GPtrArray *tables);

/* Each line as it is, with the one that fairing would move most first. */
BtTable *bt_ranking_table(const BtOutcome *outcome);

/* `trials` are of BtEndsTrial. */
BtTable *bt_ends_table(const GArray *trials, BtNotation notation);
