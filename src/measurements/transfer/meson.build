core_sources += files(
  'analyzer.c',
  'page.c',
  'transfer.c',
)
