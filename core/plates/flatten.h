/* Lays a mesh flat with the least strain: the "as rigid as possible" energy of Liu, Zhang, Xu,
 * Gotsman and Gortler (2008), minimised by the Gauss-Newton method. */
#pragma once

#include "core/hull/plating.h"
#include "core/plates/strip.h"

/* Sets the flat place of each vertex, and the strain of each triangle. False if it does not
 * converge, or a triangle is turned over; the places are then of no use. */
bool bt_flatten(BtStripMesh *mesh, BtForming forming);
