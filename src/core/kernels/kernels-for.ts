import { KERNELS_BASE64 } from "./kernel-bytes";
import { MAX_PIXELS, MEMORY_BYTES } from "./kernel-memory";

/** kernels.wat says what each does. */
interface Functions {
  gather(frame: number, runs: number, runsEnd: number, to: number): number;
  extremes(at: number, end: number, to: number): void;
  find(at: number, count: number): number;
  tally(at: number, end: number, to: number): void;
  moments(at: number, end: number, pivot: number, to: number): void;
  lookUp(at: number, end: number, to: number): void;
  residuals(
    at: number,
    end: number,
    apart: number,
    frameMask: number,
    pixelMask: number,
    low: number,
    high: number,
  ): void;
  countBytes(at: number, end: number, to: number): void;
  putCodes(at: number, end: number, table: number, to: number, bit: number): number;
  blend(at: number, end: number, apart: number, share: number, gain: number): void;
  quantise(at: number, end: number, scale: number, to: number): void;
}

/** With views of their whole memory. */
export interface Kernels extends Functions {
  u8: Uint8Array;
  u16: Uint16Array;
  u32: Uint32Array;
  i32: Int32Array;
  f32: Float32Array;
  f64: Float64Array;
}

// Node's types leave WebAssembly out.
declare const WebAssembly: {
  Memory: new (size: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Functions };
};

const PAGE_BYTES = 65_536;
/** A smaller frame is done before the kernels would have started. */
const MIN_PIXELS = 16_384;

let loaded: Kernels | null | undefined;

/** This thread's kernels. Null where a plain loop must do for a frame of that size. */
export function kernelsFor(pixels: number): Kernels | null {
  if (pixels < MIN_PIXELS || pixels > MAX_PIXELS) return null;
  if (loaded === undefined) loaded = load();
  return loaded;
}

function load(): Kernels | null {
  try {
    const pages = Math.ceil(MEMORY_BYTES / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const module = new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0)));
    const { buffer } = memory;
    return {
      ...new WebAssembly.Instance(module, { graybody: { memory } }).exports,
      u8: new Uint8Array(buffer),
      u16: new Uint16Array(buffer),
      u32: new Uint32Array(buffer),
      i32: new Int32Array(buffer),
      f32: new Float32Array(buffer),
      f64: new Float64Array(buffer),
    };
  } catch {
    // A processor without SIMD, or a limit on address space.
    return null;
  }
}
