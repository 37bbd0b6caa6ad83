core_sources += files(
  'analyzer.c',
  'pages.c',
  'report.c',
  'room.c',
  'sweeping.c',
)
