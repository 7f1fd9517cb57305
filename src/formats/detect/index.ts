import { holdsStatement } from "../templates/statements.js";
import { formatByContent, isAndroidFstab, isAutofsMap, isFstabInPart, isKernelListing, Sample } from "./content.js";

/** Source code, documents and media. They may quote an fstab, but are none. */
const UNRELATED_EXTENSIONS = new Set(
  `1 2 3 4 5 6 7 8 7z a adoc asciidoc asm aug avif bash bat bb bbappend bin bmp bz2 c cc cjs class cmake cpp cs css csv cts
  cxx dart deb diff dll doc docx dylib el eot erl ex exe exs fish gif go gradle gz h hcl hpp hs htm html ico img ipynb iso
  jar java jl jpeg jpg js jsx ko kt less lock lua m m4 man map markdown md mdx mjs mk mo mov mp3 mp4 mts nix o ogg org otf
  patch pdf php pl pm png po pod pot pp proto ps1 py pyc qcow2 r rb rej rpm rs rst s scala scss sh sls snap so sql sqlite
  svelte svg swift tar tex texi tf tgz toml ts tsx ttf vim vue wasm wav webm webp whl wiki woff woff2 xls xlsx xml xz zig
  zip zsh zst`.split(/\s+/),
);
const UNRELATED_NAME =
  /^(?:(?:package(?:-lock)?|composer|[jt]sconfig[\w.-]*)\.json|pnpm-lock\.yaml|(?:readme|licen[cs]e|copying|changelog|news|makefile|dockerfile)(?:\.txt)?)$/;

/** What a template or a saved copy adds to a file's name. */
const WRAPPER =
  /(?:~|\.(?:j2|jinja2?|tmpl|tpl|tftpl|gotmpl|template|erb|epp|in|bak|backup|old|orig|new|save|sample|example|dist|pacnew|pacsave|rpmnew|rpmsave|dpkg-\w+))$/;

interface Name {
  /** In lower case, with forward slashes and without wrappers. */
  readonly path: string;
  readonly base: string;
  readonly extension: string;
}

function nameOf(given: string): Name {
  let path = given.toLowerCase();
  // A backslash before "x2d" and the like is systemd's escape, not a Windows separator.
  if (path.includes("\\")) path = path.replace(/\\(?!x[0-9a-f]{2})/g, "/");
  for (let count = 0; count < 3; count++) path = path.replace(WRAPPER, "");
  const base = path.slice(path.lastIndexOf("/") + 1);
  const dot = base.lastIndexOf(".");
  return { path, base, extension: dot > 0 ? base.slice(dot + 1) : "" };
}

function isUnrelated({ base, extension }: Name): boolean {
  // An autofs map is named after its directory, as auto.org or auto.bin, and fstab.1 is more often a copy than a manual.
  if (/^auto\.\w+$|^fstab\.[1-4]$/.test(base)) return false;
  return UNRELATED_EXTENSIONS.has(extension) || UNRELATED_NAME.test(base);
}

/** False when the name alone shows that `detectFormat` will find nothing, so that a walk need not open the file. */
export const mayHoldMounts = (path: string): boolean => !isUnrelated(nameOf(path));

const CMDLINE_PATH =
  /(?:^|\/)(?:cmdline|default\/grub|grub\.d\/[^/]+\.cfg|grub\.cfg|(?:loader\/entries|cmdline\.d)\/[^/]+\.conf|extlinux\.conf|syslinux\.cfg|refind_linux\.conf)$/;

function formatByName({ path, base, extension }: Name, sample: Sample): string | undefined {
  if (extension === "yaml" || extension === "yml") return "yaml";
  if (/(?:^|\/)cloud\.cfg(?:\.d\/[^/]+\.cfg)?$/.test(path)) return "cloud-init";
  if (extension === "mount" || /(?:^|[/.])mount\.d\/[^/]+\.conf$/.test(path)) {
    return sample.lines.some((line) => /^\[\w+\]|^(?:What|Where|Options)\s*=/i.test(line)) ? "systemd" : undefined;
  }
  if (/^auto[._]master$/.test(base) || extension === "autofs") return "autofs-master";
  if (/^auto[._-]/.test(base) && isAutofsMap(sample)) return "autofs";
  if (CMDLINE_PATH.test(path) || (base === "cmdline.txt" && sample.lines.length <= 3)) return "cmdline";
  if (base === "mountinfo") return "mountinfo";
  if (/(?:^|[._-])(?:mounts|mtab|proc_mount\w*)(?:\.txt)?$/.test(base) && isKernelListing(sample)) return "proc-mounts";
  if (!/fstab(?!le)/.test(path.split("/").slice(-2).join("/"))) return undefined;
  if (isAndroidFstab(sample)) return "android-fstab";
  return base === "fstab" || extension === "fstab" || (base.includes("fstab") && isFstabInPart(sample))
    ? "fstab"
    : undefined;
}

/** The name of the format that a file's path and its first 8 KiB (decoded) suggest. The path may be empty. */
export function detectFormat(path: string, head: string): string | undefined {
  const name = nameOf(path);
  if (isUnrelated(name) || head.startsWith("#!")) return undefined;
  const sample = new Sample(head);
  const format = formatByName(name, sample) ?? formatByContent(sample, path === "" || path === "-");
  return format === "fstab" && holdsStatement(head) ? "fstab-template" : format;
}
