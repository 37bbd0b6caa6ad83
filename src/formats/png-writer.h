/* Writes a picture as PNG. cairo's writer has no settings, and takes six times as long over a
 * spectrogram for a file of the same size. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    const uint32_t *pixels; /* 0xRRGGBB under an unused byte, row after row with no gap */
    uint32_t width;
    uint32_t height;
} PvPicture;

/* False if libpng fails, which for a picture that is not empty means a lack of memory. A failed
 * write is left on the stream. */
bool pv_png_write(PvPicture picture, FILE *stream);
