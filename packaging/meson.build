fs = import('fs')
datadir = get_option('datadir')

install_subdir('../docs', strip_directory: true, install_dir: datadir / 'doc/parseval')

# The pages are made by running the programs, which a cross build cannot do, and a sanitized one
# cannot on every kernel.
if not meson.is_cross_build() and get_option('b_sanitize') == 'none'
  foreach name, program : {'parseval': app_exe, 'parseval-cli': cli_exe}
    custom_target(output: name + '.1', input: 'manual' / name + '.1.in',
      command: [find_program('manual/generate'), program, '@INPUT@',
                get_option('prefix') / datadir / 'doc/parseval'],
      capture: true, depend_files: 'manual/help-to-roff.awk',
      install: true, install_dir: get_option('mandir') / 'man1')
  endforeach
endif

completion = {'CANDIDATES': fs.read('completion/candidates.sh')}
bash_completions = datadir / 'bash-completion/completions'
configure_file(input: 'completion/bash.in', output: 'parseval.bash', configuration: completion,
  install_dir: bash_completions)
install_symlink('parseval-cli.bash', pointing_to: 'parseval.bash', install_dir: bash_completions)

# Debian's zsh looks in site-functions only under /usr/local.
in_debian = get_option('prefix') == '/usr' and fs.exists('/etc/debian_version')
configure_file(input: 'completion/zsh.in', output: '_parseval', configuration: completion,
  install_dir: datadir / 'zsh' / (in_debian ? 'vendor-completions' : 'site-functions'))
