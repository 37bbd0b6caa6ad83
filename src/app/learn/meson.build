app_sources += files(
  'control-row.c',
  'learn-view.c',
  'lesson-bar.c',
  'lesson-job.c',
  'lesson-panel.c',
)
