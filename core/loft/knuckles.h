/* Joins the knuckles of single stations into lines along the ship, each at one v. */
#pragma once

#include "core/loft/net.h"

/* Sets the net's knuckles, and moves the samples' v to suit. v must still run from 0 to 1. */
void bt_join_knuckles(BtNet *net);
