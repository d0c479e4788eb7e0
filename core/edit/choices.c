#include "core/edit/choices.h"

#include "core/loft/loft.h"

void bt_hull_recognise_afresh(BtHull *hull)
{
    BtParticulars ship = *bt_hull_particulars(hull);
    ship.recognised = 0;
    bt_hull_set_particulars(hull, &ship, NULL);
    bt_recognise(hull);
}
