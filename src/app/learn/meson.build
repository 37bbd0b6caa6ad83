app_sources += files(
  'control-row.c',
  'learn-view.c',
  'lesson-bar.c',
  'lesson-panel.c',
  'lesson-task.c',
)
