/** Block devices and image files: tags, type, features and subvolumes. */
export const devicesPart = (): string => String.raw`
# Reads what blkid -o udev prints, or udev's database, and sets type.
tag_fields() {
  rest=$1$NL type=
  while [ -n "$rest" ]; do
    line=\${rest%%"$NL"*} rest=\${rest#*"$NL"}
    value=\${line#*=}
    case \${line#E:} in
    ID_FS_TYPE=?*) type=$value && fields "type=$value" ;;
    ID_FS_UUID_ENC=*) fields "~uuid=$value" ;;
    ID_FS_LABEL_ENC=*) fields "~label=$value" ;;
    ID_PART_ENTRY_UUID=*) fields "~partuuid=$value" ;;
    ID_PART_ENTRY_NAME=*) fields "~partlabel=$value" ;;
    ID_PART_TABLE_TYPE=*) fields "table=$value" ;;
    esac
  done
}

feature_fields() {
  case $type in
  ext[234]) run dumpe2fs -h "$1" ;;
  xfs) run xfs_db -r -c version -c 'sb 0' -c 'print blocksize logstart rblocks' "$1" ;;
  btrfs) run btrfs inspect-internal dump-super "$1" ;;
  f2fs) printf 'f2fs ' && run od -An -tu1 -j 3204 -N 2 "$1" ;;
  esac | awk '
    function add(from,  i) { for (i = from; i <= NF; i++) if ($i ~ /^[A-Za-z]/) list = list "," tolower($i) }
    /^Filesystem features:/ { add(3) }
    /^Default mount options:/ { add(4) }
    /^Mount options:/ { told = told "defaults=" $3 "\n" }
    /^versionnum / { add(NF) }
    /^logstart = 0$/ { list = list ",external_log" }
    /^rblocks = [1-9]/ { list = list ",realtime" }
    /^\t+\(? *[A-Z_0-9]+ [|)]$/ { add(1) }
    $1 == "f2fs" {
      split("encrypt - - - project_quota - flexible_inline_xattr quota - - - - - compression", names, " ")
      list = ",base"
      bits = $2 + 256 * $3
      for (i = 1; i <= 14; i++) { if (bits % 2 && names[i] != "-") list = list "," names[i]; bits = int(bits / 2) }
    }
    /^(Block size:|blocksize =)/ { told = told "block-size=" $3 "\n" }
    /^Inode size:/ { told = told "inode-size=" $3 "\n" }
    /^num_devices/ { told = told "members=" $2 "\n" }
    $0 == "status=0" && list != "" { print told "features=" substr(list, 2) }' |
    while read -r line; do fields "$line"; done
}

# Ends the record of a device or an image with what it holds. Takes its path, an offset, and udev's file about it.
describe_content() {
  found='' type=''
  [ -n "$can_probe" ] && [ -r "$1" ] && found=$(run blkid -p -o udev -O "$2" "$1")
  # blkid answers 2 for a blank device, and also for one that it cannot read.
  # A plain read would close an optical drive's tray.
  case $1:$found in
  /dev/sr[0-9]*) ;;
  *status=2) found=$(run od -An -N1 "$1") && found=\${found##*"$NL"} ;;
  esac
  case $found in
  *status=0) fields seen=yes && tag_fields "$found" ;;
  *) [ -r "$3" ] && found=$(cat "$3") && fields seen=udev && tag_fields "$found" ;;
  esac
  if [ -z "$type" ] || [ "$2" != 0 ] || [ ! -r "$1" ]; then
    end_record
    return
  fi
  feature_fields "$1"
  end_record
  [ "$type" = btrfs ] || return 0
  run btrfs inspect-internal dump-tree --noscan -t root "$1" | awk '
    $5 == "ROOT_REF" { parent = substr($4, 2); sub(/FS_TREE/, 5, parent); id = $6 + 0 }
    $1 == "root" && $2 == "ref" { found[++count] = id " " parent " " $5 " " substr($0, index($0, " name ") + 6) "/" }
    $0 == "status=0" && NR > 9 { for (i = 1; i <= count; i++) print found[i]; print "5 0 0 /" }' |
    while IFS= read -r line; do
      id=\${line%% *} && line=\${line#* }
      parent=\${line%% *} && line=\${line#* }
      line=\${line%/}
      record subvolume "$1" "id=$id" "parent=$parent" "directory=\${line%% *}" "name=\${line#* }"
    done
}

# The devices through which a hypervisor shares folders.
describe_shares() {
  [ -d /sys/bus/pci/devices ] || return 0
  for each in /sys/bus/virtio/devices/*; do
    value_of "$each/device"
    case $value in 0x0009) record share 9p ;; 0x001a) record share virtiofs ;; esac
  done
  for each in /sys/bus/pci/devices/*; do
    value_of "$each/vendor" && [ "$value" = 0x80ee ] && record share vboxsf
  done
  record listed shares
}

# Floppy drives are left out: they claim a size without a disk, and are slow to say otherwise.
describe_devices() {
  [ -d /sys/class/block ] || return 0
  for block in /sys/class/block/*; do
    value_of "$block/hidden" && [ "$value" = 1 ] && continue
    value_of "$block/dev" || continue
    number=$value device=/dev/\${block##*/}
    case $device in
    /dev/fd[0-9]) continue ;;
    *!*) device=$(printf '%s' "$device" | tr '!' /) ;;
    esac
    value_of "$block/size"
    sectors=$value
    fields device "$device" "sectors=$sectors"
    { value_of "$block/queue/dax" || value_of "$block/../queue/dax"; } && fields "dax=$value"
    # Reading a suspended device would wait.
    value_of "$block/dm/suspended"
    case $sectors:$value in
    0:* | *:1) end_record ;;
    *) describe_content "$device" 0 "/run/udev/data/b$number" ;;
    esac
  done
  record listed devices
  for each in /dev/mapper/* /dev/md/* /dev/disk/by-*/*; do
    [ -L "$each" ] && record link "$each"
  done
  awk '$1 ~ /^[^#]/ { print "/dev/mapper/" $1, ($4 ~ /noauto/ ? "no" : "yes") }' /etc/crypttab |
    while read -r each line; do
      [ -e "$each" ] || record locked "$each" "at-boot=$line"
    done
}
`;
