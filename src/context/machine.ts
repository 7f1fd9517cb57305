import type { KernelView } from "../filesystems/schema/release.js";
import type { Table } from "../filesystems/schema/table.js";
import type { Parameter } from "../parser/spec.js";
import type { Privilege } from "./api.js";
import type { Host } from "./host.js";
import type { IdMap } from "./ids.js";
import type { CallResult } from "./outcome.js";
import type { ContextState } from "./state.js";
import type { Creation, SuperblockState } from "./superblock.js";

/** The part that a filesystem or a security module plays in one context. */
export interface Session {
  /** Undefined for a parameter that is not its own (ENOPARAM). */
  parseParam(parameter: Parameter): CallResult | undefined;
  reconfigure(superblock: SuperblockState): CallResult;
  dup(copy: ContextState): CallResult<this>;
  free?(): void;
}

export interface FilesystemSession extends Session {
  parseMonolithic(data: string): CallResult;
  getTree(): CallResult<Creation>;
}

export interface SecuritySession extends Session {
  getTree(creation: Creation): CallResult;
}

export interface Driver<S extends Session> {
  readonly table: Table;
  open(state: ContextState): CallResult<S>;
}

export interface FilesystemDriver extends Driver<FilesystemSession> {
  readonly inUserNamespace: boolean;
  /** It has no fs_context operations, and gets its options as one string at the create. */
  readonly isLegacy: boolean;
  /** What fspick uses on its superblocks, where that is not itself. */
  readonly owner?: FilesystemDriver;
}

/** What the contexts of one modelled kernel share. */
export interface Machine {
  readonly kernel: KernelView;
  readonly config: readonly string[];
  readonly host: Host | undefined;
  readonly idMap: IdMap | undefined;
  readonly security: Driver<SecuritySession>[];
  /** Those that something holds. */
  readonly superblocks: Set<SuperblockState>;
  privilege: Privilege;
}

/** ns_capable(CAP_SYS_ADMIN), in the caller's own user namespace or the initial one. */
export const isCapable = ({ privilege }: Machine, inNamespace: boolean): boolean =>
  privilege === "root" || (privilege === "namespace" && inNamespace);

export function hold(machine: Machine, superblock: SuperblockState): void {
  superblock.holders++;
  machine.superblocks.add(superblock);
}

export function release(machine: Machine, superblock: SuperblockState): void {
  if (--superblock.holders === 0) machine.superblocks.delete(superblock);
}
