#include "app/analyze/waveform-job.h"

typedef struct {
    GCancellable *cancellable;
    PvWaveformHandler handler;
    GObject *owner;
} Address;

typedef struct {
    PvWaveformAudience audience;
    PvWaveformRequest request;
    Address address;
} Job;

typedef struct {
    Address address;
    PvResult *result;
} Delivery;

static gboolean hand_over(gpointer data)
{
    Delivery *delivery = data;
    if (!g_cancellable_is_cancelled(delivery->address.cancellable))
        delivery->address.handler(delivery->address.owner, delivery->result);
    g_object_unref(delivery->address.cancellable);
    g_clear_pointer(&delivery->result, pv_result_unref);
    g_free(delivery);
    return G_SOURCE_REMOVE;
}

static void deliver(PvWaveformAudience *audience, PvResult *result)
{
    Delivery *delivery = g_new(Delivery, 1);
    *delivery = (Delivery){.address = ((Job *)audience)->address, .result = result};
    g_object_ref(delivery->address.cancellable);
    g_idle_add_full(G_PRIORITY_DEFAULT, hand_over, delivery, NULL);
}

static bool has_left(PvWaveformAudience *audience)
{
    return g_cancellable_is_cancelled(((Job *)audience)->address.cancellable);
}

/* Whatever keeps the take from being read is told by the views that read it too. */
static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    if (!has_left(&job->audience))
        deliver(&job->audience, pv_waveform_read(&job->request, &job->audience, NULL));
    g_task_return_boolean(task, TRUE);
}

static void job_free(Job *job)
{
    pv_input_clear(&job->request.take);
    pv_filter_setup_clear(&job->request.settings.setup);
    g_clear_pointer(&job->request.calibrations, g_ptr_array_unref);
    g_free(job);
}

GCancellable *pv_waveform_job_start(const PvWaveformRequest *request, PvWaveformHandler handler,
                                    GObject *owner)
{
    GCancellable *cancellable = g_cancellable_new();
    Job *job = g_new(Job, 1);
    *job = (Job){.audience = {.has_left = has_left, .preview = deliver},
                 .request = *request,
                 .address = {.cancellable = cancellable, .handler = handler, .owner = owner}};
    job->request.take = pv_input_copy(&request->take);
    job->request.settings.setup = pv_filter_setup_copy(&request->settings.setup);
    if (request->calibrations)
        g_ptr_array_ref(request->calibrations);

    g_autoptr(GTask) task = g_task_new(NULL, cancellable, NULL, NULL);
    g_task_set_task_data(task, job, (GDestroyNotify)job_free);
    g_task_run_in_thread(task, read_in_thread);
    return cancellable;
}
