/* The way to a source, with the inputs that different builds of PortAudio list. */
#include "audio/route.h"
#include "support/check.h"

static const PvPort all[] = {
    {"HDA Intel: Analog (hw:0,0)", PV_HOST_ALSA, 0},
    {"Default Source", PV_HOST_PULSE, 4},
    {"Microphone", PV_HOST_PULSE, 5},
    {"USB Audio", PV_HOST_PULSE, 6},
    {"USB Audio", PV_HOST_PULSE, 7},
    {"pulse", PV_HOST_ALSA, 1},
    {"default", PV_HOST_ALSA, 2},
};
static const PvPorts card_alone = {all, 1};
static const PvPorts with_host = {all, 5};
static const PvPorts with_both = {all, 7};
static const PvPorts with_plug_in = {all + 5, 2};

static void assert_route(PvPorts ports, const char *description, PvLayout layout, PvRoute expected)
{
    g_autofree char *copy = g_strdup(description);
    const PvRoute route = pv_route_choose(ports, &(PvDevice){.description = copy}, layout);
    g_assert_cmpint(route.kind, ==, expected.kind);
    g_assert_cmpint(route.index, ==, expected.index);
}

static void test_portaudio_carries_what_it_can(void)
{
    const PvRoute plug_in = {.kind = PV_ROUTE_PLUG_IN, .index = 1};
    const PvRoute libpulse = {.kind = PV_ROUTE_LIBPULSE};
    assert_route(with_plug_in, "Microphone", PV_LAYOUT_PLAIN, plug_in);
    assert_route(with_plug_in, "Microphone", PV_LAYOUT_SURROUND, plug_in);
    assert_route(with_plug_in, "Microphone", PV_LAYOUT_OWN, libpulse);
    assert_route(with_both, "Microphone", PV_LAYOUT_PLAIN, plug_in);
    assert_route(with_both, "Microphone", PV_LAYOUT_OWN, libpulse);
    assert_route(with_host, "Microphone", PV_LAYOUT_PLAIN, (PvRoute){PV_ROUTE_HOST, 5});
    assert_route(with_host, "Microphone", PV_LAYOUT_SURROUND, libpulse);
    assert_route(with_host, "USB Audio", PV_LAYOUT_PLAIN, libpulse);
    assert_route(with_host, "Plugged in since", PV_LAYOUT_PLAIN, libpulse);
    assert_route(card_alone, "Microphone", PV_LAYOUT_PLAIN, (PvRoute){.kind = PV_ROUTE_NONE});
}

static void test_no_source_is_offered_twice(void)
{
    for (size_t i = 0; i < with_both.count; i++) {
        g_assert_cmpint(pv_port_is_direct(with_both, &all[i], true), ==, i == 0);
        g_assert_true(pv_port_is_direct(with_both, &all[i], false));
    }

    static const PvPort jack[] = {{"jack", PV_HOST_ALSA, 0}, {"system", PV_HOST_JACK, 1}};
    g_assert_false(pv_port_is_direct((PvPorts){jack, 2}, &jack[0], false));
    g_assert_true(pv_port_is_direct((PvPorts){jack, 2}, &jack[1], false));
    g_assert_true(pv_port_is_direct((PvPorts){jack, 1}, &jack[0], false));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/route/portaudio-carries-what-it-can", test_portaudio_carries_what_it_can);
    g_test_add_func("/route/no-source-is-offered-twice", test_no_source_is_offered_twice);
    return test_finish();
}
