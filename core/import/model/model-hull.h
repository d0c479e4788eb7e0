/* From a model to a hull, whatever file the model came from. */
#pragma once

#include "core/import/model/model.h"
#include "core/import/reading.h"

/* Fills reading->hull, and adds the unit to reading->layout. It changes the model. */
bool bt_cad_model_build(BtReading *reading, BtCadModel *model, GError **error);

/* The same for a mesh, which it describes first. */
bool bt_mesh_build(BtReading *reading, BtCadModel *model, GError **error);
