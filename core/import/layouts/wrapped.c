/* Sections that each have a line with x and a count of points, and then the numbers of those points
 * over as many lines as they need. PDSTRIP writes every y and then every z; it adds the places of
 * any gaps to the first line, and opens the file with a count, T or F for symmetry, and a draft. */
#include "core/base/language.h"
#include "core/import/layouts/layouts.h"
#include "core/import/layouts/list-columns.h"
#include "core/import/layouts/titles.h"
#include "core/import/profile-read.h"

#include <math.h>
#include <string.h>

/* Lines of numbers that may come before the first section, and rows enough to tell the layout. */
enum { MOST_PREAMBLE = 6, SAMPLE_ROWS = 2000 };

typedef struct {
    size_t row;      /* on the sheet */
    size_t first, n; /* its place among all the numbers */
} Line;

typedef struct {
    GArray *numbers, *lines; /* of double, and of Line for each row that starts with a number */
    bool is_pdstrip;         /* the first line is its count, symmetry and draft */
} Stream;

static void stream_clear(Stream *stream)
{
    g_array_unref(stream->numbers);
    g_array_unref(stream->lines);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stream, stream_clear)

static const Line *line_at(const Stream *s, size_t k)
{
    return &g_array_index(s->lines, Line, k);
}

static const double *numbers_of(const Stream *s, size_t k)
{
    return &g_array_index(s->numbers, double, line_at(s, k)->first);
}

static bool is_logical(const char *word)
{
    static const char *const WORDS[] = {"t", "f", ".true.", ".false.", "true", "false", NULL};
    g_autofree char *lower = g_ascii_strdown(word, -1);
    return g_strv_contains(WORDS, lower);
}

static Stream read_stream(const BtCells *cells, size_t most_rows)
{
    Stream s = {g_array_new(false, false, sizeof(double)), g_array_new(false, false, sizeof(Line))};
    const BtProfileList profile = bt_profile_list_find(cells);
    for (size_t r = 0; r < MIN(bt_cells_n_rows(cells), most_rows); r++) {
        if (bt_profile_list_has(profile, r, 0))
            continue;
        g_autofree char *text = bt_cells_row_text(cells, r);
        g_auto(GStrv) words = g_strsplit(g_strdelimit(text, ",", '.'), " ", -1);
        Line line = {r, s.numbers->len};
        for (char **word = words; *word; word++) {
            double number;
            if (bt_number_parse(*word, &number)) {
                g_array_append_val(s.numbers, number);
                line.n++;
            } else if (s.lines->len == 0 && line.n == 1 && is_logical(*word)) {
                s.is_pdstrip = true;
            } else if (**word) {
                break;
            }
        }
        if (line.n > 0)
            g_array_append_val(s.lines, line);
    }
    return s;
}

/* The line after the section that starts at line k; 0 if no whole section does. */
static size_t end_of_section(const Stream *s, size_t k)
{
    const double *head = numbers_of(s, k);
    const size_t n_head = line_at(s, k)->n;
    if (n_head < 2 || head[1] < 2 || head[1] > BT_MAX_POINTS || head[1] != round(head[1]) ||
        (n_head > 2 && head[2] != (double)(n_head - 3)))
        return 0;
    size_t n = 0;
    while (++k < s->lines->len && n < 2 * (size_t)head[1])
        n += line_at(s, k)->n;
    return n == 2 * (size_t)head[1] ? k : 0;
}

/* Sections that follow one another, in lines first..end - 1. */
typedef struct {
    size_t first, end, n;
} Chain;

static Chain longest_chain(const Stream *s)
{
    Chain best = {s->is_pdstrip, s->is_pdstrip, 0};
    for (size_t first = s->is_pdstrip; first < MIN(s->lines->len, MOST_PREAMBLE); first++) {
        Chain chain = {first, first, 0};
        for (size_t end; chain.end < s->lines->len && (end = end_of_section(s, chain.end));
             chain.n++)
            chain.end = end;
        best = chain.n > best.n ? chain : best;
    }
    return best;
}

double bt_wrapped_fit(const BtCells *cells)
{
    g_auto(Stream) s = read_stream(cells, SAMPLE_ROWS);
    const Chain chain = longest_chain(&s);
    size_t widest = 0;
    for (size_t k = chain.first; k < chain.end; k++)
        widest = MAX(widest, line_at(&s, k)->n);
    if (s.is_pdstrip && chain.n > 0)
        return 1;
    /* With no more than three numbers in a line, it is a point in each row. */
    if (chain.n < 3 || widest < 4 || widest == line_at(&s, chain.first)->n)
        return 0;
    return bt_fit(1, (double)chain.end / s.lines->len);
}

