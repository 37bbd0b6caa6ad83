app_sources += files(
  'engine-client.c',
  'input-selector.c',
  'lazy-player.c',
  'session.c',
  'settings.c',
)
