core_sources += files(
  'analyzer.c',
  'trigfit.c',
)
