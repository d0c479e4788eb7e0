support_needs = [check, draw_dep, db_dep, samples_dep]
support_dep = declare_dependency(
  link_with: static_library('support', 'main.c', 'files.c', 'girth-hulls.c', 'hulls.c', 'run.c', 'scratch.c',
    'surfaces.c',
    dependencies: support_needs),
  dependencies: support_needs,
)
