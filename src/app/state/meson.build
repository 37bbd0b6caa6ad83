app_sources += files(
  'engine-client.c',
  'input-selector.c',
  'lazy-player.c',
  'recording.c',
  'session.c',
  'settings.c',
)
