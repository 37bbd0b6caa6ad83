core_sources += files(
  'analyzer.c',
  'log.c',
  'page.c',
  'report.c',
)
