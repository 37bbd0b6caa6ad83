core_sources += files(
  'denoise.c',
  'run.c',
  'setup.c',
)
