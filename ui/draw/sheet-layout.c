/* The profile always stands over the half-breadth plan, and the particulars are in the corner by
 * the title block. The body plan goes under the long views, or beside them. */
#include "ui/draw/sheet-layout.h"

#include <math.h>

static const double ACROSS = 2 * BT_SHEET_SIDE, UP = BT_SHEET_ABOVE + BT_SHEET_BELOW;

typedef struct {
    bool beside;
    size_t columns;
} Arrangement;

static const Arrangement ARRANGEMENTS[] = {{false, 1}, {false, 2}, {true, 1}};

double bt_sheet_scale(const BtSheet *sheet, double most)
{
    static const double METRIC[] = {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10};
    static const double IMPERIAL[] = {1,  2,  3,   4,   6,   8,   12,  16,  24,  32,  48,
                                      64, 96, 128, 192, 240, 384, 480, 600, 768, 1200};
    const double least = MAX(sheet->metre / most * (1 - 1e-9), 1),
                 power = pow(10, floor(log10(least)));
    for (size_t k = 0;
         bt_notation_unit(sheet->notation) == BT_UNIT_FT && k < G_N_ELEMENTS(IMPERIAL); k++)
        if (IMPERIAL[k] >= least)
            return IMPERIAL[k];
    size_t k = 0;
    while (k + 1 < G_N_ELEMENTS(METRIC) &&
           (METRIC[k] * power < least || fmod(METRIC[k] * power, power < 100 ? 0.5 : 5) != 0))
        k++;
    return METRIC[k] * power;
}

static BtBox particulars_box(const BtSheet *s, size_t columns)
{
    const double width = (double)columns * BT_SHEET_COLUMN,
                 height = BT_SHEET_ROW * (ceil((double)s->n_particulars / (double)columns) + 0.8);
    return (BtBox){s->room.x + s->room.width - width, s->room.y + s->room.height - height, width,
                   height};
}

/* The most that a metre can take, if the body plan is at the same scale. */
static double most_for(const BtSheet *s, Arrangement a)
{
    const BtBox table = particulars_box(s, a.columns);
    const double length = s->bounds.x_max - s->bounds.x_min, beam = 2 * s->bounds.y_max,
                 depth = s->bounds.z_max - s->bounds.z_min, both = depth + beam / 2 + s->diagonals;
    const double width = s->room.width - ACROSS, height = s->room.height - 2 * UP;
    if (a.beside)
        return fmin(fmin((width - ACROSS) / (length + beam), (width - table.width) / length),
                    fmin(height / both, (s->room.height - table.height - UP) / depth));
    return fmin(fmin(width / length, (width - table.width) / beam),
                fmin((height - UP) / (both + depth), (height - table.height) / both));
}

double bt_sheet_most(const BtSheet *sheet)
{
    double most = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(ARRANGEMENTS); k++)
        most = fmax(most, most_for(sheet, ARRANGEMENTS[k]));
    return most;
}

/* The height that is left over is shared out between the views. */
static BtSheetLayout arrange(const BtSheet *s, Arrangement a, double scale)
{
    const BtBox room = s->room, table = particulars_box(s, a.columns);
    const double metre = s->metre / scale, beam = 2 * s->bounds.y_max,
                 depth = s->bounds.z_max - s->bounds.z_min;
    const double length = metre * (s->bounds.x_max - s->bounds.x_min) + ACROSS,
                 profile = metre * depth + UP, plan = metre * (beam / 2 + s->diagonals) + UP;
    const BtSpot most = a.beside ? (BtSpot){room.width - length, room.height - table.height}
                                 : (BtSpot){room.width - table.width, room.height - profile - plan};
    const double body_scale =
        fmin(scale, bt_sheet_scale(s, fmin((most.x - ACROSS) / beam, (most.y - UP) / depth)));
    const BtSpot body = {s->metre / body_scale * beam + ACROSS, s->metre / body_scale * depth + UP};
    const double row = a.beside ? 0 : fmax(body.y, table.height),
                 width = room.width - (a.beside ? fmax(body.x, table.width) : 0),
                 gap = (room.height - profile - plan - row) / 3;
    return (BtSheetLayout){
        scale,
        body_scale,
        {room.x, room.y + gap * (a.beside ? 1 : 0.6), width, profile},
        {room.x, room.y + gap * (a.beside ? 2 : 1.6) + profile, width, plan},
        a.beside ? (BtBox){room.x + width, room.y + fmin(gap, most.y - body.y), room.width - width,
                           body.y}
                 : (BtBox){room.x, room.y + room.height - row - 0.4 * gap, most.x, row},
        table,
        a.columns};
}

BtSheetLayout bt_sheet_layout(const BtSheet *sheet, double scale)
{
    BtSheetLayout best = {.body_scale = INFINITY};
    for (size_t k = 0; k < G_N_ELEMENTS(ARRANGEMENTS); k++) {
        if (sheet->metre / scale > most_for(sheet, ARRANGEMENTS[k]) * (1 + 1e-8))
            continue;
        const BtSheetLayout layout = arrange(sheet, ARRANGEMENTS[k], scale);
        if (layout.body_scale < best.body_scale)
            best = layout;
    }
    return best;
}
