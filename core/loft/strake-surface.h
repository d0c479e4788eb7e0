/* Offers lofted strakes as a surface of one body: u is x, and v is a strake's index plus its s. */
#pragma once

#include "core/loft/strakes.h"

/* The surface takes over the strakes. */
BtSurface *bt_strakes_surface(BtStrakes *strakes, GDestroyNotify free_strakes);
