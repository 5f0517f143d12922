import { totalmem } from "node:os";
import type { Batch } from "../../../files/mcap/batch";

const MAX_BYTES = Math.min(2 ** 30, totalmem() / 8);

/** The latest batches, already compressed, so that a trigger has no work to catch up on. Its times are steady ones. */
export class PreTriggerBuffer {
  #batches: { batch: Batch; endMs: number }[] = [];
  #bytes = 0;

  /** False where memory has run out before that time was covered. */
  add(batch: Batch, endMs: number, keptS: number): boolean {
    this.#batches.push({ batch, endMs });
    this.#bytes += batch.bytes;
    this.#dropBefore(endMs - keptS * 1000);
    return this.#dropBeyond(MAX_BYTES);
  }

  /** Whole batches, so they may reach a little further back than `sinceMs`. */
  take(sinceMs: number, maxBytes: number): Batch[] {
    this.#dropBefore(sinceMs);
    this.#dropBeyond(maxBytes);
    const batches = this.#batches.map(({ batch }) => batch);
    this.clear();
    return batches;
  }

  clear(): void {
    this.#batches = [];
    this.#bytes = 0;
  }

  #dropBefore(timeMs: number): void {
    while (this.#batches.length > 0 && this.#batches[0]!.endMs < timeMs) this.#dropOldest();
  }

  #dropBeyond(maxBytes: number): boolean {
    const fitted = this.#bytes <= maxBytes;
    while (this.#bytes > maxBytes) this.#dropOldest();
    return fitted;
  }

  #dropOldest(): void {
    this.#bytes -= this.#batches.shift()!.batch.bytes;
  }
}
