// The mountOptions of a PersistentVolume or StorageClass, which the kubelet or a CSI driver gives to mount(8).

import type { Field, MountEntry, Sink } from "../../format.js";
import { implied } from "../../text/fields.js";
import { holdsPlaceholder, PLACEHOLDER_IN_VALUE } from "../../text/templates.js";
import type { Dialect } from "../document/reader.js";
import { fieldOf, itemsOf, member, membersOf, textOf, type Value } from "../document/tree.js";
import { AZURE_FILE, DRIVERS, type Driver, SOURCES } from "./drivers.js";

type Mounting = Pick<MountEntry, "type" | "consumed">;

/** The older spelling, which still takes precedence over the field. */
const ANNOTATION = "volume.beta.kubernetes.io/mount-options";
/** A driver that serves shares is often given a disk's fstype, only so that fsGroup is applied, and ignores it. */
const SHARE = /nfs|smb|cifs|fuse|(?:^|[^a-z])(?:nas|file|s3|blob)|isilon|juicefs|gluster|lustre/i;

/** Drivers take their parameters in any case. */
const parameter = (parameters: Value | undefined, name: RegExp): Value | undefined =>
  membersOf(parameters).findLast(([key]) => name.test(key))?.[1];

function typeFor(
  { always, byDefault }: Omit<Driver, "name">,
  named: Field | undefined,
  place: Field,
): Field | undefined {
  if (always) return implied(always, place);
  if (named?.text) return { ...named, text: named.text.toLowerCase() };
  return byDefault ? implied(byDefault, place) : undefined;
}

function azureFileType(name: Field, named: Field | undefined, parameters: Value | undefined): Field | undefined {
  const protocol = fieldOf(parameter(parameters, /^protocol$/i));
  if (protocol && holdsPlaceholder(protocol.text)) return undefined;
  if (protocol?.text.toLowerCase() === "nfs") return implied("nfs", protocol);
  // The driver reads a disk's type from its own parameter, and then mounts an image on the share.
  const own = fieldOf(parameter(parameters, /^fstype$/i));
  const type = own ?? (named?.text === "nfs" ? named : undefined);
  return typeFor(AZURE_FILE, type?.text === "smb" ? undefined : type, name);
}

function byDriver(name: Field | undefined, fsType: Value | undefined, parameters: Value | undefined): Mounting {
  const named = fieldOf(fsType ?? parameter(parameters, /^(?:csi\.storage\.k8s\.io\/)?fstype$/i));
  if (!name || holdsPlaceholder(name.text)) return { type: named };
  const driver = DRIVERS.find((each) => each.name.test(name.text));
  if (driver) {
    const type = driver === AZURE_FILE ? azureFileType(name, named, parameters) : typeFor(driver, named, name);
    return { type, consumed: driver.consumed };
  }
  const kinds = membersOf(parameters).filter(([key]) => /protocol|type$|selector/i.test(key));
  const servesShares = SHARE.test(name.text) || kinds.some(([, value]) => SHARE.test(textOf(value) ?? ""));
  return { type: servesShares && !SHARE.test(named?.text ?? "") ? undefined : typeFor({}, named, name) };
}

function bySource(spec: Value | undefined): Mounting {
  const csi = member(spec, "csi");
  if (csi) return byDriver(fieldOf(member(csi, "driver")), member(csi, "fsType"), member(csi, "volumeAttributes"));
  for (const [key, source] of membersOf(spec)) {
    const plugin = SOURCES.get(key);
    if (plugin && source)
      return { type: typeFor(plugin, fieldOf(member(source, "fsType")), { text: "", start: source.start }) };
  }
  return {};
}

function optionsIn(value: Value, sink: Sink): Field[] {
  const refuse = ({ start }: Value, reason: string): Field[] => {
    sink.report({ severity: "error", code: "syntax", reason, start, end: start + 1 });
    return [];
  };
  if (value.kind === "list") {
    const reason = "an option must be a string, as in vers=4.1, or Kubernetes refuses the object";
    return value.items.flatMap((item) => (item ? (fieldOf(item) ?? refuse(item, reason)) : []));
  }
  const field = fieldOf(value);
  if (field && holdsPlaceholder(field.text)) return [field];
  return refuse(value, "mountOptions must be a list, or Kubernetes refuses the object");
}

function readObject(kind: string | undefined, object: Value, sink: Sink): void {
  const isClass = kind === "StorageClass";
  if (!isClass && kind !== "PersistentVolume") return;
  const spec = isClass ? object : member(object, "spec");
  const annotation = isClass ? undefined : fieldOf(member(object, "metadata", "annotations", ANNOTATION));
  const listed = member(spec, "mountOptions");
  const options = annotation ? [annotation] : listed ? optionsIn(listed, sink) : [];
  if (!options[0]) return;
  sink.entry({
    ...(isClass
      ? byDriver(fieldOf(member(spec, "provisioner")), undefined, member(spec, "parameters"))
      : bySource(spec)),
    start: options[0].start,
    route: "mount",
    options,
    placeholder: PLACEHOLDER_IN_VALUE,
    // Drivers add credentials and defaults of their own.
    partial: true,
  });
}

export const kubernetes: Dialect = {
  name: "kubernetes",
  about: "Kubernetes PersistentVolumes and StorageClasses, in YAML or JSON",
  showsIn: (text) =>
    /mountOptions|\/mount-options/.test(text) &&
    /kind["']?\s*:\s*["']?(?:PersistentVolume|StorageClass)(?:List)?\b/.test(text),
  read(object, sink) {
    const kind = textOf(member(object, "kind"));
    readObject(kind, object, sink);
    // The API server leaves out the kind of each item in a list of one kind.
    for (const item of kind?.endsWith("List") ? itemsOf(member(object, "items")) : []) {
      if (item && !member(item, "kind")) readObject(kind?.slice(0, -"List".length), item, sink);
    }
  },
};
