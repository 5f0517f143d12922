const DIRECTIONS = { w: 1, r: 2, rw: 3 };

/** The kernel's _IOW, _IOR and _IOWR, as x86 and ARM have them. */
export function ioctlNumber(direction: keyof typeof DIRECTIONS, type: string, number: number, bytes: number): number {
  return ((DIRECTIONS[direction] << 30) | (bytes << 16) | (type.charCodeAt(0) << 8) | number) >>> 0;
}
