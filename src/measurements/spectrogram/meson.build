core_sources += files(
  'analyzer.c',
  'figure.c',
  'plot.c',
)
