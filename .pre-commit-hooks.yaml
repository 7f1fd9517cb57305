- id: fsparam
  name: fsparam
  description: Check mount options in fstab files, systemd units, Kubernetes manifests and the like.
  language: node
  entry: fsparam check --skip-unknown
  types: [text]
  require_serial: true
