core_sources += files(
  'convolve.c',
  'denoise.c',
  'live.c',
  'parameters.c',
  'run.c',
  'setup.c',
)
