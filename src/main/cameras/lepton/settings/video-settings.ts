import { fromHex, toHex } from "../../../../core/hex";
import { PALETTE_STEPS } from "../../../../core/image/palettes";
import { bytes, type Value } from "../../../../core/settings/value";
import type { LeptonDevice } from "../driver/lepton-device";
import { gpioModes, outputFormats, telemetryLocations } from "../protocol/codes";
import { wordFor } from "../protocol/command";
import { agc, oem, sys, vid } from "../protocol/commands";
import { MAX_14_BIT } from "../video/raw-frame";
import { flag, named, whole } from "./codecs";
import { type LeptonSetting, type SettingFactory, when } from "./setting-factory";

const format = named({ raw14: "Raw14", rgb888: "RGB888" }, outputFormats);

const palette = named({
  wheel6: "Wheel 6",
  fusion: "Fusion",
  rainbow: "Rainbow",
  globow: "Globow",
  sepia: "Sepia",
  color: "Color",
  "ice-fire": "Ice fire",
  rain: "Rain",
  user: "User",
});

const source = named({
  raw: "Raw",
  processed: "Processed",
  ramp: "Ramp",
  constant: "Constant",
  "ramp-horizontal": "Horizontal ramp",
  "ramp-vertical": "Vertical ramp",
});

export function videoSettings(factory: SettingFactory): LeptonSetting[] {
  const make = factory.inGroup("Video");
  const rawOnly = when("video.format", "raw14", "RGB888 video has no telemetry.");
  return [
    make.value(
      oem.outputFormat,
      format,
      {
        id: "video.format",
        label: "Output format",
        help: "Raw14 carries measurements. RGB888 is a coloured picture, and choosing it switches AGC on and telemetry off.",
        invalidates: ["agc.enabled", "focus.enabled", "telemetry.enabled"],
      },
      writeFormat,
    ),
    make.value(oem.outputEnable, flag, {
      id: "video.enabled",
      label: "Video output",
      help: "While it is off the camera sends no frames.",
      transient: true,
    }),
    make.value(vid.freeze, flag, {
      id: "video.freeze",
      label: "Freeze",
      help: "Repeats the present image.",
      transient: true,
    }),
    make.value(vid.palette, palette, { id: "video.palette", label: "Palette", help: "The colours of RGB888 video." }),
    make.value(vid.lowGainPalette, palette, {
      id: "video.lowGainPalette",
      label: "Palette in low gain",
      help: "The colours of RGB888 video while the camera is in low gain.",
    }),
    make.custom(
      vid.userPalette,
      bytes(3 * PALETTE_STEPS, 3 * PALETTE_STEPS, "palette"),
      { id: "video.userPalette", label: "User palette", help: "256 colours from cold to hot, as red, green and blue." },
      {
        read: async (device) => toHex((await device.getBytes(vid.userPalette)).filter((_, at) => at % 4 > 0)),
        write: writeUserPalette,
      },
    ),
    make.value(oem.outputSource, source, {
      id: "video.source",
      label: "Source",
      help: "Replaces the image with a test pattern.",
      transient: true,
    }),
    make.value(oem.outputConstant, whole(0, MAX_14_BIT, "counts"), {
      id: "video.constant",
      label: "Constant",
      help: "The level of the constant test pattern.",
    }),
    make.value(sys.telemetryEnable, flag, {
      id: "telemetry.enabled",
      label: "Telemetry",
      help: "Sends the camera's state with each frame. It is switched on as the video starts, unless it was set to off.",
      appliesWhen: rawOnly,
      default: true,
    }),
    make.value(sys.telemetryLocation, named({ header: "Before the image", footer: "After it" }, telemetryLocations), {
      id: "telemetry.location",
      label: "Telemetry location",
      help: "Where in each frame the telemetry rows go.",
      appliesWhen: rawOnly,
    }),
    make.value(oem.gpioMode, named({ off: "Unused", vsync: "VSYNC" }, gpioModes), {
      id: "gpio.mode",
      label: "GPIO3",
      help: "VSYNC gives a pulse on GPIO3 whenever video is ready to be read.",
    }),
    make.value(oem.vsyncDelay, whole(-3, 3, "lines"), {
      id: "gpio.vsyncDelay",
      label: "VSYNC delay",
      help: "Moves the pulse earlier or later, by about 0.5 ms a line.",
      appliesWhen: when("gpio.mode", "vsync", "Applies only while GPIO3 gives VSYNC."),
    }),
    ...filterSettings(factory.inGroup("Filters")),
  ];
}

function filterSettings(make: SettingFactory): LeptonSetting[] {
  const filters = [
    [oem.badPixelReplace, "badPixels", "Bad pixel replacement", "Fills defective pixels from their neighbours."],
    [oem.temporalFilter, "temporal", "Temporal filter", "Lowers the noise from frame to frame."],
    [oem.columnNoiseFilter, "columnNoise", "Column noise filter", "Removes vertical stripes."],
    [oem.pixelNoiseFilter, "pixelNoise", "Pixel noise filter", "Removes the fixed grain of single pixels."],
  ] as const;
  return filters.map(([command, id, label, help]) => make.value(command, flag, { id: `filter.${id}`, label, help }));
}

/** In the order that the manual requires. */
async function writeFormat(device: LeptonDevice, value: Value): Promise<void> {
  if (value === "rgb888") {
    const { wantsTelemetry } = device;
    await device.update(sys.telemetryEnable, { value: 0 });
    device.wantsTelemetry = wantsTelemetry;
    await device.update(vid.focusEnable, { value: 0 });
    await device.update(agc.enable, { value: 1 });
  }
  await device.update(oem.outputFormat, { value: format.encode(value) });
}

async function writeUserPalette(device: LeptonDevice, value: Value): Promise<void> {
  const rgb = fromHex(String(value));
  const entries = new Uint8Array(vid.userPalette.byteLength);
  for (let step = 0; step < PALETTE_STEPS; step++) entries.set(rgb.subarray(3 * step, 3 * step + 3), 4 * step + 1);
  await device.send(wordFor(vid.userPalette, "set"), entries);
}
