loft_sources = files(
  'batten.c',
  'beads.c',
  'course.c',
  'cross-fair.c',
  'ease.c',
  'ghosts.c',
  'knots.c',
  'lay-strakes.c',
  'lay-waterlines.c',
  'loft.c',
  'net.c',
  'profile.c',
  'rib.c',
  'settle.c',
  'slice.c',
  'station-knots.c',
  'steady.c',
  'strake-loft.c',
  'strake-section.c',
  'strake-surface.c',
  'strake.c',
  'stretch.c',
)
loft_needs = [hull_dep, surface_dep]
loft_dep = declare_dependency(
  link_with: static_library('loft', loft_sources, dependencies: loft_needs),
  dependencies: loft_needs,
)
