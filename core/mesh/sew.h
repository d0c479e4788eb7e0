/* Makes vertices, edges, faces and solids out of the chords that bound the faces. */
#pragma once

#include "core/mesh/brep.h"
#include "core/mesh/chords.h"

/* `brep` has only its supports so far, and `chords` are linked. Edges keep within `tolerance` of
 * the nodes. False, with the place, if a loop goes round a hole in no face. */
bool bt_sew(BtBrep *brep, const BtChords *chords, double tolerance, BtXYZ *fault);
