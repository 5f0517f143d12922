import type { Condition } from "../../../../core/settings/descriptors";
import { choice, type Value } from "../../../../core/settings/value";
import type { Core } from "../driver/core";
import type { Identity } from "../driver/identity";
import type { CommandName } from "../protocol/commands";
import { BAUD_RATES, STANDBY_SKIP } from "../protocol/constants";
import { unlessRefused } from "../protocol/refusal";
import type { VideoFormat } from "../video/picture";
import { type Codec, choices, flag, real, whole } from "./codecs";
import {
  followedBy,
  group,
  needsFirmware3,
  reported,
  type Section,
  type SettingBinding,
  setting,
  stored,
} from "./declare";

const digital: Condition[] = [
  { setting: "analog.mode", oneOf: ["off"], reason: "Analog video has taken over the CMOS port." },
];
const standards = choices({ ntsc: "NTSC", pal: "PAL" });
const SKIPS = [0, 1, 2, 3, 4, 5, 6];
const skip = choices(
  {
    ...Object.fromEntries(SKIPS.map((frames) => [frames, frames ? `${frames} in ${frames + 1}` : "None"])),
    standby: "All (standby)",
  },
  [...SKIPS, STANDBY_SKIP],
);
const baudRate = choices(Object.fromEntries(BAUD_RATES.map((rate) => [`${rate}-baud`, String(rate)])));

const usbFormat: SettingBinding = {
  value: choice({
    y16: "16-bit, for measuring",
    i420: "8-bit picture, I420",
    nv12: "8-bit picture, NV12",
    nv21: "8-bit picture, NV21",
  }),
  default: "y16",
  transient: true,
  restartsStream: true,
  wire: {
    read: async (core) => core.videoFormat,
    async write(core: Core, format: Value): Promise<void> {
      core.videoFormat = format as VideoFormat;
    },
  },
};

const averager: SettingBinding = {
  ...stored("gaoGetAveragerState", flag),
  wire: {
    // The plain getter tells what is running, which changes only at the next start.
    read: async ({ client }) =>
      ((await unlessRefused(client.number("gaoGetAveragerDesiredState"))) ??
        (await client.number("gaoGetAveragerState"))) !== 0,
    write: async ({ client }, on) => void (await client.call("gaoSetAveragerState", Number(on))),
  },
};

const analogMode: SettingBinding = {
  value: choice({ off: "Off", ntsc: "NTSC", pal: "PAL" }),
  register: "dvoAnalogVideoState",
  wire: {
    read: async ({ client }) =>
      (await client.number("dvoGetAnalogVideoState"))
        ? standards.decode(await client.numbers("dvoGetVideoStandard"))
        : "off",
    async write({ client }: Core, mode: Value): Promise<void> {
      if (mode !== "off") await client.call("dvoSetVideoStandard", ...standards.encode(mode));
      await client.call("dvoSetAnalogVideoState", Number(mode !== "off"));
    },
  },
};

function encoding(getter: CommandName, codec: Codec, at = 0): SettingBinding {
  return {
    ...followedBy(stored(getter, codec, { at }), ({ client }) => client.call("dvoApplyCustomSettings")),
    appliesWhen: digital,
  };
}

