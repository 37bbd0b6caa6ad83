#include "audio/ring.h"
#include "support/check.h"

#include <sys/mman.h>
#include <unistd.h>

/* Frame numbers up to here are exact as floats. */
enum {
    TOTAL_FRAMES = 2000000,
    LONGEST_BLOCK = 200
};

static PvRing *new_ring(unsigned channels, size_t frames)
{
    const int fd = memfd_create("ring", 0);
    PvRing *ring = pv_ring_create(fd, channels, frames);
    close(fd);
    g_assert_nonnull(ring);
    return ring;
}

static void test_loss_comes_after_the_frames_before_it(void)
{
    g_autoptr(PvRing) ring = new_ring(1, 4);
    double out[4];
    pv_ring_write(ring, (float[]){1, 2, 3}, 3);
    pv_ring_write(ring, (float[]){4, 5}, 2);
    pv_ring_write(ring, (float[]){6}, 1); /* would fit, but lies after the loss */

    PvRingRead read = pv_ring_read(ring, out, 4);
    g_assert_true(read.frames == 3 && read.lost_frames == 0);
    read = pv_ring_read(ring, out, 4);
    g_assert_true(read.frames == 0 && read.lost_frames == 3);

    pv_ring_write(ring, (float[]){7, 8, 9, 10}, 4);
    g_assert_cmpuint(pv_ring_read(ring, out, 4).frames, ==, 4);
    g_assert_true(out[0] == 7 && out[3] == 10);
}

static gpointer produce(gpointer ring)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    float block[LONGEST_BLOCK][2];
    for (int next = 0; next < TOTAL_FRAMES;) {
        const int wanted = g_rand_int_range(random, 1, LONGEST_BLOCK);
        const int frames = MIN(wanted, TOTAL_FRAMES - next);
        for (int j = 0; j < frames; j++, next++) {
            block[j][0] = (float)next;
            block[j][1] = (float)-next;
        }
        pv_ring_write(ring, &block[0][0], (size_t)frames);
        if (wanted % 8 == 0)
            g_usleep(1);
    }
    return NULL;
}

static void test_every_frame_arrives_in_order_or_is_counted(void)
{
    g_autoptr(PvRing) ring = new_ring(2, 1009);
    GThread *producer = g_thread_new("producer", produce, ring);
    double block[128][2];
    uint64_t next = 0;
    uint64_t received = 0;

    while (next < TOTAL_FRAMES) {
        const PvRingRead read = pv_ring_read(ring, &block[0][0], 128);
        next += read.lost_frames;
        received += read.frames;
        for (size_t j = 0; j < read.frames; j++, next++)
            g_assert_true(block[j][0] == (double)next && block[j][1] == -(double)next);
    }
    g_thread_join(producer);
    g_assert_cmpuint(next, ==, TOTAL_FRAMES);
    g_assert_cmpuint(received, >, 0);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/ring/loss-comes-after-the-frames-before-it",
                    test_loss_comes_after_the_frames_before_it);
    g_test_add_func("/ring/every-frame-arrives-in-order-or-is-counted",
                    test_every_frame_arrives_in_order_or_is_counted);
    return test_finish();
}
