import type { captureCommands } from "../../../../api/commands/captures";
import { SerialQueue } from "../../../../core/serial-queue";
import { listCaptures } from "../../features/captures/list-captures";
import { makeThumbnail } from "../../features/captures/make-thumbnail";
import type { Handlers } from "./handler";

const thumbnails = new SerialQueue();

export const captureHandlers: Handlers<keyof typeof captureCommands> = {
  "captures.list": ({ unless }, { engine }) => listCaptures(engine.folder.captures, unless),
  "captures.thumbnail": ({ path }, { access, signal }) =>
    // One at a time, with a turn of the event loop between, since live frames pass through this thread.
    thumbnails.run(async () => {
      await new Promise(setImmediate);
      signal.throwIfAborted();
      return makeThumbnail(await access.forReading(path));
    }),
};
