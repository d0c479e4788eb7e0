/* The evidence of a fairing, as a PDF. */
#pragma once

#include "core/fair/outcome.h"

/* Its tables, the unfair places and the moves, and each line's curvature before and after. A failed
 * write leaves the old file. */
bool bt_fairing_report_write(const BtOutcome *outcome, const char *path, GError **error);
