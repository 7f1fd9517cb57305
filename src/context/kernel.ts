import { GENERIC_WORDS, superblockFlagOf } from "../filesystems/generic/index.js";
import { findFilesystem } from "../filesystems/index.js";
import type { Setting } from "../filesystems/schema/option.js";
import { readParameter } from "../filesystems/schema/read.js";
import { resolveKernel } from "../filesystems/schema/release.js";
import { applyRule, mountOf } from "../filesystems/schema/rule.js";
import { type Table, tableFor } from "../filesystems/schema/table.js";
import { createLog } from "../parser/log.js";
import { fail, type Result, succeed } from "../parser/result.js";
import type { Parameter } from "../parser/spec.js";

function openContext(table: Table) {
  const { kernel, filesystem } = table;
  const log = createLog();
  const settings: Setting[] = [];
  const invalid = (message: string) => {
    log.error(message);
    return fail("EINVAL");
  };

  function take(setting: Setting): Result<void> {
    const mount = mountOf({
      kernel,
      settings: [...settings, setting],
      source: undefined,
      readOnly: false,
      viaHelper: false,
    });
    for (const rule of table.rules) {
      const complaint = rule.atParse ? applyRule(rule, mount) : undefined;
      if (complaint?.severity !== "error") continue;
      if (complaint.log) log.error(complaint.log);
      return fail(complaint.errno ?? "EINVAL");
    }
    settings.push(setting);
    return succeed(undefined);
  }

  function set(parameter: Parameter): Result<void> {
    const { key, value = "" } = parameter;
    if (key.length > 255 || value.length > 255) return fail("EINVAL");
    if (superblockFlagOf(key) || GENERIC_WORDS.get(key)?.kind === "security") return succeed(undefined);
    if (table.usesMatchToken) return succeed(undefined);
    const reading = readParameter(table, parameter, log);
    if (!reading) {
      if (key === "source" || filesystem.skipsUnknown?.(settings, [])) return succeed(undefined);
      return invalid(`${filesystem.name}: Unknown parameter '${key}'`);
    }
    const { objection, setting } = reading;
    if (objection?.severity === "error" && !objection.atCreate) return fail(objection.errno ?? "EINVAL");
    return setting ? take(setting) : succeed(undefined);
  }

  return {
    setFlag: (key: string) => set({ key }),
    setString: (key: string, value: string) => set({ key, value }),
    read: log.read,
  };
}

export function createKernel(options: { readonly kernel?: string } = {}) {
  const [view] = resolveKernel(options.kernel).views;
  return {
    fsopen(type: string) {
      const filesystem = findFilesystem(type);
      return filesystem ? succeed(openContext(tableFor(filesystem, view))) : fail("ENODEV");
    },
  };
}
