#include "core/start/table-private.h"

#include "core/lines/spacing.h"

BtHull *bt_start_empty_hull(const BtStart *start)
{
    const bool has_lpp = start->kind == BT_START_SHIP || start->kind == BT_START_BLANK;
    BtHull *hull = bt_hull_new();
    bt_hull_set_particulars(hull,
                            &(BtParticulars){.lpp = has_lpp ? start->length : 0,
                                             .design_draft = start->draft,
                                             .notation = start->notation},
                            NULL);
    return hull;
}

double bt_start_rounded(const BtStart *start, double length)
{
    return bt_round_offset((BtBounds){.y_max = start->beam / 2}, length);
}

void bt_start_add_waterline(BtHull *hull, const BtStart *start, double level)
{
    const double freeboard = start->depth - start->draft;
    double z = level <= 1 ? level * start->draft : start->depth - (2 - level) * freeboard;
    if (level != round(level)) {
        const double step =
            bt_usual_step((level < 1 ? start->draft : freeboard) / 40, start->notation);
        z = round(round(z / step) * step * 1e9) / 1e9;
    }
    bt_hull_add_line(hull, &(BtLine){.kind = BT_LINE_WATERLINE, .level = z}, NULL);
}

BtId bt_start_add_station(BtHull *hull, const BtStart *start, double number)
{
    const BtText name = bt_number_brief(round(100 * number) / 100);
    const double x = round(start->length * number * 1e8) / 1e9;
    return bt_hull_add_station(hull, &(BtStation){.name = name.text, .x = x}, NULL);
}
