app_sources += files(
  'application.c',
  'input-button.c',
  'level-meter.c',
  'main-window.c',
  'presentation.c',
  'record-button.c',
  'recording.c',
  'renderer.c',
  'silence-notice.c',
  'timeline.c',
  'transport-bar.c',
  'view-switcher.c',
)
