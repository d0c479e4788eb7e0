#include "core/plates/lettering.h"

#include "core/plates/label-room.h"

/* In metres: the least height of a capital, and the step to which lengths are given. */
static const double SMALLEST = 0.002, RESOLUTION = 0.001;

/* In heights of a capital: the room that a line of text takes, and the size of a part's name. */
static const double LINE_PITCH = 1.7, NAME_SIZE = 1.6;

/* A label that does not fit is tried again at this share of its size, so many times. */
static const double SHRINK = 0.7;
enum { SIZES = 5 };

/* With more corners than this, a letter could not be told from those of its neighbours. */
enum { MOST_CORNERS = 26 };

typedef struct {
    BtDrawing *drawing;
    const BtPart *part;
    BtLabelRoom *room;
    double height; /* of most labels */
    BtXY axis;     /* of the part, pointing to the right */
    BtXY cursor;   /* the top of the next line of the text in the part's middle */
} Lettering;

BtNotation bt_workshop_notation(BtNotation notation)
{
    return bt_notation_unit(notation) == BT_UNIT_FT ? BT_NOTATION_EIGHTHS : BT_NOTATION_MM;
}

BtText bt_corner_name(size_t corner)
{
    BtText name = {{(char)('A' + corner % 26)}};
    if (corner >= 26)
        g_snprintf(name.text + 1, sizeof name.text - 1, "%zu", corner / 26);
    return name;
}

char *bt_part_line_name(const BtPartLine *line)
{
    if (line->kind == BT_PART_LINE_STATION)
        return g_strdup_printf("Station %s", line->label);
    if (line->kind == BT_PART_LINE_TICK)
        return g_strdup_printf("Tick %s", line->label);
    if (*line->label)
        return g_strdup(line->label);
    switch (line->kind) {
    case BT_PART_LINE_TRUE_EDGE:
        return g_strdup("True edge");
    case BT_PART_LINE_LAND:
        return g_strdup("Land");
    case BT_PART_LINE_BEVEL:
        return g_strdup("Bevel");
    case BT_PART_LINE_DATUM:
        return g_strdup("Datum");
    default:
        return g_strdup("Line");
    }
}

/* The direction or its opposite, so that text is not upside down. */
static BtXY readable(BtXY along)
{
    return along.x + 0.1 * along.y < 0 ? (BtXY){-along.x, -along.y} : along;
}

static BtLabelBox box_for(const char *text, double height, BtXY centre, BtXY along)
{
    return (BtLabelBox){centre, along, bt_text_width(text, height) + 0.6 * height,
                        LINE_PITCH * height};
}

/* Where a label belongs: beside a line if there is one, or else within `reach` heights of a point,
 * or anywhere if that is 0. */
typedef struct {
    BtXY at, along;
    double reach;
    const GArray *line;
    bool arrow; /* it points `along`, under the text */
} Wish;

static bool find_room(const Lettering *l, const Wish *wish, BtLabelBox *box)
{
    if (wish->line)
        return bt_label_room_beside(l->room, box, wish->line);
    return wish->reach > 0 ? bt_label_room_near(l->room, box, wish->reach * l->height)
                           : bt_label_room_anywhere(l->room, box);
}

static void add_arrow(BtDrawing *drawing, BtXY middle, BtXY along, double length, double head)
{
    const BtXY tip = bt_xy_along(middle, length / 2, along), neck = bt_xy_along(tip, -head, along);
    bt_drawing_add_path(drawing, BT_LAYER_MARK, (BtXY[]){bt_xy_along(tip, -length, along), tip}, 2,
                        false);
    bt_drawing_add_path(drawing, BT_LAYER_MARK,
                        (BtXY[]){bt_xy_along(neck, 0.4 * head, bt_xy_left(along)), tip,
                                 bt_xy_along(neck, -0.4 * head, bt_xy_left(along))},
                        3, false);
}

/* Returns the box that it took, which has no height if there was no room. */
static BtLabelBox write_label(const Lettering *l, const char *text, double height, Wish wish)
{
    for (int k = 0; k < SIZES && height >= SMALLEST; k++, height *= SHRINK) {
        BtLabelBox box = box_for(text, height, wish.at, wish.along);
        if (wish.arrow) {
            box.width = MAX(box.width, 4.6 * height);
            box.height += height;
        }
        if (!find_room(l, &wish, &box))
            continue;
        const BtXY along = readable(box.along), up = bt_xy_left(along);
        bt_drawing_add_label(l->drawing, text,
                             bt_xy_along(box.centre, wish.arrow ? height / 2 : 0, up), along,
                             height);
        if (wish.arrow)
            add_arrow(l->drawing, bt_xy_along(box.centre, -0.7 * height, up), box.along, 4 * height,
                      height);
        return box;
    }
    return (BtLabelBox){0};
}

/* Writes the next line of the text in the part's middle. False if there is no room. */
static bool write_line(Lettering *l, const char *text, double height)
{
    const BtXY at = bt_xy_along(l->cursor, -0.51 * LINE_PITCH * height, bt_xy_left(l->axis));
    const BtLabelBox box = write_label(l, text, height, (Wish){at, l->axis});
    if (box.height == 0)
        return false;
    l->axis = readable(box.along);
    l->cursor = bt_xy_along(box.centre, -box.height / 2, bt_xy_left(l->axis));
    return true;
}

