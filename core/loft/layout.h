/* From a body's offsets to the net that its surface is fitted to. */
#pragma once

#include "core/loft/net.h"
#include "core/loft/offsets.h"

/* Whether the offsets span two stations and two heights. */
bool bt_can_lay_out(const BtShellOffsets *offsets);

/* They must do so, and their hull must have been recognised. */
BtNet *bt_lay_out(const BtShellOffsets *offsets);
