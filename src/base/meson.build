core_sources += files(
  'error.c',
  'number.c',
  'program.c',
  'table.c',
  'thread-pool.c',
  'wakeup.c',
)
