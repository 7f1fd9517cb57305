import { expectRows } from "../filesystems/rows.js";

expectRows("udf,iso9660", [
  ["norock", ""],
  ["novrs", ""],
  ["norock,novrs", "error unknown-option"],
  ["utf9", "error unknown-option", "utf8"],
]);

expectRows("auto", [
  ["user,noauto,utf8,discard,umask=022,windows_names", ""],
  ["discrad", "warning unknown-option", "discard"],
  ["vers=3", "warning unknown-option"],
  ["umask=rw", "warning bad-value"],
]);

expectRows(
  "ntfs",
  [
    ["big_writes", ""],
    ["prealloc", ""],
    ["window_names", "warning ignored-option", "windows_names"],
    ["streams_interface=x", "error bad-value"],
  ],
  { kernel: "6.12" },
);

expectRows(
  "ntfs",
  [
    ["windows_names", ""],
    ["prealloc", "warning ignored-option"],
  ],
  { kernel: "rhel9" },
);
