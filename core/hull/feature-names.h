/* The names of the features of a hull, and of the choices that overrule them. */
#pragma once

#include "core/hull/hull.h"

/* "flat-of-side" and the like, for options and JSON; and "Flat of side". */
const char *bt_feature_key(BtFeature feature);
const char *bt_feature_title(BtFeature feature);

/* "auto", "yes" or "no"; and "auto", "round", "vee" or "hard". */
const char *bt_choice_key(BtChoice choice);
const char *bt_bottom_key(BtBottom bottom);
bool bt_choice_parse(const char *text, BtChoice *choice, GError **error);
bool bt_bottom_parse(const char *text, BtBottom *bottom, GError **error);

/* "auto", "smooth", "corner" or "step". */
const char *bt_joint_key(BtJoint joint);
bool bt_joint_parse(const char *text, BtJoint *joint, GError **error);

typedef struct {
    BtRecognised bit;
    const char *key; /* stored in files, so it never changes */
    const char *title;
} BtRecognisedName;

/* One for each bit, and then one whose key is NULL. */
extern const BtRecognisedName BT_RECOGNISED_NAMES[];

/* A set of BtRecognised as words with a blank between them: "done flat-of-side". The caller frees
 * the text. */
char *bt_recognised_text(unsigned recognised);
bool bt_recognised_parse(const char *text, unsigned *recognised, GError **error);
