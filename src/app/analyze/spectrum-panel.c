#include "app/analyze/spectrum-panel.h"

#include "app/state/settings.h"
#include "app/widgets/choice-row.h"
#include "app/widgets/parameter-rows.h"
#include "config.h"
#include "measurements/spectrogram/spectrogram.h"
#include "measurements/spectrum/parameters.h"
#include "measurements/spectrum/spectrum.h"

struct _PvSpectrumPanel {
    GtkBox parent_instance;
    GtkWidget *spectrum;
    PvWaveformPanel *waveform;
    GtkWidget *spectrogram;
    GtkWidget *display;
    GtkWidget *advanced;
    GtkWidget *rate;
    double offset_db; /* from dBFS to dB SPL, or 0 without a calibration */
};

G_DEFINE_FINAL_TYPE(PvSpectrumPanel, pv_spectrum_panel, GTK_TYPE_BOX)

static char *rate_label(const char *rate)
{
    const double hz = g_ascii_strtod(rate, NULL);
    return g_strdup(hz == 0 ? _("Native") : pv_number_frequency(hz, 6).text);
}

static GtkWidget *new_rate_row(void)
{
    static const char *const rates[] = {"0",      "8000",   "16000", "22050", "32000",
                                        "44100",  "48000",  "88200", "96000", "176400",
                                        "192000", "384000", NULL};
    GtkWidget *row = g_object_new(
        PV_TYPE_CHOICE_ROW, "key", "sample-rate", "title", _("Sample rate"), "tooltip-text",
        _("At any rate but the device’s own, the sound server may resample."), NULL);
    pv_choice_row_set_choices(PV_CHOICE_ROW(row), rates, NULL, rate_label);
    return row;
}

static void show_brightest(PvSpectrumPanel *self)
{
    const double top_db = g_settings_get_double(pv_settings(), "spectrogram-top");
    g_autofree char *top =
        g_strconcat(pv_number_rounded(top_db + self->offset_db, 4).text, " dB SPL", NULL);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(pv_rows_find(self->spectrogram, "top")),
                                self->offset_db != 0 ? top : "");
}

void pv_spectrum_panel_show_result(PvSpectrumPanel *self, const PvResult *result)
{
    if (!result)
        return;
    const double old_db = self->offset_db;
    self->offset_db = pv_calibration_offset_db(result->calibrations[0]);
    if (self->offset_db != old_db)
        show_brightest(self);
    gtk_widget_set_visible(self->rate, result->stream.kind != PV_SOURCE_FILE);
}

void pv_spectrum_panel_attach(PvSpectrumPanel *self, PvSession *session)
{
    const PvMeasurement *spectrum = &pv_measurement_spectrum;
    pv_rows_add_section((PvRows){self->spectrum, session, spectrum}, NULL);
    pv_rows_add_section((PvRows){self->spectrogram, session, &pv_measurement_spectrogram},
                        PV_SECTION_SPECTROGRAM);
    pv_rows_add_channel((PvRows){self->display, session, spectrum});
    pv_rows_add_section((PvRows){self->display, session, spectrum}, PV_SECTION_DISPLAY);
    pv_rows_add_section((PvRows){self->advanced, session, spectrum}, PV_SECTION_ADVANCED);
    self->rate = new_rate_row();
    adw_expander_row_add_row(ADW_EXPANDER_ROW(self->advanced), self->rate);
    pv_settings_follow("spectrogram-top", G_CALLBACK(show_brightest), self);
}

PvWaveformPanel *pv_spectrum_panel_waveform(PvSpectrumPanel *self)
{
    return self->waveform;
}

static void pv_spectrum_panel_class_init(PvSpectrumPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PV_TYPE_WAVEFORM_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                PV_RESOURCE_PATH "/spectrum-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, spectrum);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, spectrogram);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, display);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, advanced);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, waveform);
}

static void pv_spectrum_panel_init(PvSpectrumPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
