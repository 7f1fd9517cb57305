export type Errno =
  | "EACCES"
  | "EBADF"
  | "EBUSY"
  | "EEXIST"
  | "EFAULT"
  | "EINVAL"
  | "ELOOP"
  | "EMSGSIZE"
  | "ENAMETOOLONG"
  | "ENODATA"
  | "ENODEV"
  | "ENOENT"
  | "ENOMEM"
  | "ENOPARAM"
  | "ENOSYS"
  | "ENOTBLK"
  | "ENOTDIR"
  | "EOPNOTSUPP"
  | "EPERM"
  | "EPROTONOSUPPORT"
  | "ERANGE"
  | "EROFS";

export interface Failure<E extends Errno = Errno> {
  readonly ok: false;
  readonly errno: E;
}

export type Result<T, E extends Errno = Errno> = { readonly ok: true; readonly value: T } | Failure<E>;

export const succeed = <T>(value: T): { readonly ok: true; readonly value: T } => ({ ok: true, value });

export const fail = <E extends Errno>(errno: E): Failure<E> => ({ ok: false, errno });
