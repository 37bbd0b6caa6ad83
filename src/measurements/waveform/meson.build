core_sources += files(
  'analyzer.c',
  'page.c',
  'reader.c',
  'report.c',
  'result.c',
  'scope.c',
)
