#include "audio/buffered-io.h"

#include <sys/stat.h>

static sf_count_t get_length(void *stream)
{
    struct stat file;
    return fstat(fileno(stream), &file) == 0 ? file.st_size : -1;
}

static sf_count_t tell(void *stream)
{
    return ftello(stream);
}

static sf_count_t seek(sf_count_t offset, int whence, void *stream)
{
    return fseeko(stream, offset, whence) == 0 ? ftello(stream) : -1;
}

static sf_count_t read_bytes(void *bytes, sf_count_t count, void *stream)
{
    return count > 0 ? (sf_count_t)fread(bytes, 1, (size_t)count, stream) : 0;
}

SNDFILE *pv_sndfile_open_buffered(FILE *stream, SF_INFO *format)
{
    SF_VIRTUAL_IO io = {get_length, seek, read_bytes, NULL, tell};
    return sf_open_virtual(&io, SFM_READ, format, stream);
}
