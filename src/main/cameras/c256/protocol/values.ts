import { coded } from "../../infiray/wire-value";

export const output = coded({
  cds3: [0x4005, "CDS3"],
  cds2: [0x8005, "CDS2"],
  lvcmos: [0x0002, "LVCMOS"],
  off: [0x0000, "Off"],
  lvds: [0x0003, "LVDS"],
  bt656: [0x0004, "BT.656"],
  bt1120: [0x0005, "BT.1120"],
});

export const sourceNames = ["org", "nuc", "drc", "temp", "dns"] as const;
export type VideoSource = (typeof sourceNames)[number];
export const source = coded({
  org: [0, "Raw (ORG)"],
  nuc: [1, "Corrected (NUC)"],
  drc: [2, "Picture (DRC)"],
  temp: [4, "Temperatures (TEMP)"],
  dns: [5, "Denoised (DNS)"],
});

export const palette = coded({
  "white-hot": [0, "White hot"],
  "black-hot": [1, "Black hot"],
  rainbow: [2, "Rainbow"],
  "rainbow-contrast": [3, "Rainbow, high contrast"],
  iron: [4, "Iron"],
  lava: [5, "Lava"],
  sky: [6, "Sky"],
  "mid-grey": [7, "Mid grey"],
  "grey-red": [8, "Grey and red"],
  "purple-orange": [9, "Purple and orange"],
  "special-1": [10, "Special 1"],
  "red-alert": [11, "Red alert"],
  "ice-fire": [12, "Ice and fire"],
  "cyan-red": [13, "Cyan and red"],
  "special-2": [14, "Special 2"],
  "red-ramp": [15, "Red ramp"],
  "green-ramp": [16, "Green ramp"],
  "blue-ramp": [17, "Blue ramp"],
  "green-alert": [18, "Green alert"],
  "blue-alert": [19, "Blue alert"],
});

export const mirror = coded({
  none: [1, "None"],
  horizontal: [2, "Left to right"],
  vertical: [4, "Top to bottom"],
  both: [8, "Both"],
});

export const baudRates = ["115200", "57600", "38400", "19200", "9600"] as const;
export const baudRate = coded({
  9600: [0x02, "9600"],
  19200: [0x04, "19200"],
  38400: [0x08, "38400"],
  57600: [0x40, "57600"],
  115200: [0x10, "115200"],
});
