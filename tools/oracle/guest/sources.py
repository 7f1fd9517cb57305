"""What the guest mounts: newly formatted disks, and servers on its loopback interface."""
import fcntl
import os
import re
import shutil
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache

LOOP_SET_FD, LOOP_CLR_FD = 0x4C00, 0x4C01
PAGE = 4096
MKFS = {
    "ext2": ("16M", "mkfs.ext2 -q -b 4096 -I 256 $image"),
    "ext3": ("32M", "mkfs.ext3 -q -b 4096 -I 256 $image"),
    "ext4": ("32M", "mkfs.ext4 -q -b 4096 -I 256 $image"),
    "xfs": ("320M", "mkfs.xfs -q $image"),
    "btrfs": ("128M", "mkfs.btrfs -q $image"),
    "vfat": ("16M", "mkfs.vfat $image"),
    "msdos": ("16M", "mkfs.vfat $image"),
    "exfat": ("16M", "mkfs.exfat $image"),
    "f2fs": ("128M", "mkfs.f2fs -q $image"),
    "ntfs3": ("16M", "mkfs.ntfs -q -F -Q $image"),
    "udf": ("16M", "mkudffs $image"),
    "iso9660": ("0", "genisoimage -quiet -r -J -o $image /etc/skel"),
    "squashfs": ("0", "mksquashfs /etc/skel $image -noappend -quiet"),
    "erofs": ("0", "mkfs.erofs $image /etc/skel"),
    "jfs": ("16M", "mkfs.jfs -q $image"),
    "nilfs2": ("160M", "mkfs.nilfs2 -q $image"),
    "gfs2": ("64M", "mkfs.gfs2 -q -O -p lock_nolock -J 8 -r 32 $image"),
    "ocfs2": ("64M", "mkfs.ocfs2 -q -F -M local -J size=4M --fs-features=usrquota,grpquota $image"),
    "hfsplus": ("16M", "mkfs.hfsplus $image"),
    **dict.fromkeys(["ntfs", "ntfs-3g", "lowntfs-3g"], ("16M", "mkfs.ntfs -q -F -Q $image")),
    **dict.fromkeys(["auto", "selinux", "fuseblk"], ("32M", "mkfs.ext4 -q -b 4096 -I 256 $image")),
    "swap": ("1M", "mkswap $image"),
}
NFS_SERVER = """
mount -t tmpfs export /export; modprobe nfsd; mount -t nfsd nfsd /proc/fs/nfsd
echo 10 > /proc/fs/nfsd/nfsv4gracetime
echo '/export 127.0.0.1(rw,insecure,no_root_squash,no_subtree_check,fsid=7)' > /etc/exports
rpcbind; rpc.statd --no-notify; exportfs -a; rpc.mountd; rpc.nfsd --udp 2
"""
NAMES = {"none": "/export"}
MOUNT_TYPES = {name: f"fuse.{name}" for name in ["sshfs", "mergerfs", "s3fs", "bindfs", "gocryptfs"]} | {"selinux": "ext4"}
# By type, what sets it up on first use and returns its source. The guest with the programs adds its own.
PROVIDERS: dict[str, Callable[[], str]] = {}
# Where a daemon would hand the kernel a descriptor, the cases find one under this number.
DAEMON_FD = 9


def sh(script: str, check: bool = False) -> None:
    subprocess.run(["bash", "-c", script], stdin=subprocess.DEVNULL, check=check)


@cache
def formatted(fstype: str) -> tuple[int, list[tuple[int, bytes]]]:
    """The size of a new image, and its pages that are not all zero."""
    size, mkfs = MKFS[fstype]
    sh(f"image=/image; truncate -s {size} $image; {mkfs}", check=True)
    zero, pages = bytes(PAGE), []
    with open("/image", "rb", buffering=0) as made, suppress(OSError):
        while True:  # Until no data is left to seek.
            offset = made.seek(made.tell(), os.SEEK_DATA)
            if (page := made.read(PAGE)) != zero:
                pages.append((offset, page))
    length = os.path.getsize("/image")
    os.unlink("/image")
    return length, pages


@contextmanager
def fresh_disk(fstype: str) -> Iterator[str]:
    """No case sees what another wrote."""
    size, pages = formatted(fstype)
    disk = os.memfd_create("disk")
    os.ftruncate(disk, size)
    for offset, page in pages:
        os.pwrite(disk, page, offset)
    loop = os.open("/dev/loop0", os.O_RDWR)
    fcntl.ioctl(loop, LOOP_SET_FD, disk)
    os.close(disk)
    yield "/dev/loop0"
    fcntl.ioctl(loop, LOOP_CLR_FD)
    os.close(loop)


@cache
def nfs_export() -> str:
    sh(NFS_SERVER)
    return "127.0.0.1:/export"


@cache
def ninep_server() -> str:
    import ninep  # Only jobs that mount 9p need to bring it.

    sh("modprobe -q 9pnet_fd")
    ninep.serve()
    return "127.0.0.1"


def make_layers(options: str) -> None:
    shutil.rmtree("/layers", ignore_errors=True)
    for value in re.findall(r"(?:lowerdir\+?|datadir\+|upperdir|workdir)=([^,]*)", options):
        for path in value.split(":"):
            if path.startswith("/layers/"):
                os.makedirs(path, exist_ok=True)


@contextmanager
def daemon_descriptor(descriptor: int) -> Iterator[None]:
    os.dup2(descriptor, DAEMON_FD)
    os.close(descriptor)
    yield
    os.close(DAEMON_FD)


@cache
def load_fuse() -> str:
    sh("modprobe fuse")
    return ""


PROVIDERS["fuseblk"] = load_fuse


@contextmanager
def source_for(fstype: str, options: str) -> Iterator[str]:
    provided = PROVIDERS[fstype]() if fstype in PROVIDERS else None
    if fstype == "fuseblk":
        with fresh_disk(fstype) as device, daemon_descriptor(os.open("/dev/fuse", os.O_RDWR)):
            yield device
    elif fstype == "autofs":
        reading, writing = os.pipe()
        with open(reading), daemon_descriptor(writing):
            yield fstype
    elif fstype in MKFS:
        with fresh_disk(fstype) as device:
            yield device
    elif provided:
        yield provided
    elif fstype in ("nfs", "nfs4"):
        yield nfs_export()
    elif fstype == "9p":
        yield ninep_server()
    else:
        if fstype == "overlay":
            make_layers(options)
        yield NAMES.get(fstype, fstype)
