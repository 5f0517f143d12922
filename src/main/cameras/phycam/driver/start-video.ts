import { InputError } from "../../../../core/errors";
import type { VideoLink, VideoMode, VideoStream } from "../../../transports/links";
import {
  depthOf,
  depths,
  hasEmbeddedRows,
  isWholeSensor,
  modeOf,
  type OutputFormat,
  wholeSensor,
} from "../protocol/format";
import { type Model, models, smallestModelFor } from "../protocol/models";
import type { VideoOptions } from "../video/video-options";
import type { PhycamDevice } from "./phycam-device";

export interface StartedVideo {
  stream: VideoStream;
  format: OutputFormat;
}

type Warn = (message: string) => void;

const inWords = ({ fourcc, width, height }: VideoMode): string => `${fourcc.trim()} ${width}x${height}`;

/** Makes the camera and the capture port agree on a format, with embedded rows wherever they can be had. */
export async function startControlled(link: VideoLink, device: PhycamDevice, warn: Warn): Promise<StartedVideo> {
  const { access } = device;
  const { model } = access;
  let format = await access.readFormat();
  const wantsRows = format.bits < 16 && isWholeSensor(format, model) && !device.embeddedRowsDeclined;
  if (wantsRows && !hasEmbeddedRows(format, model)) {
    format = { ...format, ...wholeSensor(model, true) };
    await access.writeFormat(format);
  }
  const stream = await link.start(modeOf(format));
  const [asked, granted] = [inWords(modeOf(format)), inWords(stream.mode)];
  if (asked === granted) return { stream, format };

  // The port samples whatever the camera sends, so pixels are right only once the camera follows suit.
  await stream.close();
  const { width, height } = stream.mode;
  const sameSize = width === format.width && height === format.height;
  const other = formatOf(stream.mode, model);
  if (!other) throw unusable(asked, granted);
  format = sameSize ? { ...format, bits: other.bits } : other;
  await access.writeFormat(format);
  const second = await link.start(modeOf(format));
  if (inWords(second.mode) !== granted) {
    await second.close();
    throw unusable(granted, inWords(second.mode));
  }
  warn(`The capture device granted ${granted} instead of ${asked}, so the camera was set to that.`);
  return { stream: second, format };
}

/** Without a control link, the format is the user's word or else the first whole frame that the port lists. */
export async function uncontrolledMode(link: VideoLink, { size, bits }: VideoOptions): Promise<VideoMode> {
  const isWholeFrame = (mode: VideoMode): boolean =>
    Object.values(models).some((model) => formatOf(mode, model) && isWholeSensor(mode, model));
  const listed = size && bits ? undefined : (await link.modes()).find(isWholeFrame);
  const fourcc = bits ? depthOf(bits).fourcc : listed?.fourcc;
  const chosen = size ?? listed;
  if (fourcc && chosen) return { fourcc, width: chosen.width, height: chosen.height };
  throw new InputError(
    "The capture device does not say what the phyCAM sends. Add i2c= or subdev=, or the format, as in size=32x34,bits=10.",
  );
}

export async function startUncontrolled(link: VideoLink, mode: VideoMode, warn: Warn): Promise<StartedVideo> {
  const stream = await link.start(mode);
  const [asked, granted] = [inWords(mode), inWords(stream.mode)];
  const format = formatOf(stream.mode, smallestModelFor(stream.mode));
  if (!format) {
    await stream.close();
    throw unusable(asked, granted);
  }
  if (asked !== granted)
    warn(`The capture device granted ${granted} instead of ${asked}. Check that the camera sends that.`);
  return { stream, format };
}

function formatOf(mode: VideoMode, model: Model | undefined): OutputFormat | undefined {
  const { width, height } = mode;
  const depth = depths.find(({ fourcc }) => fourcc === mode.fourcc);
  const fits = model && (hasEmbeddedRows(mode, model) || (width <= model.width && height <= model.height));
  return depth && fits ? { x: 0, y: 0, width, height, bits: depth.bits } : undefined;
}

function unusable(asked: string, granted: string): InputError {
  return new InputError(
    `The capture device granted ${granted} instead of ${asked}. Set its pipeline to the camera's format with media-ctl.`,
  );
}
