import { SerialPort } from "serialport";
import { messageOf } from "../../core/errors";
import { SerialQueue } from "../../core/serial-queue";
import { linkErrorFor } from "./link-failure";
import { LinkError, type SerialLink } from "./links";

const READ_BYTES = 4096;

/** serialport's own type for this does not resolve: its package hides the declarations behind `exports`. */
interface OpenPort {
  read(room: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(bytes: Buffer): Promise<void>;
  drain(): Promise<void>;
  update(options: { baudRate: number }): Promise<void>;
  close(): Promise<void>;
  /** Absent on Windows. */
  poller?: { once(event: "disconnect", listener: () => void): void };
}

/** Main thread only: serialport's binding uses that thread's event loop wherever it is called from. */
export async function openSerialLink(path: string, baudRate: number): Promise<SerialLink> {
  const opening: Promise<OpenPort> = SerialPort.binding.open({ path, baudRate });
  const port = await opening.catch((error) => {
    throw openFailure(path, messageOf(error));
  });
  const turns = new SerialQueue();
  let listeners: Parameters<SerialLink["listen"]> | undefined;
  let lost: LinkError | undefined;
  let closing: Promise<void> | undefined;

  function close(): Promise<void> {
    // Deferred, because closing emits "disconnect" at once, and serialport crashes if that closes it a second time.
    closing ??= Promise.resolve()
      .then(() => port.close())
      .catch(() => undefined);
    return closing;
  }

  function lose(): LinkError {
    if (closing) return lost ?? linkErrorFor(path, "EBADF");
    lost = linkErrorFor(path, "ENODEV");
    // At once, since a node that is held open makes the replugged camera come back under another name.
    void close();
    listeners?.[1](lost);
    return lost;
  }

  async function readUntilLost(): Promise<void> {
    const room = Buffer.alloc(READ_BYTES);
    while (!closing) {
      const result = await port.read(room, 0, room.length).catch(() => void lose());
      if (result && !closing) listeners?.[0](Uint8Array.from(room.subarray(0, result.bytesRead)));
    }
  }

  // A terminal that hangs up between two reads gives zero bytes for ever, and serialport would retry for ever.
  port.poller?.once("disconnect", lose);

  return {
    write(bytes): Promise<void> {
      const copy = Buffer.from(bytes);
      return turns.run(() => port.write(copy).catch(() => Promise.reject(lose())));
    },
    listen(...given): void {
      const first = !listeners;
      listeners = given;
      if (first && lost) given[1](lost);
      else if (first) void readUntilLost();
    },
    setBaudRate: (rate) =>
      turns.run(async () => {
        // What has been written must leave at the old rate.
        await port.drain().catch(() => Promise.reject(lose()));
        await port.update({ baudRate: rate }).catch(() => {
          throw new LinkError("refused", `${path} cannot run at ${rate} baud. Use another rate or adapter.`);
        });
      }),
    close,
  };
}

/** serialport gives no error codes, only the system's words. Windows denies access to a port that is in use. */
function openFailure(path: string, text: string): LinkError {
  const codes: [RegExp, string][] = [
    [/no such file|file not found|not a directory/i, "ENOENT"],
    [/permission denied|not permitted/i, "EACCES"],
    [/busy|cannot lock|access denied/i, "EBUSY"],
    [/inappropriate ioctl|is a directory/i, "ENOTTY"],
    [/no such device/i, "ENODEV"],
  ];
  const code = codes.find(([pattern]) => pattern.test(text))?.[1];
  if (code) return linkErrorFor(path, code);
  return new LinkError("refused", `${path} cannot be opened as a serial port (${text}). Check the path and the rate.`);
}
