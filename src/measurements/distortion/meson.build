core_sources += files(
  'analyzer.c',
  'calibrator.c',
  'distortion.c',
  'page.c',
)
