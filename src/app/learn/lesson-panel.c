#include "app/learn/lesson-panel.h"

#include "app/learn/control-row.h"
#include "app/widgets/accessibility.h"
#include "config.h"

struct _PvLessonPanel {
    GtkBox parent_instance;
    GtkListBox *controls;
    GtkWidget *input_list;
    GtkSwitch *input;
    GtkWidget *sound_group;
    GtkBox *sounds;
    GtkWidget *reseed;
    GtkWidget *open;

    const PvLessonPart *part;
    PvLessonState *state;
    GtkWidget *rows[PV_LESSON_CONTROLS_MAX];
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvLessonPanel, pv_lesson_panel, GTK_TYPE_BOX)

static void dim_idle_rows(PvLessonPanel *self)
{
    PvLessonState state = *self->state;
    state.input.count = pv_lesson_panel_wants_input(self) ? self->part->input_frames : 0;
    const unsigned idle = self->part->idle_controls ? self->part->idle_controls(&state) : 0;
    for (size_t i = 0; i < PV_LESSON_CONTROLS_MAX; i++)
        if (self->rows[i])
            gtk_widget_set_sensitive(self->rows[i], !(idle & PV_USES(i)));
}

static void announce(PvLessonPanel *self)
{
    dim_idle_rows(self);
    g_signal_emit(self, changed_signal, 0);
}

static void on_control(GObject *panel, size_t index, double value)
{
    PV_LESSON_PANEL(panel)->state->values[index] = value;
    announce(PV_LESSON_PANEL(panel));
}

static void show_sounds(PvLessonPanel *self)
{
    for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->sounds)));)
        gtk_box_remove(self->sounds, old);
    for (guint i = 0; i < PV_LESSON_SOUNDS_MAX && self->part->sounds[i]; i++) {
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(self->part->sounds[i]),
                                        "ellipsize", PANGO_ELLIPSIZE_END, NULL);
        gtk_box_append(self->sounds, g_object_new(GTK_TYPE_BUTTON, "child", label, "hexpand", TRUE,
                                                  "action-target", g_variant_new_uint32(i),
                                                  "action-name", "learn.play", NULL));
    }
    gtk_widget_set_visible(self->sound_group, self->part->sound != NULL);
}

void pv_lesson_panel_show(PvLessonPanel *self, const PvLesson *lesson, const PvLessonPart *part,
                          PvLessonState *state)
{
    self->part = part;
    self->state = state;
    for (size_t i = 0; i < PV_LESSON_CONTROLS_MAX; i++)
        if (self->rows[i])
            gtk_list_box_remove(self->controls, g_steal_pointer(&self->rows[i]));
    for (size_t i = 0; i < PV_LESSON_CONTROLS_MAX; i++) {
        if (part->controls & PV_USES(i)) {
            self->rows[i] =
                pv_control_row_new(lesson, i, state->values[i], on_control, G_OBJECT(self));
            gtk_list_box_append(self->controls, self->rows[i]);
        }
    }
    dim_idle_rows(self);
    show_sounds(self);
    pv_name_controls(GTK_WIDGET(self->controls));
    pv_name_controls(GTK_WIDGET(self->sounds));
    gtk_widget_set_visible(GTK_WIDGET(self->controls), part->controls != 0);
    gtk_widget_set_visible(self->input_list, part->input_frames > 0);
    gtk_widget_set_visible(self->reseed, part->again != NULL);
    if (part->again)
        gtk_button_set_label(GTK_BUTTON(self->reseed), _(part->again));
    gtk_widget_set_visible(self->open, part->open != NULL);
}

bool pv_lesson_panel_wants_input(PvLessonPanel *self)
{
    return self->part && self->part->input_frames > 0 && gtk_switch_get_active(self->input);
}

static void pv_lesson_panel_class_init(PvLessonPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    changed_signal = g_signal_new("changed", PV_TYPE_LESSON_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/lesson-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PvLessonPanel, controls);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPanel, input_list);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPanel, input);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPanel, sound_group);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPanel, sounds);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPanel, reseed);
    gtk_widget_class_bind_template_child(widget_class, PvLessonPanel, open);
}

static void pv_lesson_panel_init(PvLessonPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_swapped(self->input, "notify::active", G_CALLBACK(announce), self);
}
