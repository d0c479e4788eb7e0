/* The batten-gtk program. */
#include "ui/application.h"

#include <locale.h>
#include <signal.h>

int main(int argc, char **argv)
{
    /* Libraries that write files must not see a decimal comma. */
    gtk_disable_setlocale();
    (void)setlocale(LC_ALL, "");
    (void)setlocale(LC_NUMERIC, "C");
    (void)signal(SIGXFSZ, SIG_IGN);
    /* Everything is drawn with cairo already, and starting OpenGL delays the first frame. */
    g_setenv("GSK_RENDERER", "cairo", false);
    g_autoptr(GtkApplication) application = bt_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
