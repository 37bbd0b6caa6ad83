#include "formats/png-writer.h"

#include <glib.h>
#include <png.h>

/* A figure has few colours, which repeat exactly. Unfiltered, they pack well even at this level. */
#define COMPRESSION_LEVEL 2

static void write_bytes(png_struct *png, png_byte *bytes, size_t count)
{
    (void)fwrite(bytes, 1, count, png_get_io_ptr(png));
}

static void encode(png_struct *png, png_info *info, PvPicture picture)
{
    png_set_IHDR(png, info, picture.width, picture.height, 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_filter(png, PNG_FILTER_TYPE_DEFAULT, PNG_FILTER_NONE);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    png_write_info(png, info);

    const bool blue_first = G_BYTE_ORDER == G_LITTLE_ENDIAN;
    png_set_filler(png, 0, blue_first ? PNG_FILLER_AFTER : PNG_FILLER_BEFORE);
    if (blue_first)
        png_set_bgr(png);
    for (size_t y = 0; y < picture.height; y++)
        png_write_row(png, (const png_byte *)(picture.pixels + y * picture.width));
    png_write_end(png, NULL);
}

/* libpng reports a failure by jumping back here. */
static bool try_to_encode(png_struct *png, png_info *info, const PvPicture *picture)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    encode(png, info, *picture);
    return true;
}

bool pv_png_write(PvPicture picture, FILE *stream)
{
    png_struct *png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_info *info = png_create_info_struct(png);
    png_set_write_fn(png, stream, write_bytes, NULL);
    const bool written = info && try_to_encode(png, info, &picture);
    png_destroy_write_struct(&png, &info);
    return written;
}
