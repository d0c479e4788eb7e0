/* Translation, through gettext. Only the window chooses a text domain, so on the command line all
 * of this gives the English. The formats of bt_fail() and bt_note() need no mark. */
#pragma once

#include <glib.h>
#include <libintl.h>
#include <locale.h>
#include <stdbool.h>

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
/* The text in the user's language. NULL and "" stay as they are. */
#define _(text) bt_translate(text)
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

/* Only marks a text for the template; _() translates it where it is shown. */
#define N_(text) text

/* For a short text that has another meaning elsewhere. Both are literals. */
#define C_(context, text) g_dpgettext(NULL, context "\004" text, sizeof(context))

const char *bt_translate(const char *text) G_GNUC_FORMAT(1);

/* Starts translating, with the catalogues in FOLDER/LANGUAGE/LC_MESSAGES/batten.mo. */
void bt_translate_from(const char *folder);

/* What is written to a file never depends on the language. So code that makes text both for the
 * screen and for files is called, for a file, after this. It holds in this thread, to the end of
 * the block. */
#define BT_USE_ENGLISH() G_GNUC_UNUSED g_auto(BtLanguage) language_before = bt_use_english()

typedef locale_t BtLanguage;
G_DEFINE_AUTO_CLEANUP_FREE_FUNC(BtLanguage, uselocale, NULL)

/* Returns the language to go back to. */
BtLanguage bt_use_english(void);

/* Whether there is a catalogue for the user's language. */
bool bt_is_translating(void);
