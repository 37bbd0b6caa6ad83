/* A tour of all that the window can show. */
#pragma once

#include "support/window.h"

typedef enum {
    SCREEN_ANALYZE,
    SCREEN_TUNE,
    SCREEN_LEVEL,
    SCREEN_BANDS,
    SCREEN_DISTORTION,
    SCREEN_TRANSFER,
    SCREEN_ROOM,
    SCREEN_TRACES,
    SCREEN_LEARN,
    SCREEN_COUNT,
} Screen;

/* On a file with a tone of 440 Hz at half of full scale, with every pane and row open. */
TestWindow *window_with_everything_open(void);

/* Each returns once the window has been laid out and drawn. */
void show_screen(PvMainWindow *window, Screen screen);
void await_frames(GtkWidget *window);
