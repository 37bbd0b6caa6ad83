#include "app/learn/lesson-bar.h"

#include "app/state/settings.h"
#include "lessons/lesson.h"

#include <adwaita.h>

struct _PvLessonBar {
    GtkBox parent_instance;
    GtkDropDown *lessons;
    GtkToggleButton *parts[PV_LESSON_PARTS_MAX];
    GtkDropDown *folded_parts; /* stands in where the buttons have no room */
    size_t lesson;
    size_t part;
    bool showing;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvLessonBar, pv_lesson_bar, GTK_TYPE_BOX)

static void name_parts(PvLessonBar *self, const PvLesson *lesson)
{
    const size_t count = pv_lesson_part_count(lesson);
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    for (size_t i = 0; i < PV_LESSON_PARTS_MAX; i++)
        gtk_widget_set_visible(GTK_WIDGET(self->parts[i]), i < count && count > 1);
    for (size_t i = 0; i < count; i++) {
        gtk_button_set_label(GTK_BUTTON(self->parts[i]), _(lesson->parts[i].title));
        gtk_string_list_append(titles, _(lesson->parts[i].title));
    }
    gtk_drop_down_set_model(self->folded_parts, G_LIST_MODEL(titles));
}

static void go_to(PvLessonBar *self, size_t index, size_t part)
{
    if (self->showing)
        return;
    self->showing = true;
    gtk_drop_down_set_selected(self->lessons, (guint)index);
    if (index != self->lesson || !gtk_drop_down_get_model(self->folded_parts))
        name_parts(self, pv_lessons[index]);
    gtk_toggle_button_set_active(self->parts[part], TRUE);
    gtk_drop_down_set_selected(self->folded_parts, (guint)part);
    if (index != self->lesson)
        g_settings_set_string(pv_settings(), "lesson", pv_lessons[index]->name);
    self->showing = false;
    self->lesson = index;
    self->part = part;
    g_signal_emit(self, changed_signal, 0);
}

static size_t stored_lesson(void)
{
    g_autofree char *name = g_settings_get_string(pv_settings(), "lesson");
    for (size_t i = 0; pv_lessons[i]; i++)
        if (g_str_equal(pv_lessons[i]->name, name))
            return i;
    return 0;
}

static void on_stored(PvLessonBar *self)
{
    if (stored_lesson() != self->lesson)
        go_to(self, stored_lesson(), 0);
}

static void on_selected(PvLessonBar *self)
{
    go_to(self, gtk_drop_down_get_selected(self->lessons), 0);
}

static void on_part_selected(PvLessonBar *self)
{
    const guint part = gtk_drop_down_get_selected(self->folded_parts);
    if (part != GTK_INVALID_LIST_POSITION)
        go_to(self, self->lesson, part);
}

static void on_toggled(PvLessonBar *self, GtkToggleButton *button)
{
    for (size_t i = 0; i < PV_LESSON_PARTS_MAX; i++)
        if (button == self->parts[i] && gtk_toggle_button_get_active(button))
            go_to(self, self->lesson, i);
}

size_t pv_lesson_bar_lesson(PvLessonBar *self)
{
    return self->lesson;
}

size_t pv_lesson_bar_part(PvLessonBar *self)
{
    return self->part;
}

void pv_lesson_bar_step(PvLessonBar *self, int direction)
{
    if (direction > 0 && self->part + 1 < pv_lesson_part_count(pv_lessons[self->lesson]))
        go_to(self, self->lesson, self->part + 1);
    else if (direction > 0 && pv_lessons[self->lesson + 1])
        go_to(self, self->lesson + 1, 0);
    else if (direction < 0 && self->part > 0)
        go_to(self, self->lesson, self->part - 1);
    else if (direction < 0 && self->lesson > 0)
        go_to(self, self->lesson - 1, pv_lesson_part_count(pv_lessons[self->lesson - 1]) - 1);
}

static void pv_lesson_bar_class_init(PvLessonBarClass *class)
{
    changed_signal = g_signal_new("changed", PV_TYPE_LESSON_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static GtkWidget *part_chooser(PvLessonBar *self)
{
    GtkWidget *buttons = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    for (size_t i = 0; i < PV_LESSON_PARTS_MAX; i++) {
        self->parts[i] =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "has-frame", FALSE, "group", self->parts[0], NULL);
        gtk_box_append(GTK_BOX(buttons), GTK_WIDGET(self->parts[i]));
        g_signal_connect_swapped(self->parts[i], "toggled", G_CALLBACK(on_toggled), self);
    }
    self->folded_parts = g_object_new(GTK_TYPE_DROP_DOWN, "tooltip-text", _("Choose the Part"),
                                      "halign", GTK_ALIGN_START, NULL);
    g_signal_connect_swapped(self->folded_parts, "notify::selected", G_CALLBACK(on_part_selected),
                             self);

    AdwSqueezer *squeezer = ADW_SQUEEZER(adw_squeezer_new());
    adw_squeezer_add(squeezer, buttons);
    adw_squeezer_add(squeezer, GTK_WIDGET(self->folded_parts));
    return GTK_WIDGET(squeezer);
}

static void pv_lesson_bar_init(PvLessonBar *self)
{
    GtkStringList *titles = gtk_string_list_new(NULL);
    for (size_t i = 0; pv_lessons[i]; i++)
        gtk_string_list_take(titles, g_strdup_printf("%zu. %s", i + 1, _(pv_lessons[i]->title)));
    self->lessons = GTK_DROP_DOWN(gtk_drop_down_new(G_LIST_MODEL(titles), NULL));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->lessons), _("Choose the Lesson"));
    gtk_widget_set_margin_end(GTK_WIDGET(self->lessons), 6);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->lessons));
    g_signal_connect_swapped(self->lessons, "notify::selected", G_CALLBACK(on_selected), self);

    gtk_box_append(GTK_BOX(self), part_chooser(self));
    self->lesson = stored_lesson();
    go_to(self, self->lesson, 0);
    pv_settings_follow("lesson", G_CALLBACK(on_stored), self);
}