/* Half way along the outline's axis, in the middle of the first span of material there. */
static BtXY middle_of(const BtPart *part, BtXY axis)
{
    double low = INFINITY, high = -INFINITY, across[2] = {INFINITY, INFINITY};
    for (size_t k = 0; k < part->outline->len; k++) {
        low = MIN(low, bt_xy_dot(bt_outline_point(part->outline, k), axis));
        high = MAX(high, bt_xy_dot(bt_outline_point(part->outline, k), axis));
    }
    const BtXY back = {axis.x, -axis.y};
    const double half = (low + high) / 2;
    for (size_t k = 0; k < part->outline->len; k++) {
        const BtXY a = bt_xy_turned(bt_outline_point(part->outline, k), back),
                   b = bt_xy_turned(bt_outline_point(part->outline, k + 1), back);
        if ((a.x > half) == (b.x > half))
            continue;
        const double y = a.y + (b.y - a.y) * (half - a.x) / (b.x - a.x);
        across[1] = MIN(across[1], MAX(across[0], y));
        across[0] = MIN(across[0], y);
    }
    return bt_xy_turned((BtXY){half, (across[0] + across[1]) / 2}, axis);
}

/* The caller frees its room. */
static Lettering start_lettering(BtDrawing *drawing, const BtPart *part, double height)
{
    /* A frame is read upright, whichever way it is longest. */
    const bool upright =
        bt_xy_dot(part->forward, part->forward) == 0 && bt_xy_dot(part->up, part->up) > 0;
    const BtXY axis = readable(upright ? bt_xy_left(part->up) : bt_outline_axis(part->outline));
    return (Lettering){
        drawing, part, bt_label_room_new(part),
        height,  axis, bt_xy_along(middle_of(part, axis), LINE_PITCH * height, bt_xy_left(axis))};
}

void bt_letter_middle(BtDrawing *drawing, const BtPart *part, const char *text, double height)
{
    const Lettering l = start_lettering(drawing, part, height);
    write_label(&l, text, height, (Wish){middle_of(part, l.axis), l.axis});
    bt_label_room_free(l.room);
}

static bool has_lettered_corners(const BtPart *part)
{
    return part->corners->len <= MOST_CORNERS;
}

static void write_corners_and_ticks(const Lettering *l)
{
    for (size_t k = 0; has_lettered_corners(l->part) && k < l->part->corners->len; k++)
        write_label(l, bt_corner_name(k).text, l->height,
                    (Wish){bt_outline_point(l->part->corners, k), l->axis, 6});
    for (size_t k = 0; k < l->part->lines->len; k++) {
        const BtPartLine *line = &g_array_index(l->part->lines, BtPartLine, k);
        if (line->kind != BT_PART_LINE_TICK || !*line->label)
            continue;
        const BtXY end = bt_outline_point(line->points, line->points->len - 1),
                   inwards = bt_xy_unit(bt_xy_minus(end, bt_outline_point(line->points, 0)));
        write_label(l, line->label, 0.7 * l->height, (Wish){end, bt_xy_left(inwards), 1.6});
    }
}

/* `whole` is true for a part that stands for both sides of the hull. */
static void write_description(Lettering *l, bool whole, const BtPlating *plating,
                              BtNotation notation)
{
    const BtPart *part = l->part;
    const bool skin = part->kind == BT_PART_SHELL || part->kind == BT_PART_BOTTOM;
    if (!write_line(l, part->name, NAME_SIZE * l->height))
        bt_drawing_add_label(l->drawing, part->name, middle_of(part, l->axis), l->axis, SMALLEST);
    g_array_index(l->drawing->labels, BtLabel, l->drawing->labels->len - 1).is_name = true;
    write_line(l, skin ? "Outside face" : "Aft face", l->height);
    if (whole && part->mirrored)
        write_line(l, "Starboard; turn over for port", l->height);
    g_autoptr(GString) stock = g_string_new("");
    if (part->thickness > 0)
        g_string_printf(stock, "%s ", bt_gap_label(part->thickness, notation).text);
    /* A mould is not part of the hull, and may be of anything. */
    if (part->kind != BT_PART_MOULD)
        g_string_append(stock, BT_MATERIAL_KEYS[plating->material]);
    if (stock->len > 0)
        write_line(l, g_strchomp(stock->str), l->height);
}

static void write_arrows(const Lettering *l)
{
    const BtXY directions[] = {l->part->forward, l->part->up};
    const double reach = MAX(16, sqrt(bt_part_area(l->part)) / l->height / 2);
    for (size_t k = 0; k < 2; k++)
        if (bt_xy_dot(directions[k], directions[k]) > 0)
            write_label(l, k == 0 ? "FWD" : "UP", l->height,
                        (Wish){l->cursor, directions[k], reach, .arrow = true});
}

