ui_resources = gnome.compile_resources('parseval-resources', 'parseval.gresource.xml',
  c_name: 'pv', source_dir: ['.', '../data/icons'])
