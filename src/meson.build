prefix = get_option('prefix')
bindir = prefix / get_option('bindir')

# The programs find their companions from their own folder, so an installation can be moved.
from_bindir = {}
foreach name : ['libexecdir', 'localedir', 'datadir']
  path = run_command('realpath', '--canonicalize-missing', '--no-symlinks',
                     '--relative-to', bindir, prefix / get_option(name), check: true)
  from_bindir += {name: path.stdout().strip()}
endforeach

config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PV_APP_ID', app_id)
config.set_quoted('PV_RESOURCE_PATH', '/' + app_id.replace('.', '/'))
config.set_quoted('PV_VERSION', meson.project_version())
config.set_quoted('PV_BINDIR', bindir)
foreach name, path : from_bindir
  config.set_quoted('PV_@0@_FROM_BINDIR'.format(name.to_upper()), path)
endforeach
configure_file(output: 'config.h', configuration: config)

src_include = include_directories('.')

# In the order of the layers: a folder includes only from those before it. Tests hold that.
core_sources = []
foreach layer : ['base', 'dsp', 'fit', 'acoustics', 'audio', 'formats', 'engine', 'plot',
                 'measurements', 'lessons']
  subdir(layer)
endforeach

core_deps = [glib_dep, pangocairo_dep, png_dep, fftw_dep, gsl_dep, sndfile_dep, threads_dep,
             math_dep]
core_dep = declare_dependency(
  link_with: static_library('parseval-core', core_sources, c_args: strict_args,
                            dependencies: core_deps),
  include_directories: src_include,
  dependencies: core_deps,
)

subdir('app')
subdir('cli')

# All the programs are built into this one folder, where they find each other.
helper_exe = executable('parseval-audio', helper_sources,
  c_args: strict_args, dependencies: [core_dep, portaudio_dep, pulse_dep, jack_dep],
  install: true, install_dir: get_option('libexecdir'))
cli_exe = executable('parseval-cli', cli_sources,
  c_args: strict_args, dependencies: core_dep, install: true)

# Linked whole, since nothing refers to the resources by name.
app_deps = [core_dep, gtk_dep, adwaita_dep, epoxy_dep]
app_dep = declare_dependency(
  link_whole: [
    static_library('parseval-app', app_sources, c_args: strict_args, dependencies: app_deps),
    static_library('parseval-ui', ui_resources, dependencies: gtk_dep),
  ],
  dependencies: app_deps,
)
app_exe = executable('parseval', 'app/main.c',
  c_args: strict_args, dependencies: app_dep, install: true)
