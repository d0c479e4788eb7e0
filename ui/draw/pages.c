#include "ui/draw/pages.h"

#include "core/base/error.h"
#include "core/base/file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <string.h>

const BtPaper BT_PAPERS[] = {
    {"A4", 297, 210},  {"A3", 420, 297},         {"A2", 594, 420},          {"A1", 841, 594},
    {"A0", 1189, 841}, {"Letter", 279.4, 215.9}, {"Tabloid", 431.8, 279.4}, {NULL}};

/* The margin outside the frame, the height of the title block, and the space inside the frame. */
static const double MARGIN = 10 * BT_MM, TITLE_BLOCK = 12 * BT_MM, PADDING = 4 * BT_MM,
                    PNG_DPI = 150;

struct BtPages {
    char *path, *subject;
    const BtPaper *paper;
    GByteArray *bytes;
    cairo_surface_t *surface;
    BtPen pen;
    size_t n;            /* pages started */
    double filled;       /* see bt_pages_filled() */
    GPtrArray *recorded; /* a cairo_pattern_t for each ended page; NULL if they are for a file */
};

const BtPaper *bt_paper_find(const char *name, GError **error)
{
    for (const BtPaper *paper = BT_PAPERS; paper->name; paper++)
        if (g_ascii_strcasecmp(name, paper->name) == 0)
            return paper;
    bt_set_error(error, BT_ERROR_INVALID,
                 "'%s' is not one of A4, A3, A2, A1, A0, Letter and Tabloid", name);
    return NULL;
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *surface_for(const char *path, const BtPaper *paper, const char *subject,
                                    GByteArray *bytes)
{
    const double width = paper->width * BT_MM, height = paper->height * BT_MM;
    cairo_surface_t *surface = NULL;
    if (bt_path_has_extension(path, ".pdf")) {
        surface = cairo_pdf_surface_create_for_stream(append, bytes, width, height);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, subject);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Batten");
    } else if (bt_path_has_extension(path, ".svg")) {
        surface = cairo_svg_surface_create_for_stream(append, bytes, width, height);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    } else if (bt_path_has_extension(path, ".png")) {
        surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)lround(width * PNG_DPI / 72),
                                             (int)lround(height * PNG_DPI / 72));
        cairo_surface_set_device_scale(surface, PNG_DPI / 72, PNG_DPI / 72);
    }
    return surface;
}

/* Takes the surface. */
static BtPages *pages_on(cairo_surface_t *surface, const BtPaper *paper, const char *subject)
{
    BtPages *pages = g_new(BtPages, 1);
    *pages = (BtPages){.subject = g_strdelimit(g_strdup(subject), "\r\n", ' '),
                       .paper = paper,
                       .surface = surface,
                       .pen = bt_pen(cairo_create(surface), &BT_PRINT),
                       .filled = INFINITY};
    cairo_set_line_join(pages->pen.cr, CAIRO_LINE_JOIN_ROUND);
    return pages;
}

BtPages *bt_pages_new(const char *path, const BtPaper *paper, const char *subject, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = surface_for(path, paper, subject, bytes);
    if (!surface) {
        bt_set_error(error, BT_ERROR_INVALID,
                     "cannot tell a format from the name %s; end it in .pdf, .svg or .png", path);
        return NULL;
    }
    BtPages *pages = pages_on(surface, paper, subject);
    pages->path = g_strdup(path);
    pages->bytes = g_steal_pointer(&bytes);
    return pages;
}

BtPages *bt_pages_new_recorded(const BtPaper *paper, const char *subject)
{
    const cairo_rectangle_t sheet = {0, 0, paper->width * BT_MM, paper->height * BT_MM};
    BtPages *pages =
        pages_on(cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &sheet), paper, subject);
    pages->recorded = g_ptr_array_new_with_free_func((GDestroyNotify)cairo_pattern_destroy);
    cairo_push_group(pages->pen.cr);
    return pages;
}

size_t bt_pages_end_recording(BtPages *pages)
{
    g_ptr_array_add(pages->recorded, cairo_pop_group(pages->pen.cr));
    return pages->recorded->len;
}

void bt_pages_replay(const BtPages *pages, size_t page, cairo_t *cr)
{
    cairo_set_source(cr, pages->recorded->pdata[page]);
    cairo_paint(cr);
}

static void end_page(BtPages *pages)
{
    if (pages->recorded) {
        bt_pages_end_recording(pages);
        cairo_push_group(pages->pen.cr);
    } else {
        cairo_show_page(pages->pen.cr);
    }
}

void bt_pages_free(BtPages *pages)
{
    if (!pages)
        return;
    bt_pen_clear(&pages->pen);
    cairo_destroy(pages->pen.cr);
    cairo_surface_destroy(pages->surface);
    g_clear_pointer(&pages->bytes, g_byte_array_unref);
    g_clear_pointer(&pages->recorded, g_ptr_array_unref);
    g_free(pages->path);
    g_free(pages->subject);
    g_free(pages);
}

BtPen *bt_pages_pen(BtPages *pages)
{
    return &pages->pen;
}

