power_sources = files(
  'chart-lookup.c',
  'chart.c',
  'form.c',
  'guldhammer.c',
  'holtrop.c',
  'options.c',
  'powering.c',
  'propeller.c',
  'units.c',
)
power_needs = [hydro_dep]
power_dep = declare_dependency(
  link_with: static_library('power', power_sources, dependencies: power_needs),
  dependencies: power_needs,
)
