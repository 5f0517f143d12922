import { closeSync, writeFileSync } from "node:fs";
import { Socket } from "node:net";
import koffi from "koffi";
import type { UsbSetup } from "../../../src/main/transports/links";

/** A request that waits on an IN endpoint until the device has something to say. */
export interface InRequest {
  /** The room in each packet of an isochronous request. Any other has a single entry. */
  room: number[];
  complete(packets: Uint8Array[]): void;
}

/** The device's side of a USB cable. */
export interface UsbGadget {
  speed: "full" | "high";
  /** `data` is what the host sends, if it does. Throwing stalls the request. */
  control(setup: UsbSetup, length: number, data: Uint8Array): Uint8Array | undefined;
  receive?(endpoint: number, data: Uint8Array): void;
  /** Called whenever a request joins the queue of an IN endpoint. The gadget shifts them off, now or later. */
  requested?(endpoint: number, queue: InRequest[]): void;
  unplugged?(): void;
}

// The protocol is in the kernel's Documentation/usb/usbip_protocol.rst.
const HEADER_BYTES = 48;
const PACKET_DESCRIPTOR_BYTES = 16;
const [CMD_SUBMIT, RET_SUBMIT, RET_UNLINK] = [1, 3, 4];
const [EPIPE, ECONNRESET] = [32, 104];
const SPEEDS = { full: 2, high: 3 };
const [AF_UNIX, SOCK_STREAM, SOCK_CLOEXEC] = [1, 1, 0x80000];

const socketpair = koffi.load(null).func("int socketpair(int domain, int type, int protocol, _Out_ int *fds)");

/** Plugs a gadget into a socket of vhci-hcd's first bus, from 1. Returns the function that pulls the cable. */
export function plugIntoVhci(gadget: UsbGadget, socketNumber: number): () => void {
  const fds = [0, 0];
  socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, fds);
  const socket = new Socket({ fd: fds[0]!, readable: true, writable: true });
  const queues = new Map<number, (InRequest & { sequence: number })[]>();

  function reply(command: number, sequence: number, words: number[], ...body: Uint8Array[]) {
    const header = Buffer.alloc(HEADER_BYTES);
    for (const [index, word] of [command, sequence, 0, 0, 0, ...words].entries()) header.writeInt32BE(word, index * 4);
    if (socket.writable) socket.write(Buffer.concat([header, ...body]));
  }

  function control(sequence: number, raw: Buffer, data: Uint8Array) {
    const setup = { requestType: raw[0]!, request: raw[1]!, value: raw.readUInt16LE(2), index: raw.readUInt16LE(4) };
    const length = raw.readUInt16LE(6);
    try {
      const answer = gadget.control(setup, length, data)?.subarray(0, length) ?? new Uint8Array();
      if (setup.requestType & 0x80) reply(RET_SUBMIT, sequence, [0, answer.length], answer);
      else reply(RET_SUBMIT, sequence, [0, data.length]);
    } catch {
      reply(RET_SUBMIT, sequence, [-EPIPE]);
    }
  }

  function wait(sequence: number, endpoint: number, length: number, descriptors: Buffer) {
    const count = descriptors.length / PACKET_DESCRIPTOR_BYTES;
    const field = (packet: number, word: number) => packet * PACKET_DESCRIPTOR_BYTES + word * 4;
    const queue = queues.get(endpoint) ?? [];
    queues.set(endpoint, queue);
    queue.push({
      sequence,
      room: count ? Array.from({ length: count }, (_, packet) => descriptors.readUInt32BE(field(packet, 1))) : [length],
      complete(packets) {
        for (let packet = 0; packet < count; packet++) {
          descriptors.writeUInt32BE(packets[packet]?.length ?? 0, field(packet, 2));
          descriptors.writeUInt32BE(0, field(packet, 3));
        }
        const data = Buffer.concat(packets);
        reply(RET_SUBMIT, sequence, [0, data.length, 0, count], data, descriptors);
      },
    });
    gadget.requested?.(endpoint, queue);
  }

  function unlink(sequence: number, target: number) {
    const queue = [...queues.values()].find((requests) => requests.some((request) => request.sequence === target));
    queue?.splice(
      queue.findIndex((request) => request.sequence === target),
      1,
    );
    reply(RET_UNLINK, sequence, [queue ? -ECONNRESET : 0]);
  }

  /** Returns the length of the message at the start of `bytes`, or 0 if it is not all there. */
  function handle(bytes: Buffer): number {
    if (bytes.length < HEADER_BYTES) return 0;
    const word = (index: number) => bytes.readInt32BE(index * 4);
    const [sequence, inward, endpoint, length] = [word(1), word(3) === 1, word(4), word(6)];
    if (word(0) !== CMD_SUBMIT) {
      unlink(sequence, word(5));
      return HEADER_BYTES;
    }
    const dataEnd = HEADER_BYTES + (inward ? 0 : length);
    const end = dataEnd + Math.max(word(8), 0) * PACKET_DESCRIPTOR_BYTES;
    if (bytes.length < end) return 0;
    const data = Uint8Array.from(bytes.subarray(HEADER_BYTES, dataEnd));
    if (endpoint === 0) control(sequence, bytes.subarray(HEADER_BYTES - 8), data);
    else if (inward) wait(sequence, endpoint, length, Buffer.from(bytes.subarray(dataEnd, end)));
    else {
      reply(RET_SUBMIT, sequence, [0, length]);
      gadget.receive?.(endpoint, data);
    }
    return end;
  }

  let unread = Buffer.alloc(0);
  socket.on("data", (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (let used = handle(unread); used > 0; used = handle(unread)) unread = unread.subarray(used);
  });
  socket.on("error", () => socket.destroy());
  socket.on("close", () => gadget.unplugged?.());
  writeFileSync("/sys/devices/platform/vhci_hcd.0/attach", `${socketNumber - 1} ${fds[1]} 1 ${SPEEDS[gadget.speed]}`);
  closeSync(fds[1]!);
  return () => void socket.destroy();
}
