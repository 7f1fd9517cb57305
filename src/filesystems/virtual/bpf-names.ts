// The constants of include/uapi/linux/bpf.h that a BPF filesystem can delegate, without their prefixes.
import type { Release } from "../../targets/release.js";

export type Names = readonly (readonly [since: Release, names: string])[];

export const COMMANDS: Names = [
  [
    "6.9",
    `btf_get_fd_by_id btf_get_next_id btf_load enable_stats iter_create link_create link_detach link_get_fd_by_id
    link_get_next_id link_update map_create map_delete_batch map_delete_elem map_freeze map_get_fd_by_id
    map_get_next_id map_get_next_key map_lookup_and_delete_batch map_lookup_and_delete_elem map_lookup_batch
    map_lookup_elem map_update_batch map_update_elem obj_get obj_get_info_by_fd obj_pin prog_attach prog_bind_map
    prog_detach prog_get_fd_by_id prog_get_next_id prog_load prog_query prog_run prog_test_run raw_tracepoint_open
    task_fd_query token_create`,
  ],
  ["6.17", "prog_stream_read_by_fd"],
  ["7.0", "prog_assoc_struct_ops"],
  ["7.2", "common_attrs"],
];

export const MAPS: Names = [
  [
    "6.9",
    `arena array array_of_maps bloom_filter cgroup_array cgroup_storage cgroup_storage_deprecated cgrp_storage
    cpumap devmap devmap_hash hash hash_of_maps inode_storage lpm_trie lru_hash lru_percpu_hash percpu_array
    percpu_cgroup_storage percpu_cgroup_storage_deprecated percpu_hash perf_event_array prog_array queue
    reuseport_sockarray ringbuf sk_storage sockhash sockmap stack stack_trace struct_ops task_storage unspec
    user_ringbuf xskmap`,
  ],
  ["6.19", "insn_array"],
  ["7.2", "rhash"],
];

export const PROGRAMS: Names = [
  [
    "6.9",
    `cgroup_device cgroup_skb cgroup_sock cgroup_sock_addr cgroup_sockopt cgroup_sysctl ext flow_dissector kprobe
    lirc_mode2 lsm lwt_in lwt_out lwt_seg6local lwt_xmit netfilter perf_event raw_tracepoint
    raw_tracepoint_writable sched_act sched_cls sk_lookup sk_msg sk_reuseport sk_skb sock_ops socket_filter
    struct_ops syscall tracepoint tracing unspec xdp`,
  ],
];

export const ATTACHMENTS: Names = [
  [
    "6.9",
    `cgroup_device cgroup_getsockopt cgroup_inet4_bind cgroup_inet4_connect cgroup_inet4_getpeername
    cgroup_inet4_getsockname cgroup_inet4_post_bind cgroup_inet6_bind cgroup_inet6_connect
    cgroup_inet6_getpeername cgroup_inet6_getsockname cgroup_inet6_post_bind cgroup_inet_egress
    cgroup_inet_ingress cgroup_inet_sock_create cgroup_inet_sock_release cgroup_setsockopt cgroup_sock_ops
    cgroup_sysctl cgroup_udp4_recvmsg cgroup_udp4_sendmsg cgroup_udp6_recvmsg cgroup_udp6_sendmsg
    cgroup_unix_connect cgroup_unix_getpeername cgroup_unix_getsockname cgroup_unix_recvmsg cgroup_unix_sendmsg
    flow_dissector lirc_mode2 lsm_cgroup lsm_mac modify_return netfilter netkit_peer netkit_primary perf_event
    sk_lookup sk_msg_verdict sk_reuseport_select sk_reuseport_select_or_migrate sk_skb_stream_parser
    sk_skb_stream_verdict sk_skb_verdict struct_ops tcx_egress tcx_ingress trace_fentry trace_fexit trace_iter
    trace_kprobe_multi trace_raw_tp trace_uprobe_multi xdp xdp_cpumap xdp_devmap`,
  ],
  ["6.10", "trace_kprobe_session"],
  ["6.13", "trace_uprobe_session"],
  ["7.0", "trace_fsession"],
  ["7.2", "trace_fentry_multi trace_fexit_multi trace_fsession_multi"],
];
