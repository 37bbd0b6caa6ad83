core_sources += files(
  'analyzer.c',
  'page.c',
  'report.c',
  'tuner-plot.c',
)
