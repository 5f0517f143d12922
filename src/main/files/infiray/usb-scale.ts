/** Of the P2 Pro, the TC001 and their relatives. */
export const USB_KELVIN_PER_COUNT = 1 / 64;
