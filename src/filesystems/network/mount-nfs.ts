// mount.nfs of nfs-utils 2.6 and 2.8 (utils/mount/stropts.c and network.c).
import type { Helper, HelperRun, Piece } from "../schema/filesystem.js";
import { type Option, text } from "../schema/option.js";
import { caution, refuse } from "../schema/refusal.js";
import { keepLast, skipBlank, withNumber, withoutValue } from "./helper-steps.js";

export type NfsType = "nfs" | "nfs4";

/** mount.nfs does not try NFSv4 beside these. */
export const MOUNTD_KEYS = ["mounthost", "mountaddr", "mountvers", "mountproto", "mountport"];
/** The kernel does not know these, and mount.nfs takes them out only for NFSv3. */
export const PROGRAM_KEYS = ["nfsprog", "mountprog"];

const namesVersion = ({ key }: Piece): boolean => /^(?:v[234]|(?:nfs)?vers)/.test(key);
const namesTransport = ({ key }: Piece): boolean => /^(?:proto|tcp|udp|rdma)$/.test(key);
const named = (name: string) => (piece: Piece) => piece.key === name;

/** strtol in base 10: it stops at the first other character. NaN without a digit. */
const leadingNumber = (value: string): number => Number.parseInt(value, 10);

const isShortNumber = (value = ""): boolean => /^[1-9]\d{0,8}$/.test(value);

const mapPieces = (pieces: readonly Piece[], change: (piece: Piece) => Piece | undefined): Piece[] =>
  pieces.flatMap((piece) => change(piece) ?? []);

function takeOwn(piece: Piece, run: HelperRun): Piece | undefined {
  const { key, value } = piece;
  // Such options are meant for nfsmount.conf.
  if (key.startsWith("default")) {
    const suggestion = key === "default" ? "defaults" : undefined;
    run.report(piece, caution("ignored-option", 'mount.nfs drops what starts with "default"', { suggestion }));
    return undefined;
  }
  if (key !== "addr") return key === "sloppy" ? withoutValue(piece, run) : piece;
  if (!run.source?.startsWith(`${value}:`) && !run.source?.startsWith(`[${value}]`)) {
    const reason = "mount.nfs replaces it with the address of the host in the source";
    run.report(piece, caution("ignored-option", reason, { suggestion: "" }));
  }
  return undefined;
}

interface Asked {
  readonly major: number;
  readonly minor: number | undefined;
}

function readVersion({ key, value }: Piece): Asked | undefined {
  const parts = /^([+-]?\d+)(?:\.([+-]?\d+))?$/.exec(/^v\d/.test(key) ? key.slice(1) : (value ?? ""));
  const major = Number(parts?.[1]);
  const minor = parts?.[2] === undefined ? undefined : Number(parts[2]);
  return major === 4 || (major === 3 && minor === undefined) ? { major, minor } : undefined;
}

function refuseVersion(piece: Piece, run: HelperRun): void {
  const { key, value } = piece;
  const meant = /^(?:nfs)?v?(3|4(?:\.[012])?)(?:\.0)?$/i.exec(value ?? "")?.[1];
  const finding =
    key === "v2" || value === "2"
      ? refuse("mount.nfs has refused NFSv2 since nfs-utils 2.6", { code: "refused-option" })
      : refuse(meant ? "the version is misspelt" : "no such version; expected 3, 4, 4.0, 4.1 or 4.2", {
          code: value ? "bad-value" : "missing-value",
          suggestion: meant && `${key}=${meant}`,
          certain: meant !== undefined,
        });
  run.report(piece, finding);
}

/** Where it is free to, mount.nfs writes the version anew. */
function respell(piece: Piece, { major }: Asked, run: HelperRun): Piece {
  if (piece.key === "vers" || piece.key === "nfsvers") return withNumber(piece, major, run);
  return piece.key === `v${major}` ? withoutValue(piece, run) : piece;
}

