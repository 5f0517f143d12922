export const DEFAULT_BAUD_RATE = 921_600;
/** In the order of their numbers on the wire. */
export const BAUD_RATES = [
  921_600, 460_800, 230_400, 115_200, 57_600, 38_400, 19_200, 14_400, 9600, 4800, 2400, 1200, 600, 300, 110,
];

export const FfcMode = { manual: 0, automatic: 1, external: 2, shutterTest: 3 } as const;
export const FfcState = { never: 0, imminent: 1, running: 2, complete: 3 } as const;
export const GainMode = { high: 0, low: 1, automatic: 2 } as const;
/** The reverse of GainMode. */
export const TableType = { lowGain: 0, highGain: 1 } as const;
export const LOW_GAIN_TABLE = 0;
export const UsbMode = { bits16: 0, bits14: 1, tLinear: 2 } as const;
export const SyncMode = { off: 0, master: 1, slave: 2 } as const;
export const TelemetryLocation = { first: 0, last: 1 } as const;
export const FlashArea = { bootloader: 1, upgrade: 2, nvffc: 3, sffc: 4, lensGain: 5, distortion: 6, user: 7 } as const;
export const StoreState = { mounted: 3, unmounted: 5 } as const;

/** The frame skip that stops the video. */
export const STANDBY_SKIP = 0xffff;
/** The buffer of file and bitmap transfers. */
export const CHUNK_BYTES = 128;
/** The transparency of a symbol that cannot be seen. 0 is opaque. */
export const CLEAR = 127;
export const STORE_ROOT = "/jffs2";
export const STORE_BYTES = 2_500_000;
export const SENSOR_RATE_HZ = 60;
/** Colour video and symbols have this size on both sensors. */
export const PICTURE_SIZE = { width: 640, height: 512 } as const;
export const KELVIN_PER_COUNT = { highGain: 0.01, lowGain: 0.02 } as const;

export function frameRateHz(slow: boolean, averaging: boolean, skip: number): number {
  const fast = SENSOR_RATE_HZ / (averaging ? 2 : 1);
  const skipping = skip === STANDBY_SKIP ? 1 : skip + 1;
  return fast / Math.max(slow ? (averaging ? 4 : 7) : 1, skipping);
}
