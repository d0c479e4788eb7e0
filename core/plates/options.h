/* The options of a plating, described for the command line and the Parts page. */
#pragma once

#include "core/base/option.h"
#include "core/hull/plating.h"

/* What is not given is NAN or NULL, and leaves the plating as it is. */
typedef struct {
    BtPlating plating;
    double strakes;
    const GArray *seams, *butts, *frames; /* of double */
    const char *stock;
} BtPlatingOptions;

/* The `group` of an option. */
typedef enum {
    BT_PLATING_GROUP_SKIN,
    BT_PLATING_GROUP_SEAMS,
    BT_PLATING_GROUP_FRAMES,
    BT_PLATING_GROUP_STOCK,
    BT_N_PLATING_GROUPS,
} BtPlatingGroup;

/* Describes BtPlatingOptions. */
extern const BtOption BT_PLATING_OPTIONS[];

/* Carries the options that are lists or text into the plating, and checks it. */
bool bt_plating_options_apply(BtPlatingOptions *options, GError **error);
