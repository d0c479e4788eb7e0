loft_sources = files(
  'body.c',
  'correction.c',
  'energy.c',
  'extent.c',
  'fit.c',
  'knots.c',
  'knuckles.c',
  'layout.c',
  'loft.c',
  'named.c',
  'net.c',
  'offsets.c',
  'parallel.c',
  'recognise.c',
  'residual.c',
  'shaping.c',
  'space.c',
  'stations.c',
)
loft_needs = [hull_dep, surface_dep]
loft_dep = declare_dependency(
  link_with: static_library('loft', loft_sources, dependencies: loft_needs,
    c_args: vectorised),
  dependencies: loft_needs,
)
