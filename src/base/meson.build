core_sources += files(
  'error.c',
  'job.c',
  'number.c',
  'program.c',
  'remark.c',
  'table.c',
  'thread-pool.c',
  'wakeup.c',
)