/* Point i of the section at line k, whose numbers are pairs, or else every y and then every z. */
static BtYZ point_of(const Stream *s, size_t k, size_t i, bool paired)
{
    const double *numbers = numbers_of(s, k + 1);
    return paired ? (BtYZ){numbers[2 * i], numbers[2 * i + 1]}
                  : (BtYZ){numbers[i], numbers[(size_t)numbers_of(s, k)[1] + i]};
}

/* Whether the numbers are pairs. Taken the wrong way, they make a longer path. */
static bool is_paired(const Stream *s, Chain chain)
{
    double girths[2] = {0, 0};
    for (size_t k = chain.first; k < chain.end; k = end_of_section(s, k))
        for (size_t i = 1; i < (size_t)numbers_of(s, k)[1]; i++)
            for (size_t paired = 0; paired < 2; paired++) {
                const BtYZ a = point_of(s, k, i - 1, paired), b = point_of(s, k, i, paired);
                girths[paired] += hypot(b.y - a.y, b.z - a.z);
            }
    return !s->is_pdstrip && girths[1] < girths[0];
}

static void add_section(const Stream *s, size_t k, bool paired, bool z_first, GArray *outlines)
{
    const double *head = numbers_of(s, k);
    BtOutline *outline = bt_outlines_add(outlines, head[0]);
    for (size_t i = 0; i < (size_t)head[1]; i++) {
        const BtYZ at = point_of(s, k, i, paired);
        BtVertex vertex = {z_first ? (BtYZ){at.z, at.y} : at};
        /* A gap is given as the number, from 1, of the point before it. */
        for (size_t gap = 3; gap < line_at(s, k)->n; gap++)
            vertex.starts_run |= head[gap] == (double)i;
        bt_outline_add(outline, vertex);
    }
}

static void mark_line(BtReading *reading, const BtCells *cells, const Line *line, BtUse use)
{
    for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
        bt_reading_mark(reading, cells, line->row, c, use);
}

/* Uses PDSTRIP's first line. */
static void read_opening(BtReading *reading, const Stream *s, size_t n_sections, BtUnit unit)
{
    const double *opening = numbers_of(s, 0);
    if (opening[0] != (double)n_sections)
        bt_note(reading->import->notes, "the file announces %s sections and has %zu",
                bt_number(opening[0]).text, n_sections);
    if (line_at(s, 0)->n > 1 && opening[1] > 0 && reading->options.design_draft == 0)
        reading->options.design_draft = bt_in_metres(opening[1], unit);
}

bool bt_wrapped_read(BtReading *reading, const BtCells *cells, GError **error)
{
    g_auto(Stream) s = read_stream(cells, SIZE_MAX);
    const Chain chain = longest_chain(&s);
    if (chain.n == 0)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "it has no sections: each needs a line with its x, and then its y and z");
    if (chain.end + 1 < s.lines->len)
        return bt_fail(error, BT_ERROR_FORMAT,
                       "the section at row %zu does not have the x, the count, and the y and z of "
                       "that many points, as those before it do",
                       line_at(&s, chain.end)->row + 1);
    g_auto(BtSections) sections = {bt_outlines_new(), .unit = BT_UNIT_M};
    bt_titles_read_units(reading, cells, &sections);
    const bool paired = is_paired(&s, chain), z_first = bt_list_columns_z_first(&reading->options);
    for (size_t k = chain.first, next = k; k < chain.end; k++) {
        mark_line(reading, cells, line_at(&s, k), k == next ? BT_USE_STATION : BT_USE_BREADTH);
        if (k == next) {
            add_section(&s, k, paired, z_first, sections.outlines);
            next = end_of_section(&s, k);
        }
    }
    if (s.is_pdstrip) {
        mark_line(reading, cells, line_at(&s, 0), BT_USE_FACT);
        read_opening(reading, &s, chain.n, bt_sections_unit(&sections, &reading->options, BT_Z));
    }
    g_string_append(reading->layout,
                    s.is_pdstrip ? _("PDSTRIP sections") : _("wrapped section points"));
    return bt_sections_build(reading, &sections, error);
}
