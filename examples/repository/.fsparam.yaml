version: 1
kernel: ubuntu24.04
allow: ["ext4:vendor_*"]
exclude: [vendor/, "*.bak"]
overrides:
  - paths: [legacy/]
    kernel: rhel7
    ignore: [deprecated-option]
