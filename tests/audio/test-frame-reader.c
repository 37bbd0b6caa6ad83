#include "audio/frame-reader.h"
#include "support/check.h"
#include "support/signals.h"

#include <unistd.h>

#define FRAMES 5000

static void assert_read_as_libsndfile_does(const char *path)
{
    SF_INFO format = {0};
    SNDFILE *ours = sf_open(path, SFM_READ, &format);
    SNDFILE *theirs = sf_open(path, SFM_READ, &(SF_INFO){0});
    const size_t frame_bytes = (size_t)format.channels * sizeof(double);
    g_autofree double *actual = g_malloc(FRAMES * frame_bytes);
    g_autofree double *expected = g_malloc(FRAMES * frame_bytes);
    for (int read = 0; read < 3; read++) {
        const sf_count_t got = pv_sndfile_read_frames(ours, &format, actual, FRAMES - 1);
        const sf_count_t wanted = sf_readf_double(theirs, expected, FRAMES - 1);
        g_assert_true(read > 0 || got > 0);
        g_assert_cmpmem(actual, got * frame_bytes, expected, wanted * frame_bytes);
    }
    sf_close(ours);
    sf_close(theirs);
}

static void test_samples_are_libsndfiles(void)
{
    static const int containers[] = {
        SF_FORMAT_WAV,  SF_FORMAT_WAVEX, SF_FORMAT_RF64, SF_FORMAT_W64,
        SF_FORMAT_AIFF, SF_FORMAT_CAF,   SF_FORMAT_AU,   SF_FORMAT_WAV | SF_ENDIAN_BIG};
    static const int encodings[] = {SF_FORMAT_PCM_16, SF_FORMAT_PCM_24, SF_FORMAT_FLOAT};
    for (unsigned i = 0; i < G_N_ELEMENTS(containers) * G_N_ELEMENTS(encodings); i++) {
        const int encoding = encodings[i % 3];
        g_autoptr(Signal) noise = signal_new(FRAMES, 1 + i % 7, 8000);
        signal_add_noise(noise, 0.1, i);
        noise->samples[0] = encoding == SF_FORMAT_FLOAT ? INFINITY : -1;
        noise->samples[1] = encoding == SF_FORMAT_FLOAT ? 7 : 1;
        const char *path = signal_save(noise, "noise", containers[i / 3] | encoding);
        assert_read_as_libsndfile_does(path);

        /* Cut in the middle of a frame. libsndfile does not open such a CAF file. */
        g_assert_no_errno(truncate(path, 9001));
        if (containers[i / 3] != SF_FORMAT_CAF)
            assert_read_as_libsndfile_does(path);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/frame-reader/samples-are-libsndfiles", test_samples_are_libsndfiles);
    return test_finish();
}
