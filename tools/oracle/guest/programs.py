"""The guest with the programs: lays their disk over the root, and clears up after each kind of mount."""
import os
import signal
from contextlib import suppress

import servers
from sources import sh

INSTALL = """
modprobe -a virtio_pci virtio_blk ext4 overlay fuse; mkdir /programs; mount -t ext4 -o ro /dev/vda /programs
for part in usr etc var; do
  mkdir -p /changes/$part/{upper,work}
  mount -t overlay -o lowerdir=/programs/$part:/$part,upperdir=/changes/$part/upper,workdir=/changes/$part/work overlay /$part
done
ln -s /proc/self/fd /dev/fd; ln -sf /proc/self/mounts /etc/mtab; ln -s /usr/bin/rclone /usr/sbin/mount.rclone
mkdir /dev/shm; echo 'nameserver 127.0.0.1' > /etc/resolv.conf; echo localhost > /proc/sys/kernel/hostname
"""
# What serves one mount, and must be gone before the next.
DAEMONS = {"davfs": "mount.davfs", "glusterfs": "glusterfs", "nilfs2": "nilfs_cleanerd", "gocryptfs": "gocryptfs",
           "s3fs": "s3fs", "ntfs": "mount.ntfs", "ntfs-3g": "mount.ntfs-3g", "lowntfs-3g": "mount.lowntfs-3"}
GLUSTER_LOG = "/var/log/glusterfs/mnt.log"


def install() -> None:
    sh(INSTALL, check=True)
    servers.register()


def after_mount(fstype: str, is_mounted: bool) -> str:
    """mount.glusterfs leaves its reasons in a log."""
    if fstype != "glusterfs" or not os.path.exists(GLUSTER_LOG):
        return ""
    with open(GLUSTER_LOG, errors="replace") as log:
        faults = [line.rpartition("] ")[2].strip() for line in log if " E [" in line]
    os.unlink(GLUSTER_LOG)
    return "" if is_mounted else " | " + " | ".join(faults[:2])


def after_unmount(fstype: str) -> None:
    for pid in filter(str.isdigit, os.listdir("/proc") if fstype in DAEMONS else []):
        with suppress(OSError), open(f"/proc/{pid}/comm") as name:
            if name.read().strip() == DAEMONS[fstype]:
                os.kill(int(pid), signal.SIGKILL)
                os.waitpid(int(pid), 0)
    with suppress(FileNotFoundError):
        os.unlink("/run/mount.davfs/mnt.pid")
