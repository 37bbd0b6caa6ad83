core_sources += files(
  'average.c',
  'fft.c',
  'lobes.c',
  'segmenter.c',
  'smoothing.c',
  'spectrum.c',
  'variance.c',
  'welch-settings.c',
  'welch.c',
  'window.c',
)
