core_sources += files(
  'aligned.c',
  'csv.c',
  'export.c',
  'json.c',
  'output-file.c',
)
