core_sources += files(
  'error.c',
  'job.c',
  'number.c',
  'program.c',
  'remark.c',
  'table-stack.c',
  'table.c',
  'thread-pool.c',
  'wakeup.c',
)
