// What Kubernetes's volume plugins and the well-known CSI drivers mount.

export interface Driver {
  /** Matches a StorageClass's provisioner or a PersistentVolume's CSI driver. */
  readonly name: RegExp;
  /** It mounts this whatever the fstype parameter says. */
  readonly always?: string;
  /** It formats a disk with this unless the fstype parameter says otherwise. */
  readonly byDefault?: string;
  /** Options that it takes for itself. */
  readonly consumed?: readonly string[];
}

export const AZURE_FILE: Driver = {
  name: /^file\.csi\.azure\.com$/,
  byDefault: "cifs",
  consumed: ["encryptInTransit", "encryptintransit"],
};

/** The first that matches counts. */
export const DRIVERS: readonly Driver[] = [
  AZURE_FILE,
  { name: /^smb\.csi\.k8s\.io$|^kubernetes\.io\/azure-file$/, always: "cifs" },
  { name: /^efs\.csi\.aws\.com$/, always: "efs" },
  { name: /^fsx\.csi\.aws\.com$/, always: "lustre" },
  { name: /(?:^|[./-])cephfs\b/, always: "ceph" },
  { name: /^nfs\.csi\.k8s\.io$|^filestore\.csi\.storage\.gke\.io$|^fsx\.openzfs\.csi\.aws\.com$/, always: "nfs" },
  // The external NFS provisioners go by whatever name they were installed under.
  { name: /(?:^|[./-])nfs(?:$|[./-])/, always: "nfs" },
  { name: /^pd\.csi\.storage\.gke\.io$/, byDefault: "ext4", consumed: ["read_ahead_kb", "btrfs-*"] },
  { name: /^disk\.csi\.azure\.com$/, byDefault: "ext4", consumed: ["directmount"] },
  { name: /^ebs\.csi\.(?:eks\.amazon)?aws\.com$|(?:^|\.)rbd\.csi\.ceph\.com$/, byDefault: "ext4" },
  { name: /^(?:cinder\.csi\.openstack\.org|csi\.hetzner\.cloud|dobs\.csi\.digitalocean\.com)$/, byDefault: "ext4" },
  { name: /^kubernetes\.io\/(?:aws-ebs|gce-pd|azure-disk|cinder|rbd|vsphere-volume)$/, byDefault: "ext4" },
];

const DISKS = "awsElasticBlockStore azureDisk cinder fc gcePersistentDisk iscsi rbd vsphereVolume".split(" ");

/** The volume sources built into Kubernetes, by their key in a PersistentVolume's spec. */
export const SOURCES: ReadonlyMap<string, Omit<Driver, "name">> = new Map<string, Omit<Driver, "name">>([
  ["nfs", { always: "nfs" }],
  ["azureFile", { always: "cifs" }],
  ["cephfs", { always: "ceph" }],
  ["glusterfs", { always: "glusterfs" }],
  ["local", {}],
  ["portworxVolume", {}],
  ...DISKS.map((key) => [key, { byDefault: "ext4" }] as const),
]);