export function outputSection(identity: Identity): Section {
  const taps = {
    "pre-agc": "Before AGC, 16 bits",
    "post-agc": "After AGC, 8 bits",
    colour: "Colour",
    analog: "Analog",
    raw: "Uncorrected",
    "mono-14": "14 bits",
    "mono-12": "12 bits",
    ...(identity.radiometric && { "t-linear": "T-linear" }),
  };
  const plainOrMuxed = choices({ parallel: "Parallel", muxed: "8 bits a clock" });
  return [
    ...group("Video", [
      setting(
        "video.format",
        "USB video",
        "The 16-bit video has the temperatures. The 8-bit picture shows the core's own AGC, palette, zoom, isotherms and symbols.",
        usbFormat,
        { everyday: true },
      ),
      setting("video.frozen", "Freeze", "Holds the present image.", stored("sysctrlGetFreezeState", flag), {
        default: false,
        transient: true,
      }),
      setting(
        "video.frameSkip",
        "Frames skipped",
        "Lowers the frame rate and the power.",
        stored("roicGetFrameSkip", skip),
        { default: "0", unavailable: needsFirmware3(identity) },
      ),
      setting(
        "video.averager",
        "Averager",
        "Averages pairs of frames, for half the rate and less noise. It acts only once the settings are saved and the core is restarted.",
        averager,
        { default: false },
      ),
      setting(
        "video.frameRate",
        "Frame rate",
        "The core's nominal rate, before any frames are skipped.",
        reported("sysctrlGetCameraFrameRate", whole(0, 1000, "Hz")),
      ),
      setting(
        "sync.mode",
        "Frame sync",
        "A master sends a pulse for each frame. A slave makes frames only when it gets pulses.",
        stored("bosonGetExtSyncMode", choices({ off: "Off", master: "Master", slave: "Slave" })),
        { default: "off", unavailable: identity.slow ? "Models under 9 Hz have no frame sync." : undefined },
      ),
    ]),
    ...group("Telemetry", [
      setting(
        "telemetry.enabled",
        "Telemetry on the CMOS port",
        "Adds the telemetry rows. Leave it on, in case the USB video depends on it.",
        stored("telemetryGetState", flag),
        { default: true },
      ),
      setting(
        "telemetry.location",
        "Location",
        "Whether the rows come before or after the image, on both ports.",
        stored("telemetryGetLocation", choices({ header: "First", footer: "Last" })),
        { default: "header" },
      ),
      setting(
        "telemetry.encoding",
        "Encoding",
        "How the telemetry's words are put on the CMOS data lines.",
        stored(
          "telemetryGetPacking",
          choices({ "16b": "16 bits", "8b-swapped": "8 bits, low byte first", "8b": "8 bits, high byte first" }),
        ),
        { default: "16b" },
      ),
      setting(
        "telemetry.swapHalves",
        "Swap 16-bit halves",
        "Graybody reads telemetry only with this off.",
        stored("telemetryGetOrder", flag),
        { default: false, unverified: "Whether it reaches the USB video is not known." },
      ),
    ]),
    ...group("CMOS and analog port", [
      setting(
        "cmos.tap",
        "Video tap",
        "Where in the pipeline the CMOS port takes its video.",
        stored("dvoGetType", choices(taps, [0, 1, 2, 3, 4, 5, 7, 6])),
        { default: "pre-agc", appliesWhen: digital },
      ),
      setting(
        "cmos.outputMode",
        "Output mode",
        "Continuous keeps a fixed beat by repeating frames. One-shot sends each frame once.",
        stored("dvoGetDisplayMode", choices({ continuous: "Continuous", "one-shot": "One-shot" })),
        { default: "continuous", appliesWhen: digital },
      ),
      setting(
        "cmos.format",
        "Encoding",
        "The kind of data on the port. FLIR has validated only parallel YCbCr and YCrCb for colour.",
        encoding(
          "dvoGetOutputFormat",
          choices({ rgb: "RGB", ycbcr: "YCbCr", default: "As suits the tap", ir16: "16-bit" }),
        ),
      ),
      setting(
        "cmos.ycbcrWidth",
        "YCbCr width",
        "Muxed video takes two clocks a pixel on eight lines.",
        encoding("dvoGetOutputYCbCrSettings", plainOrMuxed),
      ),
      setting(
        "cmos.chromaOrder",
        "Chroma order",
        "Which chroma sample comes first.",
        encoding("dvoGetOutputYCbCrSettings", choices({ crcb: "Cr, Cb", cbcr: "Cb, Cr" }), 1),
        { default: "cbcr" },
      ),
      setting(
        "cmos.lumaPosition",
        "Luma position",
        "Whether luma takes the first, low byte or the last.",
        encoding("dvoGetOutputYCbCrSettings", choices({ first: "First", last: "Last" }), 2),
        { default: "first" },
      ),
      setting(
        "cmos.rgbWidth",
        "RGB width",
        "Whether RGB takes 24 lines or is muxed.",
        encoding("dvoGetOutputRGBSettings", choices({ parallel: "Parallel", muxed: "Muxed" })),
      ),
      setting(
        "cmos.rgbOrder",
        "RGB order",
        "Which colour comes first.",
        encoding("dvoGetOutputRGBSettings", choices({ rgb: "RGB", bgr: "BGR" }), 1),
      ),
      setting(
        "cmos.ir16Width",
        "16-bit width",
        "Whether 16-bit video takes 16 lines, or two clocks on eight.",
        encoding("dvoGetOutputIr16Format", plainOrMuxed),
      ),
      setting(
        "cmos.clockRate",
        "Pixel clock",
        "The port's clock. The register has the rest of its timing.",
        reported("dvoGetClockInfo", real(0, 1000, "MHz"), { at: 16 }),
      ),
      setting(
        "analog.needsEncoder",
        "Require the encoder accessory",
        "Switch it off to get BT.656 without FLIR's analog accessory.",
        stored("dvoGetCheckVideoDacPresent", flag),
        { default: true },
      ),
      setting(
        "analog.mode",
        "Analog video",
        "Sends BT.656 on the CMOS port, and narrows the 8-bit picture to levels 16 to 235.",
        analogMode,
        { default: "off", after: ["analog.needsEncoder"], invalidates: ["cmos.tap", "cmos.outputMode", "cmos.format"] },
      ),
      setting(
        "uart.baudRate",
        "UART baud rate at start",
        "The speed of the serial pins after the next start. USB is not affected.",
        stored("uartGetStartupBaudRate", baudRate),
        { default: "921600-baud" },
      ),
    ]),
  ];
}
