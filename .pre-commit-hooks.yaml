- id: fsparam
  name: fsparam
  description: Check mount options in fstab files, systemd units, manifests, scripts and the like.
  language: node
  entry: fsparam check --skip-unknown
  # Every file: many formats are told by their content, and pre-commit takes an fstab in UTF-16 for binary.
  types: [file]
  require_serial: true
- id: fsparam-markdown
  name: fsparam (Markdown)
  description: Check mount options in the fenced blocks of Markdown files.
  language: node
  entry: fsparam check --input-format markdown
  types: [markdown]
  require_serial: true
