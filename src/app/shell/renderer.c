#include "app/shell/renderer.h"

#include <epoxy/gl.h>
#include <string.h>

static bool emulates_opengl(GdkDisplay *display)
{
    g_autoptr(GdkGLContext) context = gdk_display_create_gl_context(display, NULL);
    if (!context || !gdk_gl_context_realize(context, NULL))
        return false;

    gdk_gl_context_make_current(context);
    const char *name = gdk_gl_context_get_current() ? (const char *)glGetString(GL_RENDERER) : NULL;
    const bool emulated = name && (strstr(name, "llvmpipe") || strstr(name, "softpipe"));
    gdk_gl_context_clear_current();
    return emulated;
}

void pv_renderer_choose(GdkDisplay *display)
{
    if (!g_getenv("GSK_RENDERER") && emulates_opengl(display))
        g_object_set_data_full(G_OBJECT(display), PV_RENDERER_KEY, g_strdup("cairo"), g_free);
}
