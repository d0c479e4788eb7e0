samples_sources = files(
  'boats.c',
  'cargo.c',
  'samples.c',
)
samples_needs = [start_dep]
samples_dep = declare_dependency(
  link_with: static_library('samples', samples_sources, dependencies: samples_needs),
  dependencies: samples_needs,
)
