core_sources += files(
  'analyzer.c',
  'mix-player.c',
  'mixer.c',
)
