#include "app/analyze/spectrum-status.h"

#include "app/widgets/update.h"
#include "measurements/spectrum/report.h"

#include <glib/gi18n.h>
#include <inttypes.h>

struct _PvSpectrumStatus {
    GtkBox parent_instance;
    GtkLabel *status;
    GtkLabel *dropped;
};

G_DEFINE_FINAL_TYPE(PvSpectrumStatus, pv_spectrum_status, GTK_TYPE_BOX)

static char *status_text(const PvSpectrumResult *result)
{
    const PvSpectrum *spectrum = result->spectra[0];
    g_autofree char *resolution = pv_spectrum_resolution_text(result);
    const bool slow_to_fill = (double)spectrum->size > spectrum->sample_rate_hz / 2;
    if (result->base.stream.live && spectrum->length < spectrum->size && slow_to_fill)
        return g_strdup_printf(_("%s · filling, %.0f%%"), resolution,
                               100 * (double)spectrum->length / (double)spectrum->size);
    if (result->settings.averaging.mode != PV_AVERAGE_ALL)
        return g_steal_pointer(&resolution);

    const double seconds = (double)result->base.frames / spectrum->sample_rate_hz;
    const double start_s = (double)result->base.stream.start_frame / spectrum->sample_rate_hz;
    if (start_s > 0)
        return g_strdup_printf(_("%s · mean of %.2f s from %s"), resolution, seconds,
                               pv_number_clock(start_s, 2).text);
    return g_strdup_printf(_("%s · mean of %.*f s"), resolution, result->base.stream.live ? 0 : 2,
                           seconds);
}

void pv_spectrum_status_show(PvSpectrumStatus *self, const PvSpectrumResult *result)
{
    g_autofree char *status = result ? status_text(result) : g_strdup("");
    g_autoptr(GString) unbroken = g_string_new(status);
    g_string_replace(unbroken, " ", "\u00A0", 0); /* a narrow window breaks it only between items */
    g_string_replace(unbroken, "·\u00A0", "· ", 0);
    pv_label_update(self->status, unbroken->str);

    const uint64_t dropped = result ? result->base.dropped_frames : 0;
    gtk_widget_set_visible(GTK_WIDGET(self->dropped), dropped > 0);
    if (dropped > 0) {
        g_autofree char *text = g_strdup_printf(
            ngettext("%" PRIu64 " frame dropped", "%" PRIu64 " frames dropped", dropped), dropped);
        pv_label_update(self->dropped, text);
    }
}

static void pv_spectrum_status_class_init(PvSpectrumStatusClass *class)
{
}

static void pv_spectrum_status_init(PvSpectrumStatus *self)
{
    self->status = g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", 0.0, "wrap", TRUE,
                                "css-classes", (const char *[]){"caption", "numeric", NULL}, NULL);
    self->dropped = g_object_new(
        GTK_TYPE_LABEL, "visible", FALSE, "margin-start", 6, "margin-end", 6, "css-classes",
        (const char *[]){"caption-heading", "numeric", "error", NULL}, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->status));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->dropped));
}
