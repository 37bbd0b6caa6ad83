core_sources += files(
  'analyzer.c',
  'channels.c',
  'engine.c',
  'meter-analyzer.c',
  'pipeline.c',
  'provenance.c',
  'snapshot.c',
  'spectrum-analyzer.c',
  'spectrum-curves.c',
  'spectrum-report.c',
)
