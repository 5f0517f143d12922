import { readFileSync } from "node:fs";
import { freemem, totalmem } from "node:os";
import { InputError } from "../../../../core/errors";
import type { Size } from "../../../../core/measure/region";

const MEGABYTE = 1_000_000;
/** For the frames that are being read, and for what the program itself has yet to allocate. */
const RESERVE = { bytesPerPixel: 12, bytes: 64 * MEGABYTE };
/** Less than this is not worth a look at the system, and fits wherever Graybody starts at all. */
const ALWAYS_FITS_BYTES = 16 * MEGABYTE;

interface Room {
  bytes: number;
  /** What would give more. */
  fix: string;
}

/** Throws where an analysis would run out of memory, which it might otherwise do only at its very end. */
export function checkMemory(label: string, { width, height }: Size, bytesPerPixel: number): void {
  const ownBytes = width * height * (bytesPerPixel + RESERVE.bytesPerPixel);
  if (ownBytes < ALWAYS_FITS_BYTES) return;
  const neededBytes = ownBytes + RESERVE.bytes;
  const { bytes, fix } = rooms().reduce((least, each) => (each.bytes < least.bytes ? each : least));
  if (neededBytes <= bytes) return;
  const [needed, free] = [Math.ceil(neededBytes / MEGABYTE), Math.max(Math.floor(bytes / MEGABYTE), 0)];
  throw new InputError(
    `${label} of ${width}x${height} pixels would need ${needed} MB of memory, and ${free} MB are available. Crop the frames, or ${fix}.`,
  );
}

function rooms(): Room[] {
  // Only Linux counts the cache that it would give up as free. The others page memory out on demand.
  const system = { bytes: process.platform === "linux" ? freemem() : totalmem(), fix: "close other programs" };
  const containerBytes = (process.constrainedMemory() || Number.POSITIVE_INFINITY) - process.memoryUsage.rss();
  return [system, { bytes: containerBytes, fix: "raise the container's memory limit" }, ...processLimits()];
}

function processLimits(): Room[] {
  let text: string;
  try {
    text = readFileSync("/proc/self/limits", "utf8") + readFileSync("/proc/self/status", "utf8");
  } catch {
    return [];
  }
  const limits = [
    { limit: "Max address space", used: "VmSize:", option: "-v" },
    { limit: "Max data size", used: "VmData:", option: "-d" },
  ];
  const numberAfter = (name: string): number => Number(new RegExp(`^${name}\\s+(\\d+)`, "m").exec(text)?.[1]);
  // "unlimited" is no number.
  return limits
    .map(({ limit, used, option }) => ({
      bytes: numberAfter(limit) - 1024 * numberAfter(used),
      fix: `raise the limit on this process (ulimit ${option})`,
    }))
    .filter(({ bytes }) => !Number.isNaN(bytes));
}
