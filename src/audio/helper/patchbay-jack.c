#include "audio/helper/patchbay.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <jack/jack.h>
#include <pa_jack.h>
#include <stdatomic.h>
#include <string.h>

struct PvPatchbay {
    jack_client_t *client; /* only asks, so it is never activated */
    const char *source;
    const char *recorder; /* PortAudio's client */
    atomic_bool server_ended;
};

/* Full names, each "client:port", that end in NULL. JACK gives NULL for none. */
typedef const char *PortNames;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PortNames, jack_free)

static bool belongs_to(const char *port, const char *client)
{
    return g_str_has_prefix(port, client) && port[strlen(client)] == ':';
}

static void on_shutdown(void *user_data)
{
    PvPatchbay *patchbay = user_data;
    patchbay->server_ended = true;
}

PvPatchbay *pv_patchbay_follow(const char *source)
{
    const char *recorder = NULL;
    jack_client_t *client = PaJack_GetClientName(&recorder) == paNoError
                                ? jack_client_open("Parseval", JackNoStartServer, NULL)
                                : NULL;
    if (!client)
        return NULL;

    PvPatchbay *patchbay = g_new(PvPatchbay, 1);
    *patchbay = (PvPatchbay){client, source, recorder, false};
    jack_on_shutdown(client, on_shutdown, patchbay);
    return patchbay;
}

static bool is_fed_by_source(const PvPatchbay *patchbay, const char *input)
{
    const jack_port_t *port = jack_port_by_name(patchbay->client, input);
    g_autoptr(PortNames) feeds =
        port ? jack_port_get_all_connections(patchbay->client, port) : NULL;
    return feeds && feeds[0] && !feeds[1] && belongs_to(feeds[0], patchbay->source);
}

bool pv_patchbay_check(PvPatchbay *patchbay, GError **error)
{
    if (patchbay->server_ended)
        return pv_fail(error, PV_ERROR_DEVICE, _("The JACK server has ended"));

    g_autoptr(PortNames) inputs = jack_get_ports(patchbay->client, NULL, NULL, JackPortIsInput);
    for (size_t i = 0; inputs && inputs[i]; i++)
        if (belongs_to(inputs[i], patchbay->recorder) && !is_fed_by_source(patchbay, inputs[i]))
            return pv_fail(error, PV_ERROR_DEVICE,
                           _("It has left JACK, or its connections were changed"));
    return true;
}
