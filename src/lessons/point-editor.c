#include "lessons/point-editor.h"

#include "base/error.h"
#include "formats/point-file.h"
#include "plot/fit-page.h"

#include <glib/gi18n.h>
#include <math.h>

#define CORNERS 2

GArray *pv_point_editor_new(PvAxis x, PvAxis y, const PvFitPoints *points)
{
    GArray *editor = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    const PvPoint corners[CORNERS] = {{x.low, y.low}, {x.high, y.high}};
    g_array_append_vals(editor, corners, CORNERS);
    for (size_t i = 0; i < points->count; i++)
        g_array_append_vals(editor, &(PvPoint){points->x[i], points->y[i]}, 1);
    return editor;
}

GArray *pv_point_editor_read(const char *path, GError **error)
{
    g_autoptr(PvPointFile) file = pv_point_file_read(path, (PvPointRequest){0}, error);
    if (!file)
        return NULL;
    const size_t count = file->points.count;
    if (count <= PV_EDITED_POINTS_MAX)
        return pv_point_editor_new(pv_axis_around(file->x, count), pv_axis_around(file->y, count),
                                   &file->points);
    g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                _("“%s” has more than %d points. Fit it with “parseval-cli fit”"), file->title,
                PV_EDITED_POINTS_MAX);
    return NULL;
}

/* 0 if none is in reach. */
static guint nearest(const GArray *editor, const PvChartEdit *edit)
{
    guint found = 0;
    double least = 1;
    for (guint i = CORNERS; i < editor->len; i++) {
        const PvPoint point = g_array_index(editor, PvPoint, i);
        const double distance =
            hypot((point.x - edit->at.x) / edit->reach.x, (point.y - edit->at.y) / edit->reach.y);
        if (distance <= least) {
            least = distance;
            found = i;
        }
    }
    return found;
}

void pv_point_editor_edit(GArray *editor, size_t *held, const PvChartEdit *edit)
{
    const PvPoint low = g_array_index(editor, PvPoint, 0);
    const PvPoint high = g_array_index(editor, PvPoint, 1);
    const PvPoint at = {CLAMP(edit->at.x, low.x, high.x), CLAMP(edit->at.y, low.y, high.y)};
    const guint near = nearest(editor, edit);
    switch (edit->kind) {
    case PV_EDIT_PRESS:
        *held = near;
        if (near == 0 && editor->len < CORNERS + PV_EDITED_POINTS_MAX) {
            *held = editor->len;
            g_array_append_vals(editor, &at, 1);
        }
        break;
    case PV_EDIT_DRAG:
        if (*held >= CORNERS && *held < editor->len)
            g_array_index(editor, PvPoint, *held) = at;
        break;
    case PV_EDIT_REMOVE:
        *held = 0;
        if (near > 0)
            g_array_remove_index(editor, near);
        break;
    }
}

PvEditedPoints pv_edited_points_of(const GArray *editor)
{
    const PvPoint *all = &g_array_index(editor, PvPoint, 0);
    const size_t count = editor->len - CORNERS;
    double *storage = g_new(double, 2 * count + 1);
    for (size_t i = 0; i < count; i++) {
        storage[i] = all[CORNERS + i].x;
        storage[count + i] = all[CORNERS + i].y;
    }
    return (PvEditedPoints){pv_linear(all[0].x, all[1].x),
                            pv_linear(all[0].y, all[1].y),
                            {.count = count, .x = storage, .y = storage + count},
                            storage};
}

void pv_edited_points_clear(PvEditedPoints *points)
{
    g_clear_pointer(&points->storage, g_free);
}
