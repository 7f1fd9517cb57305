import { expect, test } from "vitest";
import { faults, linesOf } from "./findings.js";

const LINE = "tmpfs /a tmpfs size=2GB 0 0";
const MOUNT = "mount -t tmpfs -o size=2GB tmpfs /a";
const FENCE = "```";

test.each([
  [2, ["```fstab", LINE, FENCE]],
  [2, [FENCE, LINE, FENCE]],
  [2, ["~~~ {.bash}", LINE, "~~~"]],
  [2, ["```sh title=setup", `sudo ${MOUNT}`, FENCE]],
  [2, [FENCE, MOUNT]],
  [3, ["1. Mount it:", "   ```bash", `   ${MOUNT}`, "   ```"]],
  [2, ["> ```sh", `> ${MOUNT}`, "> ```"]],
  [4, ["```console", "$ ls", "it's empty", `root@node1:~# ${MOUNT}`, FENCE]],
  [3, ["```console", "$ mount -t tmpfs \\", ">   -o size=2GB tmpfs /a", FENCE]],
  [3, ["```console", "$ sudo tee -a /etc/fstab <<E", LINE, "E", FENCE]],
  [2, ["```console", `# ${MOUNT}`, FENCE]],
  [2, ["```dockerfile", `RUN ${MOUNT}`, FENCE]],
  [4, ["```ini", "[Mount]", "Type=tmpfs", "Options=size=2GB", FENCE]],
  [2, ["```yaml", "- mount: {src: tmpfs, path: /a, fstype: tmpfs, opts: size=2GB}", FENCE]],
  [2, ["```nix", 'fileSystems."/a" = { fsType = "tmpfs"; options = [ "size=2GB" ]; };', FENCE]],
])("line %i of %j", (line, lines) => {
  expect(faults("markdown", linesOf(...lines))).toEqual([`${line} error bad-value size=2GB`]);
});

test("a line of an fstab is whole, so its shape is checked", () => {
  expect(faults("markdown", linesOf("```fstab", "/dev/vdb1 /a", FENCE))).toEqual([
    expect.stringMatching(/^2 error missing-field/),
  ]);
});

test.each([
  [[LINE, `Run \`${MOUNT}\`.`]],
  [["```python", MOUNT, FENCE, "```diff", LINE, FENCE]],
  [["````markdown", "```sh", MOUNT, FENCE, "````"]],
  [["```sh", `# ${MOUNT}`, FENCE]],
  [["```console", "$ cat notes", MOUNT, FENCE]],
  [["```fstab", "...", "UUID=xxxx-xxxx <mount point> ext4 defaults 0 2", "<device> /a ext4 <options> 0 2", FENCE]],
  [["```sh", "mount -t nfs -o vers=<version>,... <server>:/export /a", FENCE]],
])("%j has no fault", (lines) => expect(faults("markdown", linesOf(...lines))).toEqual([]));

test.each([
  ["shell", `# scratch\r${MOUNT}\r`],
  ["markdown", `${FENCE}sh\r${MOUNT}\r${FENCE}\r`],
])("%s whose lines end in a carriage return alone is read", (format, text) => {
  expect(faults(format, text)).toEqual(["1 error bad-value size=2GB"]);
});
