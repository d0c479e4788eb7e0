hydro_sources = files(
  'criteria.c',
  'frame.c',
  'heeler.c',
  'hydro.c',
  'lookup.c',
  'quantity.c',
  'snapshot.c',
)
hydro_needs = [lines_dep, loft_dep]
hydro_dep = declare_dependency(
  link_with: static_library('hydro', hydro_sources, dependencies: hydro_needs),
  dependencies: hydro_needs,
)
