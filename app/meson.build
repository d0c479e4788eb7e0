cli_sources = files(
  'call.c',
  'commands/chart.c',
  'commands/check.c',
  'commands/develop.c',
  'commands/ends.c',
  'commands/export.c',
  'commands/fair.c',
  'commands/history.c',
  'commands/hydro.c',
  'commands/import.c',
  'commands/lookup.c',
  'commands/new.c',
  'commands/offsets.c',
  'commands/plot.c',
  'commands/power.c',
  'commands/shape.c',
  'commands/spline.c',
  'commands/stability.c',
  'commands/transform.c',
  'drawing.c',
  'options.c',
  'output.c',
  'print.c',
  'source.c',
)
json = dependency('json-glib-1.0', include_type: 'system')
batten_exe = executable('batten', 'main.c', cli_sources,
  dependencies: [draw_dep, db_dep, samples_dep, json],
  install: true,
)

batten_gtk_exe = executable('batten-gtk', 'gtk-main.c', manual, dependencies: ui_dep, install: true)
