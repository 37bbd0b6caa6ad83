core_sources += files(
  'analyzer.c',
  'calibrator.c',
  'page.c',
)
