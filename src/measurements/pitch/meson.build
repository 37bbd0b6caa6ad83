core_sources += files(
  'analyzer.c',
  'plot.c',
  'report.c',
  'tuner-plot.c',
)
