import { type Command, defineCommand as command, defineModule, OPERATION_MASK } from "./command";

const GET = ["get"] as const;
const GET_SET = ["get", "set"] as const;
const RUN = ["run"] as const;

const ENUM = { value: "i32" } as const;
const WORD = { value: "u16" } as const;
const LONG = { value: "u32" } as const;
const TEXT = { value: 32 } as const;
const COLUMN_FIRST = { startCol: "u16", startRow: "u16", endCol: "u16", endRow: "u16" } as const;
const ROW_FIRST = { startRow: "u16", startCol: "u16", endRow: "u16", endCol: "u16" } as const;
const FIGURES = { mean: "u16", max: "u16", min: "u16", pixels: "u16" } as const;
const RBFO = { R: "u32", B: "u32", F: "u32", O: "i32" } as const;

export type RegionField = keyof typeof ROW_FIRST;

export const agc = defineModule("agc", {
  enable: command(0x0100, GET_SET, ENUM),
  policy: command(0x0104, GET_SET, ENUM),
  roi: command(0x0108, GET_SET, COLUMN_FIRST),
  histogramStats: command(0x010c, GET, { min: "u16", max: "u16", mean: "u16", pixels: "u16" }),
  heqDamping: command(0x0124, GET_SET, WORD),
  heqClipHigh: command(0x012c, GET_SET, WORD),
  heqClipLow: command(0x0130, GET_SET, WORD, "small"),
  heqEmptyCounts: command(0x013c, GET_SET, WORD, "small"),
  heqOutputScale: command(0x0144, GET_SET, ENUM, "small"),
  // Documented for 80x60 only, but PureThermal and tCam firmware set it on every model.
  calcEnable: command(0x0148, GET_SET, ENUM),
  heqLinearPercent: command(0x014c, GET_SET, WORD, "large"),
});

export const sys = defineModule("sys", {
  ping: command(0x0200, RUN),
  status: command(0x0204, GET, { state: "i32", commandCount: "u16", reserved: "u16" }),
  flirSerial: command(0x0208, GET, { value: 8 }),
  uptime: command(0x020c, GET, LONG),
  housingTemp: command(0x0210, GET, WORD, "radiometric"),
  fpaTemp: command(0x0214, GET, WORD),
  telemetryEnable: command(0x0218, GET_SET, ENUM),
  telemetryLocation: command(0x021c, GET_SET, ENUM),
  frameAverage: command(0x0220, RUN),
  framesToAverage: command(0x0224, GET_SET, ENUM),
  customerSerial: command(0x0228, GET, TEXT),
  sceneStats: command(0x022c, GET, FIGURES),
  sceneRoi: command(0x0230, GET_SET, COLUMN_FIRST),
  thermalShutdownCount: command(0x0234, GET, WORD),
  shutterPosition: command(0x0238, GET_SET, ENUM),
  ffcMode: command(0x023c, GET_SET, {
    mode: "i32",
    lockout: "i32",
    freezeDuringFfc: "i32",
    ffcDesired: "i32",
    sinceLastFfc: "u32",
    period: "u32",
    // FLIR's C struct makes this 16 bits, which puts the last two fields one word early.
    explicitOpen: "u32",
    tempDelta: "u16",
    imminentDelay: "u16",
  }),
  runFfc: command(0x0240, RUN),
  ffcStatus: command(0x0244, GET, ENUM),
  gainMode: command(0x0248, GET_SET, ENUM, "radiometric"),
  ffcState: command(0x024c, GET, ENUM, "since-2.5"),
  gainSwitch: command(
    0x0250,
    GET_SET,
    {
      ...ROW_FIRST,
      pctHighToLow: "u16",
      pctLowToHigh: "u16",
      degCHighToLow: "u16",
      degCLowToHigh: "u16",
      kelvinHighToLow: "u16",
      kelvinLowToHigh: "u16",
      roiPixels: "u16",
      tlinearOn: "u16",
      fluxLowToHigh: "u16",
      fluxHighToLow: "u16",
    },
    "radiometric",
  ),
});

