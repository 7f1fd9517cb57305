import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { KnownKernel } from "../../src/targets/release.js";
import type { Userland } from "./targets.js";

export const CACHE = resolve(process.env.ORACLE_CACHE ?? "/var/cache/mount-oracle");

const HOST_SUITE = "bookworm";
const KERNEL_SUITES: Record<KnownKernel, string> = {
  "5.10": "bullseye",
  "6.1": "bookworm",
  "6.12": "bookworm",
  "6.18": "trixie-backports",
  "7.3": "trixie-backports",
};
export const USERLAND_SUITES: Record<Userland, string> = { "2.38": "bookworm", "2.41": "trixie" };
const HOST_PACKAGES = "qemu-system-x86 ovmf debootstrap cpio kmod e2fsprogs";
const GUEST_PACKAGES =
  "kmod,iproute2,python3,nfs-common,nfs-kernel-server,cifs-utils,e2fsprogs,xfsprogs,btrfs-progs,dosfstools," +
  "exfatprogs,f2fs-tools,ntfs-3g,genisoimage,udftools,squashfs-tools,erofs-utils";
const MODULE_FOLDERS =
  "fs lib crypto arch/x86/crypto arch/x86/lib net drivers/block drivers/cdrom drivers/infiniband/core drivers/{dax,virtio,mtd,virt}";

/** Runs a script that gets `values` as shell variables, so that no path needs quoting. */
export const sh = (script: string, values: Record<string, string> = {}, cwd?: string): string =>
  execFileSync("bash", ["-eo", "pipefail", "-c", script], {
    cwd,
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive", ...values },
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });

export const guestFile = (name: string): string => readFileSync(new URL(`guest/${name}`, import.meta.url), "utf8");

export function pack(tree: string, archive: string): void {
  sh('find . | cpio --quiet -o -H newc > "$archive.part" && mv "$archive.part" "$archive"', { archive }, tree);
}

const mirror = (): string =>
  sh(`apt-get indextargets --format '$(REPO_URI)' 'Release: ${HOST_SUITE}'`).split("\n")[0] ?? "";

/** Options (as the variable `apt`) under which apt sees one Debian suite, leaving the machine's own set-up as it is. */
export function aptFor(suite: string, components?: string): Record<string, string> {
  if (suite === HOST_SUITE && !components) return { apt: "" };
  const state = join(CACHE, "apt", components ? `${suite}-all` : suite);
  mkdirSync(join(state, "lists/partial"), { recursive: true });
  const keyring = "/usr/share/keyrings/debian-archive-keyring.gpg";
  writeFileSync(
    join(state, "sources.list"),
    `deb [signed-by=${keyring}] ${mirror()} ${suite} ${components ?? "main"}\n`,
  );
  const settings = [
    `Dir::Etc::sourcelist=${state}/sources.list`,
    "Dir::Etc::sourceparts=-",
    `Dir::State::lists=${state}/lists`,
    `Dir::Cache=${state}`,
  ];
  const values = { apt: settings.map((setting) => `-o ${setting}`).join(" ") };
  sh("apt-get $apt update", values);
  return values;
}

export function installHostPackages(): void {
  const install = "apt-get update && apt-get install -y --no-install-recommends $packages";
  sh(`dpkg -s $packages > /dev/null 2>&1 || { ${install}; }`, { packages: HOST_PACKAGES });
}

/** The guest's root as a cpio archive, built on first use. */
export function userlandArchive(version: Userland): string {
  const root = join(CACHE, `root-${version}`);
  const archive = `${root}.cpio`;
  if (existsSync(archive)) return archive;
  console.error(`oracle: building a guest with util-linux ${version}`);
  sh(
    `rm -rf --one-file-system "$root"
     debootstrap --variant=minbase --include=${GUEST_PACKAGES} ${USERLAND_SUITES[version]} "$root" "$mirror"
     cd "$root" && rm -rf var/cache/apt var/lib/apt etc/apt usr/share/{doc,man,locale,info}`,
    { root, mirror: mirror() },
  );
  pack(root, archive);
  return archive;
}

/** Debian's newest build of a series and its modules, fetched on first use. */
export function kernelFiles(series: KnownKernel): { image: string; modules: string } {
  const work = join(CACHE, series);
  const files = { image: join(work, "vmlinuz"), modules: join(work, "modules.cpio") };
  if (existsSync(files.modules)) return files;
  console.error(`oracle: fetching Linux ${series}`);
  rmSync(work, { recursive: true, force: true });
  mkdirSync(work, { recursive: true });
  const apt = aptFor(KERNEL_SUITES[series]);
  const names = sh("apt-cache $apt pkgnames linux-", apt).split("\n");
  const pattern = new RegExp(`^linux-image-(${series.replace(".", "\\.")}\\.[\\d.-]+(?:\\+deb\\d+)?-amd64)$`);
  const release = names
    .flatMap((name) => pattern.exec(name)?.[1] ?? [])
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .at(-1);
  if (!release) throw new Error(`Debian's ${KERNEL_SUITES[series]} has no Linux ${series}`);
  const packages = ["image", "binary", "modules", "base"].map((part) => `linux-${part}-${release}`);
  sh(
    `apt-get $apt download ${packages.filter((name) => names.includes(name)).join(" ")}
     for deb in *.deb; do dpkg-deb -x "$deb" deb; rm "$deb"; done
     cp "$(find deb -type f -name 'vmlinuz*' -print -quit)" vmlinuz
     from=$(find "$PWD/deb" -type d -path '*/modules/${release}') to=$PWD/tree/usr/lib/modules/${release}
     mkdir -p "$to/kernel" && cp "$from"/modules.* "$to"
     for dir in ${MODULE_FOLDERS}; do (cd "$from/kernel"; [ ! -d $dir ] || cp -r --parents $dir "$to/kernel"); done
     find "$to" -name '*.xz' -exec unxz {} +
     depmod -b tree/usr ${release} && rm -rf deb`,
    apt,
    work,
  );
  pack(join(work, "tree"), files.modules);
  return files;
}
