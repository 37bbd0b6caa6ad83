core_sources += files(
  'denoise.c',
  'live.c',
  'run.c',
  'setup.c',
)
