/** "3:07", "1:03:07", or with decimals "3:07.25". Rounded down, as a clock is. */
export function formatDuration(durationMs: number, decimals = 0): string {
  const ms = Math.max(Math.round(durationMs), 0);
  const two = (value: number): string => String(Math.floor(value) % 60).padStart(2, "0");
  const hours = Math.floor(ms / 3_600_000);
  const minutes = hours > 0 ? `${hours}:${two(ms / 60_000)}` : Math.floor(ms / 60_000);
  const fraction = String(ms % 1000).padStart(3, "0");
  return `${minutes}:${two(ms / 1000)}${decimals > 0 ? `.${fraction.slice(0, decimals)}` : ""}`;
}

const byteUnits = ["B", "kB", "MB", "GB", "TB"];

/** To three figures, in powers of a thousand as disks are sold. */
export function formatBytes(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.max(rounded, 1)) / 3), byteUnits.length - 1);
  const value = rounded / 1000 ** power;
  return `${power === 0 || value >= 100 ? value : value.toPrecision(3)} ${byteUnits[power]}`;
}
