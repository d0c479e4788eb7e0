# Without the option they are only compiled, so that they keep up with the code.
foreach target : ['chart', 'mesh', 'model', 'text', 'values', 'workbook', 'xls']
  if get_option('fuzz')
    executable('fuzz-' + target, target + '.c', dependencies: import_dep,
      link_args: '-fsanitize=fuzzer')
  else
    static_library('fuzz-' + target, target + '.c', dependencies: import_dep)
  endif
endforeach
