math_sources = files(
  'banded.c',
  'basis.c',
  'bspline.c',
  'curve.c',
  'ends.c',
  'interpolate.c',
  'moments.c',
  'outline.c',
  'poly.c',
  'polyline.c',
  'rulings.c',
  'solve.c',
  'spline.c',
  'statistics.c',
  'subdivide.c',
  'tensor.c',
)
math_needs = [base_dep]
math_dep = declare_dependency(
  link_with: static_library('math', math_sources, dependencies: math_needs,
    c_args: vectorised),
  dependencies: math_needs,
)
