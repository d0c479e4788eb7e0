hull_sources = files(
  'compare.c',
  'feature-names.c',
  'hull-plating.c',
  'hull.c',
  'plating.c',
  'points.c',
  'rule-text.c',
  'rule.c',
  'size.c',
  'track.c',
)
hull_needs = [math_dep]
hull_dep = declare_dependency(
  link_with: static_library('hull', hull_sources, dependencies: hull_needs),
  dependencies: hull_needs,
)
