/* One view's scan, decoded and ready to paint. */
#pragma once

#include "db/scans.h"
#include "ui/draw/view.h"

/* It starts zeroed. */
typedef struct {
    BtScan *scan;
    GPtrArray *pictures; /* of BtPicture, each half the size of the last; NULL if there is none */
    bool calibrated;
    BtCalibration calibration;
} BtBackdrop;

/* Catches up with the project, and decodes the picture if it is another one. *changed says whether
 * it would now be painted differently. After a failure there is no picture. */
bool bt_backdrop_update(BtBackdrop *self, BtProject *project, BtViewKind view, bool *changed,
                        GError **error);
void bt_backdrop_clear(BtBackdrop *self);

/* At full size; NULL if there is none. */
const BtPicture *bt_backdrop_picture(const BtBackdrop *self);

/* Paints the ink, if there is any. `matrix` takes its pixels to the pen's coordinates. */
void bt_backdrop_paint(const BtBackdrop *self, BtPen *pen, const cairo_matrix_t *matrix,
                       BtColour colour, double opacity);
