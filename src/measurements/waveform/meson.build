core_sources += files(
  'analyzer.c',
  'mix-player.c',
  'mixer.c',
  'reader.c',
  'report.c',
  'result.c',
  'scope-plot.c',
  'scope-traces.c',
  'scope.c',
)
