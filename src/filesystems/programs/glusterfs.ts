// The script mount.glusterfs of GlusterFS 10 and 11, and the flags of glusterfs that it passes values to.
import type { Filesystem } from "../schema/filesystem.js";
import { flag, type Option, type Traits } from "../schema/option.js";
import { caution, refuse, type TableFinding } from "../schema/refusal.js";
import { FUSE_PROGRAM } from "./libfuse.js";
import { anyText, group, matching } from "./values.js";

const UNKNOWN_WORD = /^(?:(?:no)?(?:lazytime|symfollow|users?|owner|group)|remount)$/;
const SKIPPED_WORD = /^(?:sync|dirsync|mand|iversion)$/;
const BOOLEAN = "1 on yes true enable 0 off no false disable".split(" ");
const LOG_LEVELS = ["TRACE", "DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL", "NONE"];
const SEE = "See mount.glusterfs(8).";

function objectsTo(key: string): TableFinding | undefined {
  if (SKIPPED_WORD.test(key)) return caution("ignored-option", "mount.glusterfs skips it");
  const reason = "mount.glusterfs does not know it, and fails";
  return UNKNOWN_WORD.test(key) ? refuse(reason, { code: "refused-option", suggestion: "" }) : undefined;
}

function options(): Option[] {
  const all = (names: string, about: string, traits?: Traits) =>
    names.split(/\s+/).map((name) => anyText(name, about, traits));
  const boolean = {
    ...matching(new RegExp(`^(?:${BOOLEAN.join("|")})$`, "i"), "on or off", "on", "off", "yes", "no", "x"),
  };
  return [
    ...all("backup-volfile-servers", "Further servers, with colons between.", { examples: ["127.0.0.1"] }),
    ...all("backupvolfile-server", "One further server.", { examples: ["127.0.0.1"] }),
    anyText("log-level", "How much is logged.", {
      grammar: LOG_LEVELS.join(", "),
      check: ({ text = "" }) =>
        LOG_LEVELS.includes(text.toUpperCase())
          ? undefined
          : caution("ignored-option", `is none of ${LOG_LEVELS.join(", ")}, so it counts as INFO`),
      passes: { values: LOG_LEVELS },
      examples: ["error", "WARN"],
    }),
    anyText("log-file", "Where the log goes.", { examples: ["/tmp/log"] }),
    anyText("transport", "How the server is reached.", {
      values: ["tcp", "socket", "unix", { name: "rdma", fragile: "fails from GlusterFS 8 on, which dropped RDMA" }],
    }),
    anyText("direct-io-mode", "Whether the page cache is bypassed.", {
      values: [...BOOLEAN, "auto"],
      ignoreCase: true,
    }),
    flag("acl", "Enforces POSIX access control lists."),
    flag("fopen-keep-cache", "Keeps cached data when a file is opened."),
    ...all(
      "fopen-keep-cache use-readdirp event-history kernel-writeback-cache fuse-flush-handle-interrupt",
      SEE,
      boolean,
    ),
    ...all("attribute-timeout entry-timeout negative-timeout", "Seconds for which answers are cached.", {
      ...matching(/^\+?(?:\d+\.?\d*|\.\d+)$|^0x/, "a number of seconds", "30", "0", "1", "600", "30s"),
    }),
    ...all(
      `gid-timeout lru-limit invalidate-limit background-qlen congestion-threshold oom-score-adj reader-thread-count
      attr-times-granularity fuse-dev-eperm-ratelimit-ns`,
      SEE,
      matching(/^[+-]?(?:\d+|0x[\da-f]+)$/i, "a number", "10", "x"),
    ),
    ...all("server-port", "The port of the server.", matching(/^\+?\d+$/, "a port", "24007", "x")),
    ...all("inode-table-size", SEE, { needs: "GlusterFS 11", examples: ["65536"] }),
    anyText("xlator-option", "Sets an option of a translator.", {
      ...matching(/^[^.]+\.[^=]+=./, "translator.option=value", "*dht.lookup-optimize=on", "x"),
      appends: true,
    }),
    anyText("subdir-mount", "Mounts this directory of the volume.", { examples: ["/"] }),
    ...group(
      `selinux worm enable-ino32 mem-accounting aux-gfid-mount thin-client resolve-gids global-threading localtime-logging
      auto_unmount lazyatime nolazyatime volume-name= volume-id= volfile-check= fetch-attempts= fuse-mountopts=
      auto-invalidation= no-root-squash= root-squash= dump-fuse= halo-max-latency= halo-max-replicas= halo-min-replicas=
      process-name= io-engine=`,
      "For special uses.",
    ),
  ];
}

export const glusterfs = (): Filesystem => ({
  ...FUSE_PROGRAM,
  name: "glusterfs",
  about: "A GlusterFS volume.",
  source: "volume",
  program: { name: "mount.glusterfs", debian: "glusterfs-client", redhat: "glusterfs-fuse" },
  helper: { name: "mount.glusterfs", options: [], objectsTo },
  options: options(),
});
