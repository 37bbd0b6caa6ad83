# The lessons have a list of their own.
i18n.gettext(meson.project_name(), preset: 'glib', args: lesson_paths + '--add-location=file')