double *bt_pages_filled(BtPages *pages)
{
    return &pages->filled;
}

static BtBox frame_of(const BtPages *pages)
{
    return bt_box_inset((BtBox){0, 0, pages->paper->width * BT_MM, pages->paper->height * BT_MM},
                        MARGIN, MARGIN, MARGIN, MARGIN);
}

BtBox bt_pages_room(const BtPages *pages)
{
    return bt_box_inset(frame_of(pages), PADDING, PADDING, PADDING, PADDING + TITLE_BLOCK);
}

static void draw_title_block(BtPages *pages, const char *title, const char *remark)
{
    BtPen *pen = &pages->pen;
    const BtBox frame = frame_of(pages);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *date = g_date_time_format(now, "%F");
    g_autofree char *stamp = g_strdup_printf("Batten %s, %s\n%s, sheet %zu", BT_VERSION, date,
                                             pages->paper->name, pages->n);
    const char *const texts[] = {remark ? remark : "", pages->subject, title, stamp};
    const double widths[] = {frame.width - 150 * BT_MM, 62 * BT_MM, 48 * BT_MM, 40 * BT_MM};
    BtBox cell = {frame.x, frame.y + frame.height - TITLE_BLOCK, 0, TITLE_BLOCK};
    for (size_t k = 0; k < G_N_ELEMENTS(texts); k++) {
        cell = (BtBox){cell.x + cell.width, cell.y, widths[k], TITLE_BLOCK};
        bt_pen_box(pen, cell);
        bt_pen_stroke(pen, pen->style->ink, 1);
        bt_pen_font(pen, k == 1 || k == 2 ? 1.25 : 0.9, k == 1);
        const double slack =
            MAX(TITLE_BLOCK - bt_pen_measure(pen, texts[k]).y *
                                  ceil(bt_pen_measure(pen, texts[k]).x / (cell.width - 5 * BT_MM)),
                0);
        bt_pen_paragraph(pen, bt_box_inset(cell, 2 * BT_MM, MAX(slack / 2, 1), 2 * BT_MM, 0),
                         pen->style->ink, texts[k]);
    }
    bt_pen_box(pen, frame);
    bt_pen_stroke(pen, pen->style->ink, 2);
    bt_pen_font(pen, 1, false);
}

void bt_pages_next(BtPages *pages, const char *title, const char *remark)
{
    if (pages->n++ > 0)
        end_page(pages);
    bt_pen_colour(&pages->pen, pages->pen.style->paper, 1);
    cairo_paint(pages->pen.cr);
    g_array_set_size(pages->pen.labels, 0);
    pages->filled = INFINITY;
    draw_title_block(pages, title, remark);
}

void bt_pages_graphs(BtPages *pages, const char *title, const char *remark, const GPtrArray *graphs,
                     size_t per_page)
{
    for (size_t first = 0; first < graphs->len; first += per_page) {
        const GPtrArray some = {graphs->pdata + first, (guint)MIN(per_page, graphs->len - first)};
        bt_pages_next(pages, title, remark);
        bt_graphs_draw(&some, &pages->pen, bt_pages_room(pages));
    }
}

/* Cairo writes no resolution, so this puts a pHYs chunk after the PNG's header. */
static void state_resolution(GByteArray *png)
{
    enum { AFTER_HEADER = 33 };
    guint8 chunk[21] = {0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1};
    const guint32 per_metre = GUINT32_TO_BE((guint32)lround(PNG_DPI / 0.0254));
    memcpy(chunk + 8, &per_metre, 4);
    memcpy(chunk + 12, &per_metre, 4);
    guint32 crc = G_MAXUINT32;
    for (size_t k = 4; k < 17; k++) {
        crc ^= chunk[k];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    crc = GUINT32_TO_BE(~crc);
    memcpy(chunk + 17, &crc, 4);
    g_byte_array_append(png, chunk, sizeof chunk);
    memmove(png->data + AFTER_HEADER + sizeof chunk, png->data + AFTER_HEADER,
            png->len - AFTER_HEADER - sizeof chunk);
    memcpy(png->data + AFTER_HEADER, chunk, sizeof chunk);
}

bool bt_pages_finish(BtPages *pages, GError **error)
{
    if (pages->n > 1 && !bt_path_has_extension(pages->path, ".pdf"))
        return bt_fail(error, BT_ERROR_INVALID, "%s would have %zu pages, so it must be a PDF",
                       pages->path, pages->n);
    cairo_status_t status = cairo_status(pages->pen.cr);
    if (!status && bt_path_has_extension(pages->path, ".png"))
        status = cairo_surface_write_to_png_stream(pages->surface, append, pages->bytes);
    cairo_surface_finish(pages->surface);
    if (!status)
        status = cairo_surface_status(pages->surface);
    if (status)
        return bt_fail(error, BT_ERROR_IO, "cannot draw %s: %s", pages->path,
                       cairo_status_to_string(status));
    if (bt_path_has_extension(pages->path, ".png"))
        state_resolution(pages->bytes);
    return bt_file_replace(pages->path, pages->bytes->data, pages->bytes->len, error);
}
