appId: app.graybody.workstation
productName: Graybody
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: assets/icon.png
directories:
  buildResources: assets

files:
  - out/**
  - LICENSE
  # Sources and builds for other systems, which the prebuilt addons do not need.
  - "!node_modules/koffi/{doc,lib,vendor}/**"
  - "!node_modules/usb/{libusb,libusb_config,src,test}/**"
  - "!**/prebuilds/android-*/**"
  - "!**/*.map"

# All three addons are prebuilt for Node-API, which Electron has too. The system cannot load one from an archive.
npmRebuild: false
asarUnpack:
  - "**/*.node"

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Flipping a fuse breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

# Not .jpg, .tif or .csv, which belong to other programs. Drop those on the window.
fileAssociations:
  - { ext: mcap, name: Thermal recording, mimeType: application/x-mcap, role: Viewer, rank: Alternate }
  - { ext: seq, name: FLIR sequence, mimeType: application/x-flir-seq, role: Viewer, rank: Alternate }
  - { ext: csq, name: FLIR compressed sequence, mimeType: application/x-flir-csq, role: Viewer, rank: Alternate }
  - { ext: fff, name: FLIR image, mimeType: application/x-flir-fff, role: Viewer, rank: Alternate }
  - { ext: irg, name: InfiRay image, mimeType: application/x-infiray-irg, role: Viewer, rank: Alternate }
  - { ext: tjsn, name: tCam image, mimeType: application/x-tcam-image, role: Viewer, rank: Alternate }
  - { ext: tmjsn, name: tCam video, mimeType: application/x-tcam-video, role: Viewer, rank: Alternate }

# npm installs koffi's addon for this machine alone, so build x64 on x64 and arm64 on arm64.
linux:
  target: [AppImage, deb]
  # "graybody" is the command line's name.
  executableName: graybody-desktop
  # The launcher takes the name by which Electron announces its window, so that the window gets the icon.
  syncDesktopName: true
  category: Science
  synopsis: Thermography workstation
  maintainer: The Graybody project
  extraResources:
    - { from: assets/70-graybody.rules, to: 70-graybody.rules }
deb:
  fpm:
    - assets/70-graybody.rules=/usr/lib/udev/rules.d/70-graybody.rules

win:
  target: nsis
nsis:
  oneClick: false
  # File associations are made only by an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
  category: public.app-category.utilities
