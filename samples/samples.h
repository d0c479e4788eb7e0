/* Sample vessels, generated from formulas. */
#pragma once

#include "core/hull/hull.h"

typedef struct {
    const char *name;    /* "wigley", "cargo", "cargo-rough", "yacht" or "chine-boat" */
    const char *title;   /* for menus */
    const char *summary; /* one sentence */
} BtSample;

const BtSample *bt_samples(size_t *n);

/* The same hull on every call and machine. Fails, listing the names, if there is no such sample. */
BtHull *bt_sample_hull(const char *name, GError **error);

/* What to write in place of a file name: "sample:cargo". */
#define BT_SAMPLE_PREFIX "sample:"
