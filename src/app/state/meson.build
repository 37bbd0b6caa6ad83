app_sources += files(
  'calibration-task.c',
  'engine-client.c',
  'input-selector.c',
  'lazy-player.c',
  'runner.c',
  'session.c',
  'setting-text.c',
  'setting-values.c',
  'settings-store.c',
  'settings.c',
  'task.c',
)

# It needs no GTK, and is tested without.
task_source = files('task.c')
app_sources += task_source
