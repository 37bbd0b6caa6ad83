# A folder includes only from those before it, and a view from no other view.
app_sources = []
foreach folder : ['state', 'widgets', 'analyze', 'tune', 'measure', 'learn', 'shell']
  subdir(folder)
endforeach
