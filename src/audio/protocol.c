#include "audio/protocol.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <stdio.h>

/* Each message is a GVariant in its text form, and its type tells its kind. */
#define DEVICE_TYPE "(ssuudbmsba(dd))"
#define DONE_TYPE "()"
#define ERROR_TYPE "(is)"
#define SETBACK_TYPE "(s)"

static void say(GVariant *floating)
{
    g_autoptr(GVariant) message = g_variant_ref_sink(floating);
    g_autofree char *line = g_variant_print(message, TRUE);
    dprintf(PV_HELPER_MESSAGE_FD, "%s\n", line);
}

void pv_message_send_device(const PvDevice *device)
{
    g_autofree char *name = g_utf8_make_valid(device->name, -1);
    g_autofree char *description = g_utf8_make_valid(device->description, -1);
    g_autofree char *warning = device->warning ? g_utf8_make_valid(device->warning, -1) : NULL;
    const PvVolume *volume = &device->volume;
    GVariantBuilder faders;
    g_variant_builder_init(&faders, G_VARIANT_TYPE("a(dd)"));
    for (unsigned c = 0; c < volume->channels; c++)
        g_variant_builder_add(&faders, "(dd)", (double)volume->percent[c],
                              (double)volume->ceiling[c]);
    say(g_variant_new(DEVICE_TYPE, name, description, device->kind, device->channels,
                      device->sample_rate_hz, device->is_default, warning, volume->muted, &faders));
}

void pv_message_send_done(void)
{
    say(g_variant_new(DONE_TYPE));
}

void pv_message_send_error(const GError *error)
{
    g_autofree char *text = g_utf8_make_valid(error->message, -1);
    say(g_variant_new(ERROR_TYPE, error->code, text));
}

void pv_message_send_setback(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    say(g_variant_new(SETBACK_TYPE, valid));
}

static PvVolume parse_volume(bool muted, GVariantIter *faders)
{
    PvVolume volume = {.muted = muted};
    double percent = 0;
    double ceiling = 0;
    while (volume.channels < PV_VOLUME_CHANNELS_MAX &&
           g_variant_iter_next(faders, "(dd)", &percent, &ceiling)) {
        volume.percent[volume.channels] = (float)percent;
        volume.ceiling[volume.channels++] = (float)ceiling;
    }
    return volume;
}

static PvDevice *parse_device(GVariant *message)
{
    PvDevice *device = g_new0(PvDevice, 1);
    guint32 kind = 0;
    gboolean is_default = FALSE;
    gboolean muted = FALSE;
    g_autoptr(GVariantIter) faders = NULL;
    g_variant_get(message, DEVICE_TYPE, &device->name, &device->description, &kind,
                  &device->channels, &device->sample_rate_hz, &is_default, &device->warning, &muted,
                  &faders);
    device->kind = (PvDeviceKind)kind;
    device->is_default = is_default;
    device->volume = parse_volume(muted, faders);
    return device;
}

PvMessageKind pv_message_parse(const char *line, PvDevice **device, GError **error)
{
    g_autoptr(GVariant) message = g_variant_parse(NULL, line, NULL, NULL, NULL);
    const char *type = message ? g_variant_get_type_string(message) : "";

    if (g_str_equal(type, DEVICE_TYPE)) {
        *device = parse_device(message);
        return PV_MESSAGE_DEVICE;
    }
    if (g_str_equal(type, DONE_TYPE))
        return PV_MESSAGE_DONE;

    gint32 code = PV_ERROR_DEVICE;
    const char *text = _("The audio helper’s answer cannot be understood. Reinstall Parseval");
    if (g_str_equal(type, ERROR_TYPE))
        g_variant_get(message, "(i&s)", &code, &text);
    const bool setback = g_str_equal(type, SETBACK_TYPE);
    if (setback)
        g_variant_get(message, "(&s)", &text);
    g_set_error_literal(error, PV_ERROR, code, text);
    return setback ? PV_MESSAGE_SETBACK : PV_MESSAGE_ERROR;
}
