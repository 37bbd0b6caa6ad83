/* The measurements of the Measure view. Adding one takes an entry in the list here, and its
 * settings in the template. */
#pragma once

#include "measurements/room/analyzer.h"
#include "plot/page.h"

typedef struct {
    const char *name;     /* as in the setting "measure-tool" */
    const char *noun;     /* untranslated, for a file's name */
    const char *analyzer; /* the name of its key in the session */
    const char *keys[6];  /* the settings that it starts afresh for */
    /* It may give NULL. Without it, the results are another view's. */
    PvAnalyzer *(*make)(bool live);
    PvPage *(*page)(const PvResult *result);
    PvTable *(*table)(const PvResult *result);
    /* Optional. NULL unless the page is of level over frequency. */
    PvResponse *(*trace)(const PvResult *result);
    bool persistent; /* on live input it goes on while it is hidden */
} PvTool;

enum {
    PV_TOOL_LEVEL,
    PV_TOOL_BANDS,
    PV_TOOL_DISTORTION,
    PV_TOOL_TRANSFER,
    PV_TOOL_ROOM,
    PV_TOOL_TRACES,
    PV_TOOL_COUNT
};

extern const PvTool pv_tools[PV_TOOL_COUNT];

/* The one that the settings choose. */
unsigned pv_tool_in_front(void);

/* From the settings, and without a sweep. */
PvRoomSettings pv_tool_room_settings(void);
