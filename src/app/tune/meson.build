app_sources += files(
  'pitch-view.c',
  'tune-view.c',
  'tuner-view.c',
)
