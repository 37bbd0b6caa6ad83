core_sources += files(
  'all-poles-analyzer.c',
  'analyzer.c',
  'curves.c',
  'extras.c',
  'figure.c',
  'filter-curves.c',
  'page.c',
  'plot.c',
  'readings.c',
  'report.c',
  'sketch-plot.c',
  'traces.c',
)
