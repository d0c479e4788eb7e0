#include "core/plates/cover.h"

/* A column that would have more spans than this loses its narrowest space. */
enum { MOST_SPANS = 6 };

/* A prime. Columns are tried this far apart, which finds an obstacle sooner than taking each next.
 */
enum { STRIDE = 37 };

typedef struct {
    double low, high;
    bool
        crossed; /* the part's edge crosses the middle of the column an odd number of times in it */
} Span;

typedef struct {
    size_t n;
    Span spans[MOST_SPANS + 1]; /* ascending, and apart */
} Column;

struct BtCover {
    size_t n;
    double width;
    Column columns[];
};

BtCover *bt_cover_new(double length, double column_width)
{
    const size_t n = (size_t)(MAX(length, 0) / column_width) + 1;
    BtCover *cover = g_malloc(sizeof(BtCover) + n * sizeof(Column));
    cover->n = n;
    cover->width = column_width;
    for (size_t k = 0; k < n; k++)
        cover->columns[k].n = 0;
    return cover;
}

void bt_cover_free(BtCover *cover)
{
    g_free(cover);
}

static void join_to_next(Column *column, size_t index)
{
    Span *span = &column->spans[index];
    span->high = MAX(span[0].high, span[1].high);
    span->crossed ^= span[1].crossed;
    column->n--;
    for (size_t k = index + 1; k < column->n; k++)
        column->spans[k] = column->spans[k + 1];
}

static void add_span(Column *column, Span span)
{
    Span *spans = column->spans;
    size_t at = column->n++;
    for (; at > 0 && spans[at - 1].low > span.low; at--)
        spans[at] = spans[at - 1];
    spans[at] = span;
    if (at > 0 && spans[at - 1].high >= span.low)
        join_to_next(column, --at);
    while (at + 1 < column->n && spans[at].high >= spans[at + 1].low)
        join_to_next(column, at);
    if (column->n <= MOST_SPANS)
        return;
    size_t narrowest = 0;
    for (size_t k = 1; k + 1 < column->n; k++)
        if (spans[k + 1].low - spans[k].high < spans[narrowest + 1].low - spans[narrowest].high)
            narrowest = k;
    join_to_next(column, narrowest);
}

static void add_side(BtCover *cover, BtXY from, BtXY to, double border)
{
    const BtXY a = from.x < to.x ? from : to, b = from.x < to.x ? to : from;
    const bool upright = b.x - a.x < 1e-12;
    const double slope = upright ? 0 : (b.y - a.y) / (b.x - a.x);
    for (size_t k = (size_t)(MAX(a.x - border, 0) / cover->width);
         k < cover->n && (double)k * cover->width <= b.x + border; k++) {
        const double left = (double)k * cover->width, middle = left + cover->width / 2;
        const double first = a.y + slope * MAX(left - border - a.x, 0),
                     last = b.y - slope * MAX(b.x - (left + cover->width + border), 0);
        add_span(&cover->columns[k], (Span){MIN(first, last) - border, MAX(first, last) + border,
                                            a.x <= middle && middle < b.x});
    }
}

BtCover *bt_cover_of(const BtPart *part, BtXY turn, BtXY shift, double border, double column_width)
{
    double range[2];
    bt_outline_range(part->outline, (BtXY){turn.x, -turn.y}, range);
    BtCover *cover = bt_cover_new(range[1] + shift.x + border, column_width);
    for (size_t k = 0; k <= part->openings->len; k++) {
        const GArray *ring = bt_part_ring(part, k);
        BtXY from = {0};
        for (size_t i = 0; i <= ring->len; i++) {
            const BtXY to = bt_xy_along(shift, 1, bt_xy_turned(bt_outline_point(ring, i), turn));
            if (i > 0)
                add_side(cover, from, to, border);
            from = to;
        }
    }
    /* So far only the edges are covered. What follows an odd number of crossings is inside. */
    for (Column *column = cover->columns; column < cover->columns + cover->n; column++)
        for (size_t k = 0; k + 1 < column->n;)
            if (column->spans[k].crossed)
                join_to_next(column, k);
            else
                k++;
    return cover;
}

/* A height that is no less, at which one column is clear of one more obstacle if it met any. */
static double raised(const Column *sheet, const Column *part, double height)
{
    for (const Span *own = part->spans; own < part->spans + part->n; own++)
        for (const Span *other = sheet->spans; other < sheet->spans + sheet->n; other++)
            if (own->low + height < other->high - 1e-12 && own->high + height > other->low)
                height = other->high - own->low;
    return height;
}

double bt_cover_clear_height(const BtCover *sheet, const BtCover *part, size_t columns, double most)
{
    const size_t n = MIN(part->n, sheet->n - columns), stride = n % STRIDE ? STRIDE % n : 1;
    double height = 0;
    for (size_t clear = 0, k = n / 2; clear < n && height <= most;) {
        const double next = raised(&sheet->columns[columns + k], &part->columns[k], height);
        clear = next > height ? 0 : clear + 1;
        height = next;
        k += k + stride < n ? stride : stride - n;
    }
    return height <= most ? height : INFINITY;
}

void bt_cover_add(BtCover *sheet, const BtCover *part, size_t columns, double height)
{
    for (size_t k = 0; k < part->n && columns + k < sheet->n; k++)
        for (size_t i = 0; i < part->columns[k].n; i++) {
            const Span *span = &part->columns[k].spans[i];
            add_span(&sheet->columns[columns + k], (Span){span->low + height, span->high + height});
        }
}
