import { choice, integer, type Value } from "../../../../core/settings/value";
import type { Core } from "../driver/core";
import type { Identity } from "../driver/identity";
import { showTestPattern, stopTestPattern } from "../driver/test-pattern";
import { choices, flag, U16_MAX, U32_MAX, whole } from "./codecs";
import {
  action,
  group,
  parameter,
  reported,
  type Section,
  type SettingBinding,
  sends,
  setting,
  stored,
} from "./declare";

const on = { default: true };
const correctionOn = { default: true, affectsCalibration: true };
const afterTemporal = { default: true, after: ["filter.temporal"] };
const transient = { transient: true };
const counts = whole(0, U16_MAX, "counts");

const PATTERNS = {
  zero: "Zeros",
  ramp: "Counting ramp",
  "vertical-shade": "Vertical shade",
  "horizontal-shade": "Horizontal shade",
  "big-vertical-shade": "Large vertical shade",
  "simple-vertical": "Simple vertical ramp",
  checkerboard: "Checkerboard",
  "diagonal-stripes": "Diagonal stripes",
  "moving-line": "Moving black line",
  "diagonal-right": "Diagonal, left to right",
  "diagonal-left": "Diagonal, right to left",
  pn9: "PN9 fill",
  "horizontal-bars": "Horizontal bars",
  "vertical-bars": "Vertical bars",
  "bad-pixels": "Bad-pixel map",
  corners: "Corner to corner",
  "pn9-continuous": "PN9, continuous",
  random: "Pseudorandom",
};
const patternType = choices(PATTERNS);

const patternBinding: SettingBinding = {
  value: choice({ off: "Off", ...PATTERNS }),
  default: "off",
  transient: true,
  restartsStream: true,
  invalidates: "all",
  wire: {
    async read({ client }: Core): Promise<Value> {
      if (!(await client.number("gaoGetTestRampState"))) return "off";
      return patternType.decode(await client.numbers("testRampGetType", await client.number("testRampGetIndex")));
    },
    write: (core, key) => (key === "off" ? stopTestPattern(core) : showTestPattern(core, patternType.encode(key)[0]!)),
  },
};

