fair_sources = files(
  'check.c',
  'curvature-signs.c',
  'fair.c',
  'fairness.c',
  'flats.c',
  'gaps.c',
  'hold.c',
  'nearby.c',
  'network.c',
  'outcome.c',
  'places.c',
  'problem.c',
  'scatter.c',
  'shared-turn.c',
  'slip-score.c',
  'slips.c',
  'smooth.c',
  'stencil.c',
)
fair_needs = [edit_dep]
fair_dep = declare_dependency(
  link_with: static_library('fair', fair_sources, dependencies: fair_needs),
  dependencies: fair_needs,
)
