edit_sources = files(
  'choices.c',
  'edit.c',
  'fill.c',
  'grip.c',
  'handle.c',
  'outline.c',
  'pull.c',
  'resample.c',
  'scale.c',
  'section-path.c',
  'stretch.c',
  'variation.c',
)
edit_needs = [hydro_dep]
edit_dep = declare_dependency(
  link_with: static_library('edit', edit_sources, dependencies: edit_needs),
  dependencies: edit_needs,
)
