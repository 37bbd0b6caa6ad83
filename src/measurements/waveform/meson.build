core_sources += files(
  'analyzer.c',
  'mix-player.c',
  'mixer.c',
  'page.c',
  'reader.c',
  'report.c',
  'result.c',
  'scope.c',
)
