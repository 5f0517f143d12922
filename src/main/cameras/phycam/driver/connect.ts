import { UsageError } from "../../../../core/errors";
import { bindControls } from "../../control-table";
import type { Camera, ConnectContext } from "../../family";
import type { Options } from "../../options";
import { modelIds, models, smallestModelFor } from "../protocol/models";
import { controlTable } from "../settings/control-table";
import { videoOptions } from "../video/video-options";
import { readInfo } from "./identity";
import { controlledFrames, uncontrolledFrames } from "./live-frames";
import { type OpenContext, openAccess } from "./open-access";
import { PhycamDevice } from "./phycam-device";
import { uncontrolledMode } from "./start-video";

/** These describe the video, which a control link does by itself. */
const VIDEO_ONLY_OPTIONS = ["size", "bits", "window"];

export async function connect(options: Options, context: ConnectContext): Promise<Camera> {
  options.allow("video", "i2c", "address", "subdev", "lens", "model", "endian", ...VIDEO_ONLY_OPTIONS);
  const controlled = options.has("i2c") || options.has("subdev");
  if (!controlled && !options.has("video")) options.missing("video", "/dev/video0,i2c=/dev/i2c-1");
  const needless = controlled && VIDEO_ONLY_OPTIONS.find((key) => options.has(key));
  if (needless)
    throw new UsageError(`With a control link, ${needless} is a setting of the camera. Leave the option out.`);

  const opened: { close(): Promise<void> }[] = [];
  const close = async (): Promise<void> => {
    for (const link of opened.splice(0).reverse()) await link.close();
  };
  const modelId = options.oneOf("model", modelIds);
  const keep: OpenContext["keep"] = (link) => {
    opened.push(link);
    return link;
  };
  try {
    return { ...(await open(options, { ...context, keep, model: modelId && models[modelId] })), close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function open(options: Options, context: OpenContext): Promise<Omit<Camera, "close">> {
  const given = videoOptions(options);
  const path = options.text("video");
  const video = path ? { link: context.keep(await context.links.openVideo(path)), options: given, context } : undefined;
  const access = await openAccess(options, context);
  if (!access) {
    const mode = await uncontrolledMode(video!.link, given);
    const model = context.model ?? smallestModelFor(mode)!;
    return {
      info: await readInfo(model, options, undefined),
      frames: (signal) => uncontrolledFrames(video!, mode, signal),
    };
  }
  const device = new PhycamDevice(access);
  await device.refresh();
  return {
    info: await readInfo(access.model, options, access),
    frames: video && ((signal) => controlledFrames(video, device, signal)),
    isIdle: () => !device.state.freeRunning,
    controls: bindControls(controlTable(access), device),
  };
}
