base_sources = files(
  'error.c',
  'file.c',
  'language.c',
  'length.c',
  'list.c',
  'number.c',
)
base_needs = [declare_dependency(include_directories: root_include), glib, libm]
base_dep = declare_dependency(
  link_with: static_library('base', base_sources, dependencies: base_needs),
  dependencies: base_needs,
)