static void write_line_labels(const Lettering *l)
{
    for (size_t k = 0; k < l->part->lines->len; k++) {
        const BtPartLine *line = &g_array_index(l->part->lines, BtPartLine, k);
        g_autofree char *name = line->kind == BT_PART_LINE_STATION
                                    ? g_strdup_printf("St %s", line->label)
                                    : bt_part_line_name(line);
        if (line->kind == BT_PART_LINE_TICK ||
            write_label(l, name, 0.8 * l->height, (Wish){.line = line->points}).height > 0)
            continue;
        /* A scarf cannot be cut without its label, however narrow the plank. */
        if (line->kind == BT_PART_LINE_SCARF)
            write_label(l, name, 0.8 * l->height,
                        (Wish){bt_outline_point(line->points, 0), l->axis});
    }
}

static void write_checks(const Lettering *l, BtNotation notation)
{
    for (size_t k = 0; k < l->part->checks->len; k++) {
        const BtPartCheck *check = &g_array_index(l->part->checks, BtPartCheck, k);
        const BtXY from = bt_outline_point(l->part->corners, check->from),
                   run = bt_xy_minus(bt_outline_point(l->part->corners, check->to), from);
        g_autoptr(GString) text = g_string_new("");
        g_string_printf(text, "%s to %s: %s", bt_corner_name(check->from).text,
                        bt_corner_name(check->to).text,
                        bt_length_label(check->straight, notation, RESOLUTION).text);
        if (check->along > check->straight + RESOLUTION)
            g_string_append_printf(text, " (edge %s)",
                                   bt_length_label(check->along, notation, RESOLUTION).text);
        /* Diagonals cross in the middle, so theirs are written nearer to one end. */
        const BtXY at = bt_xy_along(from, isnan(check->along) ? 0.25 : 0.5, run);
        if (check->from != check->to)
            write_label(l, text->str, 0.7 * l->height, (Wish){at, bt_xy_unit(run)});
    }
}

static void add_path(BtDrawing *drawing, BtLayer layer, const GArray *points, bool closed)
{
    bt_drawing_add_path(drawing, layer, (const BtXY *)points->data, points->len, closed);
}

/* Small enough for a narrow plank, and large enough to find on a ship's plate. */
static double label_height(const BtPart *part)
{
    double perimeter = 0;
    for (size_t k = 0; k < part->outline->len; k++)
        perimeter += bt_xy_distance(bt_outline_point(part->outline, k),
                                    bt_outline_point(part->outline, k + 1));
    const double area = bt_part_area(part), mean_width = 2 * area / perimeter;
    return MAX(MIN(sqrt(area) / 50, mean_width / 7), 2 * SMALLEST);
}

static void add_part(BtDrawing *drawing, const BtPart *part, bool whole, const BtPlating *plating,
                     BtNotation notation)
{
    if (part->outline->len == 0)
        return;
    add_path(drawing, BT_LAYER_CUT_OUTSIDE, part->outline, true);
    for (size_t k = 0; k < part->openings->len; k++)
        add_path(drawing, BT_LAYER_CUT_INSIDE, part->openings->pdata[k], true);
    for (size_t k = 0; k < part->lines->len; k++)
        add_path(drawing, BT_LAYER_MARK, g_array_index(part->lines, BtPartLine, k).points, false);
    g_array_append_vals(drawing->holes, part->holes->data, part->holes->len);
    Lettering l = start_lettering(drawing, part, label_height(part));
    write_corners_and_ticks(&l);
    write_description(&l, whole, plating, notation);
    write_arrows(&l);
    write_line_labels(&l);
    if (has_lettered_corners(part))
        write_checks(&l, bt_workshop_notation(notation));
    bt_label_room_free(l.room);
}

BtDrawing *bt_part_drawing(const BtPart *part, const BtPlating *plating, BtNotation notation)
{
    BtDrawing *drawing = bt_drawing_new(part->name);
    add_part(drawing, part, true, plating, notation);
    return drawing;
}

BtDrawing *bt_sheet_drawing(const BtNest *nest, size_t sheet, const BtPlating *plating,
                            BtNotation notation)
{
    const BtStockSheet *stock = &g_array_index(nest->sheets, BtStockSheet, sheet);
    const double length = stock->size[0], width = stock->size[1];
    g_autoptr(GString) title = g_string_new("");
    g_string_printf(title, "Sheet %zu of %u, %s x %s", sheet + 1, nest->sheets->len,
                    bt_length_label(length, bt_workshop_notation(notation), RESOLUTION).text,
                    bt_length_label(width, bt_workshop_notation(notation), RESOLUTION).text);
    if (stock->thickness > 0)
        g_string_append_printf(title, " x %s", bt_gap_label(stock->thickness, notation).text);
    BtDrawing *drawing = bt_drawing_new(title->str);
    bt_drawing_add_path(drawing, BT_LAYER_SHEET,
                        (BtXY[]){{0, 0}, {length, 0}, {length, width}, {0, width}}, 4, true);
    for (size_t k = 0; k < stock->pieces->len; k++)
        add_part(drawing, g_array_index(stock->pieces, BtNestPiece, k).part, false, plating,
                 notation);
    return drawing;
}
