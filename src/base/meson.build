core_sources += files(
  'crew.c',
  'error.c',
  'number.c',
  'program.c',
  'table.c',
  'wakeup.c',
)
