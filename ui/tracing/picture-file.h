/* Decodes scans. */
#pragma once

#include "core/tracing/picture.h"

/* For the file chooser. */
#define BT_PICTURE_PATTERNS "*.png *.jpg *.jpeg"

/* Whether the name is that of a PNG or JPEG file. */
bool bt_is_picture(const char *path);

/* From the contents of a PNG or JPEG file, turned upright if a camera has noted how. */
BtPicture *bt_picture_decode(GBytes *image, GError **error);

/* The contents of a file that decodes and that a project can hold. Errors name the file. */
GBytes *bt_picture_file_read(const char *path, GError **error);
