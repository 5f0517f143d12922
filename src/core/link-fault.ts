/** Faults that a simulated camera's links can be given, to rehearse what real ones do. */
export const linkFaults = [
  /** The next serial reply comes after the driver has given up on it. */
  "late-reply",
  "lost-reply",
  "corrupt-reply",
  /** The control link answers nothing for the next 10 s. */
  "slow-boot",
  /** The video stops while the device stays listed. It runs again once the link is reopened after "clear". */
  "stall",
  /** Every link fails, and cannot be opened until "clear". The camera loses power. */
  "unplug",
  "drop-frame",
  "damage-frame",
  /** The video driver grants some other mode than the one asked for. */
  "other-mode",
  /** spidev's buffer is its default of 4096 bytes. */
  "small-spi-buffer",
  /** SPI and video data are all zeros. */
  "dead-data-line",
  "permission-denied",
  "clear",
] as const;
export type LinkFault = (typeof linkFaults)[number];
