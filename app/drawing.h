/* The options that the commands that draw share. */
#pragma once

#include "app/source.h"
#include "ui/draw/plot.h"

#define BT_LINES_OPTIONS                                                                           \
    {"at-x", "LIST", "Building frames, in place of the table's stations: 0:30:0.6,30:110:0.75"},   \
        {"at-z", "LIST", "Waterlines, in place of the table's"}, {"at-y", "LIST", "Buttocks"},     \
        {"thickness", "LENGTH", "Take this off along the normal, in a loft book or templates"},    \
    {                                                                                              \
        "paper", "SIZE", "A4, A3, A2, A1, A0, Letter or Tabloid"                                   \
    }

/* The N of --scale 1:N, or 0; and --paper, or NULL. */
double bt_call_scale(BtCall *call);
const BtPaper *bt_call_paper(BtCall *call);

/* Reads those options, and --scale, --diagonal, --plain and the floating condition. The plot
 * borrows from the call and the source. */
BtPlot bt_call_plot(BtCall *call, const BtSource *source, BtNotation notation);
