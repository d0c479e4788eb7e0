start_sources = files(
  'blank.c',
  'boat-form.c',
  'boat.c',
  'ship.c',
  'start.c',
  'table.c',
)
start_needs = [edit_dep]
start_dep = declare_dependency(
  link_with: static_library('start', start_sources, dependencies: start_needs),
  dependencies: start_needs,
)
