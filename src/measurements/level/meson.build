core_sources += files(
  'analyzer.c',
  'level.c',
  'log.c',
  'page.c',
  'report.c',
)
