core_sources += files(
  'error.c',
  'number.c',
  'program.c',
  'table.c',
  'wakeup.c',
)
