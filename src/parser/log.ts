/** A context's log (struct fc_log): the last eight messages, each led by "e ", "w " or "i ". */
export interface Log {
  /** Takes out the oldest message. */
  read(): string | undefined;
  error(message: string): void;
  warn(message: string): void;
  info(message: string): void;
}

const CAPACITY = 8;

export function createLog(): Log {
  const messages: string[] = [];
  const writer = (level: string) => (message: string) => {
    if (messages.push(`${level} ${message}`) > CAPACITY) messages.shift();
  };
  return { read: () => messages.shift(), error: writer("e"), warn: writer("w"), info: writer("i") };
}
