import { nowMs } from "../../core/frame";
import type { SerialLink } from "../transports/links";
import type { Plug } from "./cable";
import type { SerialPort, SerialReply } from "./simulated-device";

/** Longer than any driver waits for an ordinary reply. */
const LATE_REPLY_MS = 2500;

export function simulatedSerialLink(port: SerialPort, plug: Plug, initialBaudRate: number): SerialLink {
  const { cable } = plug;
  let baudRate = initialBaudRate;
  let deliver: ((bytes: Uint8Array) => void) | undefined;
  // Replies share one wire, so a late one holds back those behind it.
  const waiting: { bytes: Uint8Array; dueMs: number }[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function sendNext(): void {
    const next = waiting[0];
    if (!next || timer) return;
    timer = setTimeout(
      () => {
        timer = undefined;
        waiting.shift();
        if (!plug.alive) return;
        // In two pieces, as a real port hands them over.
        const half = next.bytes.length >> 1;
        deliver?.(next.bytes.slice(0, half));
        deliver?.(next.bytes.slice(half));
        sendNext();
      },
      Math.max(next.dueMs - nowMs(), 0),
    );
  }

  function answer({ bytes, delayMs = 0 }: SerialReply): void {
    if (cable.take("lost-reply")) return;
    const sent = bytes.slice();
    if (cable.take("corrupt-reply")) sent[sent.length >> 1]! ^= 0x04;
    waiting.push({ bytes: sent, dueMs: nowMs() + (cable.take("late-reply") ? LATE_REPLY_MS : delayMs) });
    sendNext();
  }

  return {
    async write(bytes: Uint8Array): Promise<void> {
      plug.check();
      if (!cable.booting && baudRate === port.baudRate) port.receive(bytes).forEach(answer);
    },
    listen(onData, onLost): void {
      deliver = onData;
      plug.onPulled = onLost;
    },
    async setBaudRate(rate: number): Promise<void> {
      plug.check();
      baudRate = rate;
    },
    async close(): Promise<void> {
      clearTimeout(timer);
      plug.close();
    },
  };
}