export const vid = defineModule("vid", {
  palette: command(0x0304, GET_SET, ENUM),
  /** 256 times a zero, red, green and blue. */
  userPalette: command(0x0308, GET_SET, { entries: 1024 }),
  focusEnable: command(0x030c, GET_SET, ENUM),
  focusRoi: command(0x0310, GET_SET, COLUMN_FIRST),
  focusThreshold: command(0x0314, GET_SET, LONG),
  focusMetric: command(0x0318, GET, LONG),
  freeze: command(0x0324, GET_SET, ENUM),
  outputFormat: command(0x0330, GET_SET, ENUM, "since-2.5"),
  lowGainPalette: command(0x0334, GET_SET, ENUM, "radiometric"),
});

export const oem = defineModule("oem", {
  powerDown: command(0x4800, RUN),
  partNumber: command(0x481c, GET, TEXT),
  softwareVersion: command(0x4820, GET, {
    gppMajor: "u8",
    gppMinor: "u8",
    gppBuild: "u8",
    dspMajor: "u8",
    dspMinor: "u8",
    dspBuild: "u8",
    reserved: "u16",
  }),
  outputEnable: command(0x4824, GET_SET, ENUM),
  outputFormat: command(0x4828, GET_SET, ENUM),
  outputSource: command(0x482c, GET_SET, ENUM, "none"),
  customerPartNumber: command(0x4838, GET, TEXT),
  outputConstant: command(0x483c, GET_SET, WORD),
  reboot: command(0x4840, RUN),
  ffcTarget: command(0x4844, ["get", "set", "run"], WORD),
  status: command(0x4848, GET, ENUM),
  frameMean: command(0x484c, GET, WORD),
  gpioMode: command(0x4854, GET_SET, ENUM),
  vsyncDelay: command(0x4858, GET_SET, ENUM),
  /** Running it burns the one-time memory. */
  userDefaults: command(0x485c, ["get", "run"], ENUM, "since-2.5"),
  restoreUserDefaults: command(0x4860, RUN, {}, "since-2.5"),
  shutterProfile: command(0x4864, GET_SET, { closeFrames: "u16", openFrames: "u16" }, "large"),
  thermalShutdownEnable: command(0x4868, GET_SET, ENUM, "large"),
  badPixelReplace: command(0x486c, GET_SET, ENUM, "large"),
  temporalFilter: command(0x4870, GET_SET, ENUM, "large"),
  columnNoiseFilter: command(0x4874, GET_SET, ENUM, "since-2.5"),
  pixelNoiseFilter: command(0x4878, GET_SET, ENUM, "large"),
});

export const rad = defineModule("rad", {
  rbfo: command(0x4e04, GET_SET, RBFO),
  enable: command(0x4e10, GET_SET, ENUM),
  shutterTempMode: command(0x4e24, GET_SET, ENUM),
  shutterTemp: command(0x4e28, GET_SET, WORD),
  runFfc: command(0x4e2c, RUN),
  runStatus: command(0x4e30, GET, ENUM),
  sceneParams: command(
    0x4ebc,
    GET_SET,
    {
      emissivity: "u16",
      reflectedTemperature: "u16",
      windowTransmission: "u16",
      windowTemperature: "u16",
      airTransmission: "u16",
      airTemperature: "u16",
      windowReflection: "u16",
      windowReflectedTemperature: "u16",
    },
    "radiometric",
  ),
  tlinearEnable: command(0x4ec0, GET_SET, ENUM, "radiometric"),
  tlinearResolution: command(0x4ec4, GET_SET, ENUM, "radiometric"),
  tlinearAutoResolution: command(0x4ec8, GET_SET, ENUM, "radiometric"),
  spotRoi: command(0x4ecc, GET_SET, ROW_FIRST, "radiometric"),
  spotValue: command(0x4ed0, GET, FIGURES, "radiometric"),
  rbfoLowGain: command(0x4ed8, GET_SET, RBFO, "radiometric"),
});

/** Every documented command. */
export const commands: readonly Command[] = [agc, sys, vid, oem, rad].flatMap((each) => Object.values<Command>(each));

export function commandOf(word: number): Command | undefined {
  return commands.find(({ id }) => id === (word & ~OPERATION_MASK));
}
