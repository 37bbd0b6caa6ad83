core_sources += files(
  'analyzer.c',
  'correlate.c',
)
