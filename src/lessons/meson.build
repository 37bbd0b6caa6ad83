core_sources += files(
  'averaging-noise.c',
  'averaging-sums.c',
  'butterflies.c',
  'convolution-blocks.c',
  'convolution-echo.c',
  'cycle.c',
  'filter-charts.c',
  'filter-scene.c',
  'lesson.c',
  'maximum-entropy-record.c',
  'point-editor.c',
  'race.c',
  'series-pages.c',
  'solver-pages.c',
  'spectrum-lessons.c',
  'wiener-ideal.c',
  'wiener-practice.c',
)

# In the order of teaching. Each is a file in topics/.
lessons = [
  'fourier-series',
  'sampling',
  'fft',
  'leakage',
  'averaging',
  'convolution',
  'wiener',
  'maximum-entropy',
  'least-squares',
]

lesson_paths = []
lesson_list = {'DECLARATIONS': '', 'POINTERS': ''}
foreach name : lessons
  symbol = 'pv_lesson_' + name.underscorify()
  core_sources += files('topics' / name + '.c')
  lesson_paths += 'src/lessons/topics' / name + '.c'
  lesson_list = {
    'DECLARATIONS': lesson_list['DECLARATIONS'] + 'extern const PvLesson @0@;\n'.format(symbol),
    'POINTERS': lesson_list['POINTERS'] + '&@0@, '.format(symbol),
  }
endforeach
core_sources += configure_file(input: 'list.c.in', output: 'list.c', configuration: lesson_list)
