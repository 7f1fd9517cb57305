#!/bin/bash
# Makes the guest a small server. guest.py has written the GPT of disk 8 and the LUKS header of disk 19.
set -e
[ "$PPID" = 1 ] || exit 1
mount -o remount,size=1250M /
ip link set lo up
modprobe loop
echo '127.0.0.1 localhost' >/etc/hosts
useradd -u 1000 alice
groupadd media
printf 'username=alice\npassword=secret\n' >/etc/creds
mkdir -p /srv/{www,disk,lower,upper,work,'my files'} /mnt/{a,'with space',dead,café} /etc/modprobe.d
touch /mnt/file /srv/www/index
ln -s /mnt/a /mnt/link
ln -s ../srv/www /mnt/relative
ln -s /nowhere /mnt/dangling
ln -s loop /mnt/loop
printf 'blacklist udf\ninstall minix /bin/false\ninstall nls_cp852 /bin/true\n' >/etc/modprobe.d/hardening.conf

disk() { truncate -s "$2" "/images/$1" && losetup "${@:3}" "/dev/loop$1" "/images/$1"; }
disk 0 32M && mkfs.ext4 -q -L data -U 5b0e7c1a-93d4-4f6b-a2c8-1e7d40f9b356 /dev/loop0
disk 1 320M && mkfs.xfs -q -L Archive -m uuid=c47a19e2-06bd-4d35-8f91-b3a2e6d05c78 /dev/loop1
disk 2 16M && mkfs.vfat -n EFI -i 7A3C91E2 /dev/loop2
disk 3 128M && mkfs.btrfs -q -L pool -U 9d82f4b6-7e15-4a0c-b6d3-58c1a9e72f04 /dev/loop3
disk 4 16M && mkfs.ntfs -q -F -Q -L 'My Files' /dev/loop4 && ntfslabel --new-serial=4E1CA8B21CA89690 /dev/loop4
disk 5 16M && mkfs.exfat -L Camera /dev/loop5
disk 6 16M && mkswap -L swap -U e1f60a3d-2b89-47c5-9a74-0d6c8b3f51e9 /dev/loop6
disk 7 16M
disk 8 34M -P && mkfs.ext4 -q -L boot /dev/loop8p1 && mkfs.vfat /dev/loop8p2
disk 9 16M && mkfs.ext3 -q -L three /dev/loop9
disk 10 16M && mkfs.ext4 -q -L nojournal -O ^has_journal /dev/loop10
disk 11 16M && mkfs.ext4 -q -L featured -O project,quota,encrypt -I 512 /dev/loop11
disk 12 16M && mkfs.ext4 -q -L writeback /dev/loop12 && tune2fs -o journal_data_writeback /dev/loop12
disk 13 128M && mkfs.btrfs -q -L oldcache -O ^free-space-tree /dev/loop13
disk 14 128M && disk 15 128M && mkfs.btrfs -q -L half -d raid1 -m raid1 /dev/loop14 /dev/loop15
disk 16 320M && disk 17 70M && mkfs.xfs -q -L outerlog -l logdev=/dev/loop17 /dev/loop16
disk 18 16M && mkfs.ext4 -q -L "café \$x'\\" /dev/loop18
disk 19 16M
disk 20 64M && mkfs.f2fs -q -l flash /dev/loop20
disk 21 16M && mkudffs -l dvd /dev/loop21
disk 22 32M && mkfs.ext4 -q -L mounted /dev/loop22
truncate -s 16M /images/{23,24} && mkfs.ext4 -q -L locked /images/23 && mkswap -L lockedswap /images/24
disk 23 16M -r && disk 24 16M -r
disk 25 1G && mkfs.xfs -q -L striped -d su=64k,sw=4 /dev/loop25
disk 26 64M && mkfs.f2fs -q -l richflash -O encrypt,extra_attr,project_quota,flexible_inline_xattr,compression /dev/loop26

mount /dev/loop3 /mnt/a
mkdir -p /mnt/a/plain/deep
for name in @ @home @/nested 'with space' plain/deep/snap; do btrfs -q subvolume create "/mnt/a/$name"; done
umount /mnt/a
btrfs device scan --forget
losetup -d /dev/loop15

dd if=/dev/zero of=/images/disk.img bs=1M count=8 && mkfs.ext2 -q -L inside /images/disk.img
dd if=/images/disk.img of=/images/shifted.img bs=1M seek=1
truncate -s 1M /images/blank.img
truncate -s 4M /images/{ntfs,fat}.img && mkfs.ntfs -q -F -Q /images/ntfs.img && mkfs.vfat /images/fat.img
mksquashfs /srv/www /images/www.squashfs -quiet -no-progress
mkfs.erofs --quiet /images/www.erofs /srv/www
genisoimage -quiet -J -o /images/www.iso /srv/www

mount /dev/loop22 /srv/disk
mkdir /srv/disk/{upper,work}
for file in /srv/disk/swapfile /srv/disk/unmade /images/swapfile; do dd if=/dev/zero of=$file bs=1M count=4; done
truncate -s 4M /srv/disk/sparse
for file in /srv/disk/swapfile /srv/disk/sparse /images/swapfile; do chmod 600 $file && mkswap -q $file; done
