core_sources += files(
  'analyzer.c',
  'bands.c',
  'page.c',
)
