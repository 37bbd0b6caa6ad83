core_sources += files(
  'fourier.c',
  'harmonic.c',
  'series.c',
)
