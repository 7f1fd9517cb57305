import type { Format } from "../format.js";

/** Android's fs_mgr has flags of its own, and its kernels have options that Linux lacks. */
export const androidFstab: Format = {
  name: "android-fstab",
  about: "Android's fstab, which is recognised but not checked",
  streams: false,
  read({ text }, sink) {
    const start = Math.max(text.search(/^[^#\s]/m), 0);
    const reason = "this is Android's fstab, another dialect, and was not checked";
    sink.report({ severity: "note", code: "unsupported-dialect", reason, start, end: start + 1 });
  },
};
