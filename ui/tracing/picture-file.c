#include "ui/tracing/picture-file.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/language.h"
#include "db/scans.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

/* An A0 sheet at 200 dpi has 62 million pixels. cairo can draw no longer side than 32767. */
enum { MOST_MEGAPIXELS = 100, LONGEST_SIDE = 32000 };

typedef struct {
    int width, height;
} Size;

bool bt_is_picture(const char *path)
{
    return bt_path_has_extension(path, ".png") || bt_path_has_extension(path, ".jpg") ||
           bt_path_has_extension(path, ".jpeg");
}

/* gdk-pixbuf's name for the format, or NULL. None of its other decoders is given a file. */
static const char *format_of(GBytes *image)
{
    size_t size;
    const void *bytes = g_bytes_get_data(image, &size);
    if (size >= 4 && memcmp(bytes, "\x89PNG", 4) == 0)
        return "png";
    return size >= 3 && memcmp(bytes, "\xFF\xD8\xFF", 3) == 0 ? "jpeg" : NULL;
}

/* Whether the marker that ends the format comes after the last one that starts pixels. The decoders
 * would fill in what is missing without a word. */
static bool is_whole(GBytes *image, bool png)
{
    const char *start = png ? "IDAT" : "\xFF\xDA", *end = png ? "IEND" : "\xFF\xD9";
    const size_t n = strlen(end);
    size_t size;
    const char *bytes = g_bytes_get_data(image, &size);
    for (size_t k = size; k >= n && memcmp(bytes + k - n, start, n) != 0; k--)
        if (memcmp(bytes + k - n, end, n) == 0)
            return true;
    return false;
}

static bool is_too_large(Size size)
{
    return MAX(size.width, size.height) > LONGEST_SIDE ||
           (double)size.width * size.height > 1e6 * MOST_MEGAPIXELS;
}

static void on_size(GdkPixbufLoader *loader, int width, int height, Size *size)
{
    *size = (Size){width, height};
    /* This stops the loader before it takes the memory. */
    if (is_too_large(*size))
        gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static bool load(GdkPixbufLoader *loader, GBytes *image, GError **error)
{
    Size size = {0, 0};
    g_autoptr(GError) failure = NULL;
    const gulong handler = g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), &size);
    /* A write that fails closes the loader. */
    const bool loaded = gdk_pixbuf_loader_write_bytes(loader, image, &failure) &&
                        gdk_pixbuf_loader_close(loader, &failure);
    g_signal_handler_disconnect(loader, handler);
    if (is_too_large(size))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "the picture has %d by %d pixels, and the limit is %d million, with %d on a "
                       "side; crop it, or scan it at a lower resolution",
                       size.width, size.height, MOST_MEGAPIXELS, LONGEST_SIDE);
    if (!is_whole(image, *format_of(image) == 'p'))
        return bt_fail(error, BT_ERROR_FORMAT, "the picture has been cut short");
    return (loaded && gdk_pixbuf_loader_get_pixbuf(loader)) ||
           bt_fail(error, BT_ERROR_FORMAT, "the picture is damaged (%s)",
                   failure ? failure->message : _("it has no pixels"));
}

BtPicture *bt_picture_decode(GBytes *image, GError **error)
{
    const char *format = format_of(image);
    if (!format) {
        bt_set_error(error, BT_ERROR_FORMAT,
                     "it is not a PNG or JPEG picture; save the scan as one of those");
        return NULL;
    }
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(format, error);
    if (!loader || !load(loader, image, error))
        return NULL;
    g_autoptr(GdkPixbuf) upright =
        gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));
    return bt_picture_new(gdk_pixbuf_read_pixels(upright), gdk_pixbuf_get_width(upright),
                          gdk_pixbuf_get_height(upright), (size_t)gdk_pixbuf_get_rowstride(upright),
                          gdk_pixbuf_get_n_channels(upright));
}

GBytes *bt_picture_file_read(const char *path, GError **error)
{
    g_autoptr(GBytes) image = bt_file_read(path, BT_MAX_SCAN_BYTES, error);
    if (!image)
        return NULL;
    g_autoptr(BtPicture) picture = bt_picture_decode(image, error);
    if (picture)
        return g_steal_pointer(&image);
    g_autofree char *name = g_filename_display_basename(path);
    g_prefix_error(error, _("cannot use %s: "), name);
    return NULL;
}
