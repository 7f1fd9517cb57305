import { expect, test } from "vitest";
import { faults, linesOf } from "../findings.js";

const LINE = "tmpfs /a tmpfs size=2GB 0 0";
const badSizeOn = (line) => [`${line} error bad-value size=2GB`];

test.each([
  `echo '${LINE}' >> /etc/fstab`,
  `echo ${LINE} >>"$root/etc/fstab"`,
  `>> \${root}etc/fstab echo "${LINE}" 2>/dev/null`,
  `echo "${LINE}" >> "$FSTAB_FILE"`,
  `table=/etc/fstab; line="${LINE}"; echo "$line" >> $table`,
  String.raw`echo -e "\ntmpfs\t/a\ttmpfs\tsize=2GB\t0 0" >> /etc/fstab`,
  String.raw`echo $'tmpfs\t/a\ttmpfs\tsize=2GB 0 0' >> /etc/fstab`,
  `echo "${LINE}" | sudo tee -a /etc/fstab > /dev/null`,
  `echo "${LINE}" | sudo dd of=/etc/fstab oflag=append conv=notrunc`,
  `echo "${LINE}" | ssh node1 'cat >> /etc/fstab'`,
  `sudo tee --append /etc/fstab <<< "${LINE}"`,
  `sudo sh -c "echo \\"${LINE}\\" >> /etc/fstab"`,
  `grep -q /a /etc/fstab || echo "${LINE}" >> /etc/fstab`,
  `{ echo "# scratch"; echo working >&2; echo "${LINE}"; } | column -t >> /etc/fstab`,
  `lines() { echo "${LINE}"; }; lines > /etc/fstab`,
  `sed -i '$a ${LINE}' /etc/fstab`,
  String.raw`printf 'tmpfs %s tmpfs size=2GB 0 0\n' "$where" >> /etc/fstab`,
  String.raw`printf '%-20s%-9s%s\t%s %d %d\n' tmpfs /a tmpfs size=2GB 0 0 >> /etc/fstab`,
  String.raw`printf '%s\n' 'proc /proc proc defaults 0 0' '${LINE}' >> /etc/fstab`,
  `echo -n "tmpfs /a " >> /etc/fstab; echo "tmpfs size=2GB 0 0" >> /etc/fstab`,
  `printf '${LINE}' >> /etc/fstab; printf 'proc /proc proc defaults 0 0' >> /etc/fstab`,
])("%s", (script) => expect(faults("shell", script)).toEqual(badSizeOn(1)));

test.each([
  ["cat >> /etc/fstab <<E", LINE, "E"],
  ["cat <<'E' | sudo tee /mnt/etc/fstab", LINE, "E"],
  ["sudo tee -a /etc/fstab <<-E", `\t${LINE}`, "\tE"],
  ["sudo bash -c 'cat >> /etc/fstab' <<E", LINE, "E"],
  ["arch-chroot /mnt /bin/bash <<E", `echo "${LINE}" >> /etc/fstab`, "E"],
  ["cat > /usr/local/bin/scratch.sh <<E", 'mount -t tmpfs -o size=2GB tmpfs "\\$1"', "E"],
  ["cat > /etc/systemd/system/a.mount <<E\n[Mount]\nWhat=tmpfs\nWhere=/a\nType=tmpfs", "Options=size=2GB", "E"],
  ["cat > /etc/auto.scratch <<E", "a -fstype=tmpfs,size=2GB :tmpfs", "E"],
])("%s", (first, ...rest) => {
  expect(faults("shell", linesOf(first, ...rest))).toEqual(badSizeOn(first.split("\n").length + 1));
});

test.each([
  `echo "${LINE}" >> /var/log/fstab.log`,
  `echo "${LINE}" 2>> /etc/fstab`,
  `echo "add to /etc/fstab: ${LINE}"`,
  `echo "${LINE}" | sed s/GB/G/ >> /etc/fstab`,
  `grep -v "${LINE}" /etc/fstab > /etc/fstab.new`,
  `sed -i '/${LINE}/d' /etc/fstab`,
  'echo "$line" >> /etc/fstab; echo "$disk $rest" >> /etc/fstab; echo >> /etc/fstab',
  'blkid -o export /dev/vdb1 | tr -d "\\n" >> /etc/fstab; echo " /a ext4 defaults 0 2" >> /etc/fstab',
  '{ printf UUID=; blkid -s UUID -o value /dev/vdb1 | tr -d "\\n"; echo " /a ext4 defaults 0 2"; } >> /etc/fstab',
  'echo "UUID=$(blkid -s UUID -o value "$(disk a)") /a ext4 `options a` 0 2" >> /etc/fstab',
  String.raw`echo '/dev/vdb1 /my\040disk ext4 defaults 0 2' >> /etc/fstab`,
  'printf "[Mount]\\nWhat=tmpfs\\n" > a.mount; echo Where=/a >> a.mount',
])("%s has no fault", (script) => expect(faults("shell", script)).toEqual([]));

test("the shape of a written line is checked too", () => {
  expect(faults("shell", 'echo "/dev/vdb1 /a ext4 ro, nodev 0 2" >> /etc/fstab')).toEqual(["1 error stray-space"]);
});
