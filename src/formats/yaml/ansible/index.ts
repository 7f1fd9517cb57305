// Ansible's playbooks and roles. A file answers for the text that is written in it, whichever file's task uses that.
import { ELSEWHERE, type Sink, type Source } from "../../format.js";
import { utf16Finding } from "../../text/saved.js";
import type { Dialect, Document } from "../document/dialect.js";
import type { Dictionary } from "../document/value.js";
import { argumentsOf, callIn } from "./call.js";
import { UNKNOWN } from "./known.js";
import type { Effort } from "./lookup.js";
import { looksLikeMount, readMount } from "./mount.js";
import { checkKeys } from "./mount-parameters.js";
import { namesSetIn, Role } from "./role.js";
import { isForOtherSystem, Round, roundsOf } from "./rounds.js";
import { isNamedForOtherSystem, showsTasks } from "./signs.js";
import { type Task, tasksIn } from "./tasks.js";
import { COMMAND_MODULES, FILE_MODULES, readCommandModule, readFileModule } from "./text-modules.js";

const MOUNT = /^mount$/;

/** Returns whether the round is run. */
type ReadRound = (round: Round) => boolean;

function readerOf(task: Dictionary, hasDefaults: boolean, sink: Sink): ReadRound | undefined {
  const call = callIn(task, MOUNT) ?? callIn(task, FILE_MODULES) ?? callIn(task, COMMAND_MODULES);
  if (!call) return undefined;
  const given = argumentsOf(task, call);
  if (FILE_MODULES.test(call.module)) return (round) => readFileModule(call, given, round, sink);
  if (call.module !== "mount") return (round) => readCommandModule(call, given, round, sink);
  // Other tools have lists of things called "mount" too.
  const isModule = call.key.text !== "mount" || ["state", "fstype", "opts"].some((key) => given.values.has(key));
  if (!isModule) return undefined;
  checkKeys(call, given, hasDefaults, sink);
  return (round) => readMount(call, given, round, true, sink);
}

/** A task that another tool's file holds, at whatever depth. */
function readStray(own: Dictionary, effort: Effort, sink: Sink): void {
  const call = callIn(own, MOUNT);
  const given = call && argumentsOf(own, call);
  if (given && looksLikeMount(given))
    readMount(call, given, new Round({ own, frames: [] }, undefined, effort), false, sink);
}

function read({ root, dictionaries }: Document, sink: Sink, source: Source): void {
  if (isNamedForOtherSystem(source.name ?? "")) return;
  const ownTasks = tasksIn(root);
  // A playbook may lie in a folder called tasks.
  const role = ownTasks.some(({ frames }) => frames[0]?.members.has("hosts")) ? undefined : Role.of(source);
  role?.adopt(root);
  const namesSet = new Set(namesSetIn(ownTasks));
  const isSet = (name: string) => namesSet.has(name) || role?.sets(name) === true;
  const hasDefaults = source.text.includes("module_defaults");
  const effort: Effort = { steps: 0, start: 0 };

  function readTask({ own, frames }: Task, path: string): void {
    const readRound = readerOf(own, hasDefaults, sink);
    if (!readRound) return;
    effort.start = own.start < ELSEWHERE ? own.start : 0;
    const ways = (role?.waysTo(path, effort) ?? [[]]).map((outer) => ({ own, frames: [...outer, ...frames] }));
    const tasks = ways.filter((task) => !isForOtherSystem(task));
    let isRun = false;
    for (const task of tasks) {
      for (const round of roundsOf(task, role?.variable ?? (() => UNKNOWN), isSet, effort))
        isRun = readRound(round) || isRun;
    }
    // Other values than those that we see may make it run.
    if (!isRun && tasks[0]) readRound(new Round(tasks[0], undefined, effort));
  }

  for (const task of ownTasks) readTask(task, role?.path ?? "");
  for (const [path, tasks] of role?.servedTasks() ?? []) {
    for (const task of isNamedForOtherSystem(path) ? [] : tasks) readTask(task, path);
  }
  const placed = new Set(ownTasks.map(({ own }) => own));
  for (const own of dictionaries) if (!placed.has(own)) readStray(own, effort, sink);
}

export const ansible: Dialect = {
  name: "ansible",
  about: "the mounts of an Ansible playbook or role",
  showsIn: showsTasks,
  servesOthers: (source) => Role.of(source)?.servesOthers === true,
  parsesFirst: true,
  read,
  encodingFinding: (source) => utf16Finding(source, "Ansible"),
};
