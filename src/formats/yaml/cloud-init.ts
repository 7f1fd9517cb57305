// cloud-init's "mounts", whose items it joins with tabs into lines of fstab (cc_mounts).

import { isKnownType } from "../../filesystems/index.js";
import type { Finding, Span } from "../../findings/finding.js";
import { isCloudConfig } from "../detect/content.js";
import type { Field, Sink, Source } from "../format.js";
import { matches, placeOf, rewrite, slice } from "../text/fields.js";
import { findLookalike } from "../text/lookalikes.js";
import { utf16Finding } from "../text/saved.js";
import { hidePlaceholders, holdsPlaceholder, PLACEHOLDER_IN_VALUE } from "../text/templates.js";
import type { Dialect } from "./document/reader.js";
import { fieldOf, itemsOf, member, textOf, type Value } from "./document/tree.js";

const DROPPED = "so the line that cloud-init writes to fstab is dropped";

const unescaped = (field: Field): Field =>
  rewrite(field, /\\[0-3][0-7]{2}/g, (escaped) => String.fromCharCode(Number.parseInt(escaped.slice(1), 8)));

/** cloud-init escapes nothing. */
function spaceFinding(field: Field | undefined): (Finding & Span) | undefined {
  const index = field ? hidePlaceholders(field.text, PLACEHOLDER_IN_VALUE).search(/(?<=\S)[ \t]+(?=[^\s\d])/) : -1;
  if (!field || index < 0) return undefined;
  const reason = `a space cuts this field in two, ${DROPPED}; remove it, or write it as \\040`;
  return { severity: "error", code: "stray-space", reason, ...placeOf(slice(field, index, index + 1)) };
}

function dumpFinding(dump: Field | undefined): (Finding & Span) | undefined {
  if (!dump || /^\s*[+-]?\d*\s*$/.test(dump.text) || holdsPlaceholder(dump.text)) return undefined;
  const pasted = findLookalike(dump.text);
  const advice = pasted ? `it holds ${pasted.name}` : "options with commas need quotes around them";
  const reason = `the fifth item must be a number, ${DROPPED}; ${advice}`;
  return { severity: "error", code: pasted ? "encoding" : "syntax", reason, ...placeOf(dump) };
}

/** [SOURCE, TARGET, TYPE, OPTIONS, DUMP, PASS] */
function readMount(mount: Value, defaults: Value | undefined, sink: Sink): void {
  const [source, target, type, options, dump] = [0, 1, 2, 3, 4].map((index) =>
    fieldOf(itemsOf(mount)[index] ?? (index > 1 ? itemsOf(defaults)[index] : undefined)),
  );
  // Without a mount point, an item only removes the earlier ones for its device.
  if (!source || !target) return;
  const finding = spaceFinding(source) ?? spaceFinding(target) ?? spaceFinding(options) ?? dumpFinding(dump);
  if (finding) sink.report(finding);
  sink.entry({
    start: source.start,
    route: "mount",
    source: unescaped(source),
    type,
    options: options
      ? matches(options, /[^ \t\n]+/g, hidePlaceholders(options.text, PLACEHOLDER_IN_VALUE)).map(unescaped)
      : [],
    placeholder: PLACEHOLDER_IN_VALUE,
  });
}

function encodingFinding(source: Source): (Finding & Span) | undefined {
  if (!isCloudConfig(source.text)) return undefined;
  const reason = "the byte-order mark hides #cloud-config, so cloud-init ignores the file; save it without one";
  const finding = { severity: "error", code: "encoding", reason, start: 0, end: 1 } as const;
  return utf16Finding(source, "cloud-init") ?? (source.hasByteOrderMark ? finding : undefined);
}

export const cloudInit: Dialect = {
  name: "cloud-init",
  about: "the mounts of cloud-init's configuration",
  showsIn: (text) =>
    /\bmounts["']?:\s*(?:#.*\n\s*)*(?:-\s+[[-]|\[\s*\[)/.test(text) ||
    (isCloudConfig(text) && text.includes("mounts:")),
  read(config, sink, source) {
    const mounts = itemsOf(member(config, "mounts"));
    if (mounts.length === 0) return;
    // Elsewhere, a list called "mounts" counts only if it is plainly in fstab's order.
    const isCertain = isCloudConfig(source.text) && (config.start === 0 || source.text[config.start - 1] === "\n");
    if (!isCertain && !mounts.some((mount) => isKnownType(textOf(itemsOf(mount)[2]) ?? ""))) return;
    for (const mount of mounts) {
      if (mount?.kind === "list") {
        readMount(mount, member(config, "mount_default_fields"), sink);
      } else if (mount && !holdsPlaceholder(textOf(mount) ?? "")) {
        const reason = "cloud-init skips a mount that is not a list of fstab's fields";
        sink.report({
          severity: "warning",
          code: "ignored-setting",
          reason,
          start: mount.start,
          end: mount.start + 1,
        });
      }
    }
  },
  encodingFinding,
};
