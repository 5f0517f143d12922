import { UsageError } from "../../../../core/errors";
import type { Options } from "../../options";
import { type LeptonProfile, profiles, sizes } from "../models";

const DEFAULT_SPEED_MHZ = 16;

export interface LeptonAddress {
  spi?: string;
  i2c?: string;
  video?: string;
  /** The model that the user named. */
  profile?: LeptonProfile;
  size?: LeptonProfile["size"];
  speedHz: number;
  telemetry: boolean;
}

export function parseAddress(options: Options): LeptonAddress {
  options.allow("spi", "i2c", "video", "model", "size", "speed", "telemetry");
  const [spi, i2c, video] = [options.text("spi"), options.text("i2c"), options.text("video")];
  if (Boolean(video) === Boolean(spi || i2c)) {
    throw new UsageError(
      "Name either a PureThermal board, as in lepton:video=/dev/video0, or buses, as in lepton:spi=/dev/spidev0.0,i2c=/dev/i2c-1.",
    );
  }
  const size = options.oneOf("size", ["80x60", "160x120"]);
  return {
    spi,
    i2c,
    video,
    profile: profiles[options.oneOf("model", ["auto", ...Object.keys(profiles)]) ?? "auto"],
    size: size && sizes[size],
    speedHz: (options.number("speed", 2.5, 20) ?? DEFAULT_SPEED_MHZ) * 1e6,
    telemetry: options.oneOf("telemetry", ["on", "off"]) !== "off",
  };
}
