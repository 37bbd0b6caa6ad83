core_sources += files(
  'analyzer.c',
  'page.c',
  'pitch.c',
  'report.c',
  'tuner-plot.c',
)
