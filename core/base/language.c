#include "core/base/language.h"

static const char DOMAIN_NAME[] = "batten";

const char *bt_translate(const char *text)
{
    /* The translation of "" is the catalogue's header. */
    return text && *text ? gettext(text) : text;
}

void bt_translate_from(const char *folder)
{
    bindtextdomain(DOMAIN_NAME, folder);
    bind_textdomain_codeset(DOMAIN_NAME, "UTF-8");
    textdomain(DOMAIN_NAME);
}

static void *new_c_locale(void *unused)
{
    return newlocale(LC_ALL_MASK, "C", NULL);
}

BtLanguage bt_use_english(void)
{
    /* gettext translates nothing in the C locale, whatever the environment says. */
    static GOnce c_locale = G_ONCE_INIT;
    return uselocale(g_once(&c_locale, new_c_locale, NULL));
}

bool bt_is_translating(void)
{
    /* The catalogue's header is the translation of "". */
    const char *const header = "";
    return *gettext(header) != '\0';
}
