core_sources += files(
  'analyzer.c',
  'chart.c',
  'page.c',
  'spectrogram.c',
)
