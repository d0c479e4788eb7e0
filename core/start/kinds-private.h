/* The kinds of start. Each takes one that is completed, and whose proportions have been checked. */
#pragma once

#include "core/start/wanted.h"

BtHull *bt_start_ship(const BtStart *start, GError **error);
BtHull *bt_start_boat(const BtStart *start, GError **error);
BtHull *bt_start_blank(const BtStart *start, GError **error);
