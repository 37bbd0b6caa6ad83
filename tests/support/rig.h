/* A source that plays a tone on one of the three sound servers, and the ways to take it away. */
#pragma once

#include "support/servers.h"

#define RIG_TONE_HZ 240
#define RIG_TONE_AMPLITUDE 0.2

typedef enum {
    SERVER_PULSEAUDIO,
    SERVER_PIPEWIRE,
    SERVER_JACK,
} ServerKind;

typedef struct {
    ServerKind kind;
    const char *device; /* the source's name, once it is plugged in */
    const char *title;

    Process *server; /* unless it is PipeWire */
    PipeWire *pipewire;
    Process *player;
    char *module;
} Rig;

/* With the server running, but without the source. NULL if the test must be skipped. */
Rig *rig_new(ServerKind kind);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

/* Adds the test twice, under "/pulseaudio" and "/pipewire", each time with a new rig. */
typedef void RigTest(Rig *rig);
void rig_add_test(const char *path, RigTest *test);

/* The source becomes the default one, where the server has such a thing. */
void rig_plug(Rig *rig);
void rig_unplug(Rig *rig);

/* Gives every recording to another source, as a mixer or a patchbay would. */
void rig_divert(Rig *rig);

void rig_signal_server(const Rig *rig, int signal);

/* Once the server has been ended. The source is plugged in again. */
void rig_restart(Rig *rig);
