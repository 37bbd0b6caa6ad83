# Debian's SciPy belongs to the system's Python, which may not be first on PATH.
python = find_program('/usr/bin/python3', 'python3', required: false)

support_deps = [core_dep, json_dep]
support_dep = declare_dependency(
  link_with: static_library('support',
    'support/check.c', 'support/denoising.c', 'support/lesson.c', 'support/listening.c',
    'support/process.c', 'support/rig.c', 'support/servers.c', 'support/signals.c',
    'support/stopwatch.c', 'released/difference.c', 'released/facts.c', 'released/inputs.c',
    dependencies: support_deps, build_by_default: false),
  include_directories: '.',
  dependencies: support_deps,
)
window_dep = declare_dependency(
  link_whole: static_library('window-support', 'support/screens.c', 'support/window.c',
    dependencies: [support_deps, app_deps], build_by_default: false),
  dependencies: app_dep,
)

test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_SLICE': 'always-malloc',
  # On some processors Mesa's driver leaks, and is unloaded before a suppression could name it.
  'GDK_DEBUG': 'gl-disable',
  'PARSEVAL_APP': app_exe.full_path(),
  'PARSEVAL_AUDIO_HELPER': helper_exe.full_path(),
  'PARSEVAL_CLI': cli_exe.full_path(),
  'PARSEVAL_PYTHON': python.found() ? python.full_path() : 'python3',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
  'TSAN_OPTIONS': 'halt_on_error=1:suppressions=' + meson.current_source_dir() / 'support/races.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})
programs = [app_exe, cli_exe, helper_exe, compiled_schema]

# The suites: "threads" also runs under ThreadSanitizer. "servers" starts a sound server or Xvfb.
# "slow" waits long for a server, so CI runs it in one build only. "unit" is added below.
tests = {
  'base/number': [],
  'base/table-stack': [],
  'dsp/convolver': [],
  'dsp/decimator': [],
  'dsp/fft': [],
  'dsp/hum': [],
  'dsp/noise-sketch': [],
  'dsp/shape': [],
  'dsp/smoothing': [],
  'dsp/survey': [],
  'dsp/tracking': [],
  'dsp/transforms': [],
  'dsp/variance': [],
  'dsp/welch': [],
  'dsp/wiener': [],
  'dsp/window': [],
  'fit/models': [],
  'fit/nist': [],
  'fit/solver': [],
  'fit/trigonometric': [],
  'acoustics/bands': [],
  'acoustics/distortion': [],
  'acoustics/level': [],
  'acoustics/note': [],
  'acoustics/peaks': [],
  'acoustics/pitch': [],
  'acoustics/response': [],
  'acoustics/room': [],
  'acoustics/transfer': [],
  'acoustics/weighting': [],
  'audio/capture': ['servers', 'slow'],
  'audio/fidelity': ['servers'],
  'audio/frame-reader': [],
  'audio/generator': [],
  'audio/lag': [],
  'audio/player': ['servers'],
  'audio/ring': ['threads'],
  'audio/route': [],
  'audio/source': [],
  'audio/tape': ['threads'],
  'formats/fuzz-target': [],
  'formats/png-writer': [],
  'formats/response-file': [],
  'formats/stores': [],
  'formats/table-dialects': [],
  'formats/table-reader': [],
  'formats/writers': [],
  'engine/analyzers': [],
  'engine/engine': ['servers', 'threads'],
  'engine/pipeline': [],
  'engine/silence': [],
  'engine/spectrogram': [],
  'engine/takes': [],
  'engine/threads': ['threads'],
  'engine/waveform': [],
  'plot/axis': [],
  'plot/chart': [],
  'plot/colour-map': [],
  'plot/headline': [],
  'plot/level-follower': [],
  'plot/raster': [],
  'plot/spectrum-plot': [],
  'lessons/all': [],
  'lessons/averaging': [],
  'lessons/convolution': [],
  'lessons/fft': [],
  'lessons/fourier-series': [],
  'lessons/leakage': [],
  'lessons/least-squares': [],
  'lessons/maximum-entropy': [],
  'lessons/sampling': [],
  'lessons/wiener': [],
  'app/accessibility': ['servers'],
  'app/cleaning': ['servers'],
  'app/commands': ['servers'],
  'app/every-measurement': ['servers'],
  'app/faults': ['servers', 'slow'],
  'app/first-screen': ['servers'],
  'app/idle': ['servers'],
  'app/layout': ['servers'],
  'app/learn': ['servers'],
  'app/measure': ['servers'],
  'app/monkey': ['servers'],
  'app/music': ['servers'],
  'app/noise-pen': ['servers'],
  'app/spectrum': ['servers'],
  'app/task': ['threads'],
  'app/toast': ['servers'],
  'app/undisturbed': ['servers'],
  'app/waveform': ['servers'],
  'app/window': ['servers'],
  'cli/batch': ['threads'],
  'cli/calibration': ['servers'],
  'cli/filters': [],
  'cli/fit': [],
  'cli/live': ['servers'],
  'cli/meters': ['servers'],
  'cli/music': [],
  'cli/record': ['servers'],
  'cli/repeat': [],
  'cli/scipy': [],
  'cli/spectrum': [],
  'cli/sweep': ['servers'],
  'cli/trace': [],
  'cli/volume': ['servers', 'slow'],
  'project/completion': ['servers'],
  'project/declarations': [],
  'project/manual': [],
  'project/tree': [],
  'released/commands': [],
  'released/exports': [],
  'released/options': [],
  'released/settings': [],
  'released/stores': ['servers'],
}

# libFuzzer comes with Clang. With any compiler, a test runs the target on seeded inputs.
fuzz_target = files('fuzz/table.c')
if meson.get_compiler('c').get_id() == 'clang'
  executable('fuzz-table', fuzz_target, link_args: '-fsanitize=fuzzer', dependencies: core_dep,
             build_by_default: false)
endif

# Either links a test in a third of the time that the default linker takes.
quick_linker = cc.first_supported_link_argument('-fuse-ld=gold', '-fuse-ld=lld')

foreach path, suites : tests
  folder = path.split('/')[0]
  name = path.split('/')[1]
  program = executable(folder + '-' + name, folder / 'test-' + name + '.c',
    path == 'formats/fuzz-target' ? fuzz_target : [],
    path == 'app/every-measurement' ? 'support/allocations.c' : [],
    path == 'app/task' ? task_source : [],
    export_dynamic: true, link_args: quick_linker,
    dependencies: folder == 'app' and 'servers' in suites ? [support_dep, window_dep] : support_dep,
    build_by_default: false)
  if 'servers' not in suites and folder not in ['app', 'cli', 'project', 'released']
    suites += 'unit'
  endif
  # The window takes long to build, so the quick loop and ThreadSanitizer do without if they can.
  windowless = 'unit' in suites or 'threads' in suites
  test(path, program, suite: suites, env: test_env, protocol: 'tap', timeout: 300,
    depends: windowless ? [cli_exe, helper_exe] : programs,
    priority: ('slow' in suites).to_int() + ('servers' in suites).to_int())
endforeach

executable('soak', 'app/soak.c', export_dynamic: true, dependencies: [support_dep, window_dep],
  build_by_default: false)

subdir('benchmarks')