function forVersion4(given: readonly Piece[], minor: number | undefined, run: HelperRun): Piece[] {
  return mapPieces(keepLast(given, named("minorversion"), run), (piece) => {
    const { key, value } = piece;
    if (key !== "minorversion" || value === undefined) return piece;
    if (minor !== undefined) {
      const reason = `the version is given as 4.${minor}, which mount.nfs prefers`;
      if (value !== String(minor)) run.report(piece, caution("ignored-option", reason, { suggestion: "" }));
    } else if (/^(?:[+-]?\d+)?$/.test(value)) {
      return withNumber(piece, Number(value), run);
    } else {
      run.report(piece, refuse("expected 0, 1 or 2"));
    }
    return undefined;
  });
}

/**
 * For NFSv3 mount.nfs asks rpcbind about ports and transports, and writes its findings over those options.
 * `isSure` is false where that happens only after the kernel has refused NFSv4.
 */
function forVersion3(given: readonly Piece[], isSure: boolean, run: HelperRun): readonly Piece[] {
  const transport = given.findLast(namesTransport);
  if (transport?.key === "rdma" || transport?.value?.startsWith("rdma")) return given;
  const rivals = [namesTransport, ...["port", "mountport", "mountvers", "mountproto"].map(named)];
  const heeded = rivals.reduce((pieces, isRival) => keepLast(pieces, isRival, run), given);
  return mapPieces(heeded, (piece) => {
    const { key, value } = piece;
    if (key === "tcp" || key === "udp") return withoutValue(piece, run);
    if (!/^(?:(?:mount)?(?:port|proto)|mountvers|(?:nfs|mount)prog)$/.test(key)) return piece;
    if (value === undefined) return skipBlank(piece, run);
    const number = /port|vers/.test(key) ? leadingNumber(value) : Number.NaN;
    // A second try on any port but the usual one would find no server.
    const isRescued = isSure || /^(?:0(?!x)|2049)\D/i.test(value);
    if (Number.isNaN(number) || !isRescued) return piece;
    return withNumber(piece, key === "mountvers" && number === 4 ? 3 : number, run);
  });
}

function revise(type: NfsType, given: readonly Piece[], run: HelperRun): readonly Piece[] {
  const kept = mapPieces(given, (piece) => takeOwn(piece, run));
  let pieces = [...kept.filter(named("sloppy")), ...kept.filter(({ key }) => key !== "sloppy")];

  const [first, ...others] = pieces.filter(namesVersion);
  const asked = first && readVersion(first);
  // A rule objects to a second version, and the kernel to a key that only starts like one.
  if (others.length > 0) return pieces;
  if (first && !asked) {
    if (!/^(?:v2|(?:nfs)?vers)$/.test(first.key)) return pieces;
    refuseVersion(first, run);
    return pieces.filter((piece) => piece !== first);
  }
  const hasMinor = asked?.major === 4 && (asked.minor !== undefined || pieces.some(named("minorversion")));
  if (asked && !hasMinor) pieces = pieces.map((piece) => (piece === first ? respell(piece, asked, run) : piece));

  const needsVersion3 = pieces.some(({ key }) => MOUNTD_KEYS.includes(key) || PROGRAM_KEYS.includes(key));
  const major = asked?.major ?? (type === "nfs4" ? 4 : needsVersion3 ? 3 : undefined);
  // Newer releases keep namlen from NFSv4, which shows only when the kernel would refuse it.
  if (major !== 3 && run.isNew) pieces = pieces.filter(({ key, value }) => key !== "namlen" || isShortNumber(value));
  return major === 4 ? forVersion4(pieces, asked?.minor, run) : forVersion3(pieces, major === 3, run);
}

const program = (name: string, about: string): Option =>
  text(name, about, {
    grammar: "a positive number",
    check: ({ text = "" }) => (leadingNumber(text) > 0 ? undefined : refuse("expected a positive number")),
  });

export const mountNfs = (type: NfsType): Helper => ({
  name: "mount.nfs",
  options: [
    program("nfsprog", "The RPC program number of NFSv3."),
    program("mountprog", "The RPC program number of mountd."),
  ],
  revise: (pieces, run) => revise(type, pieces, run),
});
