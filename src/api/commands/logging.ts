import { confirmed, source, takes, writablePath } from "./command";

export const logCommands = {
  /** Logs every channel to `path`, which is replaced only if `confirmed`, or else under a new name in the logs folder. */
  "log.start": takes({ source, path: writablePath().optional(), confirmed }).gives<{ path: string }>(),
  /** `lostRows` are those that the disk never took. */
  "log.stop": takes({ source }).gives<{ path: string; rows: number; lostRows: number }>(),
};
