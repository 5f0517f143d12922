import { pathSchema } from "../schemas/source-address";
import { confirmed, source, takes } from "./command";

export const logStartCommands = {
  /** Logs every channel to `path`, which is replaced only if `confirmed`, or else under a new name in the logs folder. */
  "log.start": takes({ source, path: pathSchema.optional(), confirmed }).gives<{ path: string }>(),
};

export const logCommands = {
  /** `lostRows` are those that the disk never took. */
  "log.stop": takes({ source }).gives<{ path: string; rows: number; lostRows: number }>(),
};