export function pipelineSection({ size }: Identity): Section {
  const place = [
    parameter("row", "Row", integer(0, size.height - 1)),
    parameter("column", "Column", integer(0, size.width - 1)),
  ];
  const ramp = (at: number): SettingBinding => ({
    ...stored("testRampGetSettings", counts, { at, request: [0] }),
    ...transient,
  });
  const flip = {
    affectsCalibration: true,
    unverified: "The direction has one source, and has not been seen on a core.",
  };
  return [
    ...group("Corrections and filters", [
      setting(
        "correction.ffc",
        "FFC offsets",
        "Applies the latest flat-field correction.",
        stored("gaoGetFfcState", flag),
        correctionOn,
      ),
      setting(
        "correction.gain",
        "Pixel and lens gain",
        "Evens out the pixels' response and the lens's fall-off.",
        stored("gaoGetGainState", flag),
        correctionOn,
      ),
      setting(
        "correction.temperature",
        "Temperature compensation",
        "Follows each pixel's offset as the core warms.",
        stored("gaoGetTempCorrectionState", flag),
        correctionOn,
      ),
      setting(
        "correction.sffc",
        "Supplemental FFC",
        "Removes the glow of the camera's own housing.",
        stored("gaoGetSffcState", flag),
        correctionOn,
      ),
      setting(
        "filter.temporal",
        "Temporal filter",
        "Lowers noise from frame to frame. The shutterless and shading filters need it.",
        stored("tfGetEnableState", flag),
        on,
      ),
      setting(
        "filter.temporalDelta",
        "Temporal filter delta",
        "255 stops the smoothing, yet keeps the filters that depend on it working.",
        stored("tfGetDelta_nf", whole(0, 255)),
      ),
      setting("filter.column", "Column filter", "Removes vertical streaks.", stored("scnrGetEnableState", flag), on),
      setting("filter.row", "Row filter", "Removes horizontal streaks.", stored("srnrGetEnableState", flag), on),
      setting(
        "filter.shutterless",
        "Shutterless NUC",
        "Learns fixed noise from a moving scene, and removes it.",
        stored("spnrGetEnableState", flag),
        afterTemporal,
      ),
      setting(
        "filter.shading",
        "Shading filter",
        "Removes broad gradients across the image.",
        stored("lfsrGetApplyOffsetEnableState", flag),
        afterTemporal,
      ),
      setting(
        "filter.clipping",
        "Even clipping",
        "Makes saturated parts of the image uniform.",
        stored("gaoGetAppliedClipEnable", flag),
        { unverified: "Matched to the manual's feature by its name." },
      ),
    ]),
    ...group("Bad pixels", [
      setting(
        "badPixels.replace",
        "Replace bad pixels",
        "Fills mapped pixels from their neighbours.",
        stored("bprGetState", flag),
        on,
      ),
      setting(
        "badPixels.show",
        "Show bad pixels",
        "Paints the mapped pixels, whose values are then not measurements.",
        stored("bprGetDisplayMode", choices({ off: "No", black: "Black", white: "White", blinking: "Blinking" })),
        transient,
      ),
      setting(
        "badPixels.replaced",
        "Replacements",
        "How much of its budget for replacement the core uses on a frame.",
        reported("bprGetStats", whole(0, U32_MAX), { at: 4 }),
      ),
      action(
        "badPixels.add",
        "Add a pixel",
        "Adds one pixel to the working map, until the power goes.",
        sends("bosonSetBadPixelLocation", place),
        { invalidates: ["badPixels.replaced"] },
      ),
      action(
        "badPixels.save",
        "Save the map",
        "Keeps the working map over a power cycle.",
        sends("bosonWriteBadPixelsToFlash"),
      ),
      action(
        "badPixels.copyToAllTables",
        "Copy the map to all tables",
        "Stores the user's map with every NUC table.",
        sends("bosonWriteUserBadPixelsToAllTables"),
      ),
      action(
        "badPixels.restoreFactory",
        "Restore the factory map",
        "Returns the working map to the factory's. Save it to make that last.",
        sends("bosonRestoreFactoryBadPixelsFromFlash"),
        { invalidates: ["badPixels.replaced"] },
      ),
    ]),
    ...group("Lens and orientation", [
      setting(
        "lens.number",
        "Lens",
        "Which lens calibration applies. The factory's is 0, and 1 is empty at first.",
        stored("bosonGetLensNumber", whole(0, 1)),
        { default: 0, affectsCalibration: true },
      ),
      action(
        "lens.unload",
        "Unload the lens calibration",
        "Runs without the lens's corrections until they are reloaded.",
        sends("bosonUnloadCurrentLensCorrections"),
      ),
      action(
        "lens.reload",
        "Reload the lens calibration",
        "Applies the stored corrections again.",
        sends("bosonReloadCurrentLensCorrections"),
      ),
      setting(
        "image.flipHorizontal",
        "Flip left to right",
        "Mirrors the video in the core.",
        stored("bosonGetInvertImage", flag),
        flip,
      ),
      setting(
        "image.flipVertical",
        "Flip top to bottom",
        "Turns the video over in the core.",
        stored("bosonGetRevertImage", flag),
        flip,
      ),
    ]),
    ...group("Test patterns", [
      setting(
        "testPattern.pattern",
        "Test pattern",
        "Replaces the scene. Corrections, filters and AGC are set aside meanwhile, and put back after.",
        patternBinding,
      ),
      action(
        "testPattern.stop",
        "Stop the test pattern",
        "Puts the pipeline back. If the pattern was started in another connection, the power-on settings are loaded.",
        { wire: { run: async (core) => void (await stopTestPattern(core)) } },
        { restartsStream: true, invalidates: "all" },
      ),
      setting("testPattern.rampStart", "Ramp start", "The first value of the counting ramp.", ramp(0)),
      setting("testPattern.rampEnd", "Ramp end", "The value after which the counting ramp starts again.", ramp(1)),
      setting("testPattern.rampStep", "Ramp step", "By how much the counting ramp rises with each pixel.", ramp(2)),
      setting(
        "testPattern.alternate",
        "Alternate buffers",
        "Shows the core's pattern buffers in turn.",
        stored("testRampGetMotionState", flag),
        transient,
      ),
      setting(
        "testPattern.sensorRamp",
        "Ramp from the sensor",
        "Has the detector itself send a ramp, which tests the whole path.",
        stored("roicGetFPARampState", flag),
        transient,
      ),
    ]),
  ];
}
