core_sources += files(
  'aligned.c',
  'audio-writer.c',
  'csv.c',
  'export.c',
  'json.c',
  'output-file.c',
  'recorder.c',
)
