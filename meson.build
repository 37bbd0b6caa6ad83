project('parseval', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release', 'debug=true'],
)

app_id = 'io.github.parseval.Parseval'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Parseval"',
  # Pinned to Debian 12, so that a newer machine cannot use what the floor lacks.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  # Callbacks have their parameters dictated.
  '-Wno-unused-parameter',
  # Lets marked loops vectorise without -ffast-math, which would defeat the NaN checks.
  '-fopenmp-simd', '-fno-math-errno', '-fno-trapping-math',  '-ffp-contract=off',
  language: 'c',
)

# For src/ only. CI makes them errors with -Dwerror=true.
strict_args = cc.get_supported_arguments(
  '-Wcast-qual', '-Wconversion', '-Wdouble-promotion', '-Wduplicated-cond', '-Wformat=2',
  '-Wlogical-op', '-Wmissing-prototypes', '-Wold-style-definition', '-Wpointer-arith', '-Wshadow',
  '-Wsign-conversion', '-Wstrict-prototypes', '-Wundef', '-Wvla', '-Wwrite-strings',
)

glib_dep = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')
adwaita_dep = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')
epoxy_dep = dependency('epoxy', include_type: 'system') # comes with GTK
gtk_dep = dependency('gtk4', version: '>= 4.8', include_type: 'system')
pangocairo_dep = dependency('pangocairo', include_type: 'system')
png_dep = dependency('libpng', include_type: 'system')
fftw_dep = dependency('fftw3', include_type: 'system')
gsl_dep = dependency('gsl', include_type: 'system')
sndfile_dep = dependency('sndfile', version: '>= 1.1', include_type: 'system')
portaudio_dep = dependency('portaudio-2.0', include_type: 'system')
pulse_dep = dependency('libpulse', required: get_option('pulse'), include_type: 'system')
portaudio_has_jack = cc.has_function('PaJack_GetClientName', dependencies: portaudio_dep)
jack_dep = dependency('jack', required: get_option('jack').require(portaudio_has_jack),
                      include_type: 'system')
threads_dep = dependency('threads')
math_dep = cc.find_library('m')

subdir('data')
subdir('ui')
subdir('src')
subdir('po')
subdir('packaging')
json_dep = dependency('json-glib-1.0', required: get_option('tests'), include_type: 'system')
if json_dep.found()
  subdir('tests')
endif

gnome.post_install(glib_compile_schemas: true, gtk_update_icon_cache: true,
                   update_desktop_database: true)
