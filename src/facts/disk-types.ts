const EXT = ["ext2", "ext3", "ext4", "ext4dev"];
const HFS = ["hfs", "hfsplus"];

const SAME_NAME =
  "bcachefs befs btrfs cramfs erofs exfat f2fs gfs2 hpfs jfs minix nilfs2 ntfs ocfs2 reiserfs romfs squashfs udf ufs " +
  "vfat vxfs xfs zonefs";

let signatures: ReadonlyMap<string, readonly string[]> | undefined;

/** What blkid calls the disks that a type mounts. Undefined for a type that needs no disk, or that blkid cannot tell. */
export function signaturesOf(type: string): readonly string[] | undefined {
  signatures ??= new Map([
    ...SAME_NAME.split(" ").map((name): [string, string[]] => [name, [name]]),
    ...["ntfs3", "ntfs-3g", "lowntfs-3g"].map((name): [string, string[]] => [name, ["ntfs"]]),
    ["ext4", EXT],
    ["ext3", ["ext3"]],
    ["ext2", ["ext2", "ext3"]],
    ["msdos", ["vfat"]],
    ["exfat-fuse", ["exfat"]],
    ["hfs", HFS],
    ["hfsplus", HFS],
    // A disc may hold both, and blkid then names the second.
    ["iso9660", ["iso9660", "udf"]],
    // swapon turns a hibernation image back into swap.
    ["swap", ["swap", "swsuspend"]],
  ]);
  return signatures.get(type);
}
