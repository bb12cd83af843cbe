appId: org.quizpress.app
productName: Quizpress
icon: resources/icon.png
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: resources
# dist/ holds every package that the app uses, bundled.
files:
  - dist/**
  - resources/**
  - templates/**
  - LICENSE
  - "!dist/{cli.cjs,commands.cjs,*.v8,library.cjs,types/**}"
  - "!**/node_modules/**"
# Its licence asks that it can be replaced.
asarUnpack: dist/libheif/**
extraResources:
  - from: dist/THIRD-PARTY-LICENCES.txt
    to: THIRD-PARTY-LICENCES.txt
npmRebuild: false
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks the signature that an unsigned app needs on Apple silicon.
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: quiz
    name: Quizpress exam
    mimeType: application/x-quizpress
    role: Editor
win:
  target: nsis
nsis:
  # Teachers often lack an administrator's password.
  perMachine: false
mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.education
  entitlements: resources/entitlements.mac.plist
  entitlementsInherit: resources/entitlements.mac.plist
  extendInfo:
    NSCameraUsageDescription: Quizpress grades the answer sheets that you hold up to the camera.
    NSLocalNetworkUsageDescription: Quizpress can give an exam to your students' browsers, and take photos from your phone, over the local network.
linux:
  target: AppImage
  category: Education
