data = get_option('datadir')

i18n.merge_file(input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop',
  po_dir: po_dir, install: true, install_dir: data / 'applications')
i18n.merge_file(input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml',
  po_dir: po_dir, install: true, install_dir: data / 'metainfo')
install_data(app_id + '.xml', install_dir: data / 'mime/packages')
install_data('../icons' / app_id + '.svg', install_dir: data / 'icons/hicolor/scalable/apps')
install_data('batten.bash', rename: 'batten', install_dir: data / 'bash-completion/completions')
install_man('batten.1')
install_data('batten.1', rename: 'batten-gtk.1', install_dir: get_option('mandir') / 'man1')
install_data('../../LICENSE', '../../README.md', install_dir: data / 'doc/batten')
install_subdir('../../docs', install_dir: data / 'doc/batten')

foreach sample : ['cargo', 'cargo-rough', 'chine-boat', 'wigley', 'yacht']
  custom_target(sample, output: sample + '.csv',
    command: [batten_exe, 'export', 'sample:' + sample, '-o', '@OUTPUT@'],
    install: true, install_dir: data / 'batten/samples')
endforeach

gnome.post_install(
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
