core_sources += files(
  'all-poles-analyzer.c',
  'analyzer.c',
  'chart.c',
  'curves.c',
  'extras.c',
  'filter-curves.c',
  'page.c',
  'readings.c',
  'report.c',
  'sketch.c',
  'traces.c',
)
