import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  type VideoCodec,
  WebMOutputFormat,
} from "mediabunny";
import type { CallContext } from "../../../api/calls";
import type { SourceState } from "../../../api/source-state";
import { InputError } from "../../../core/errors";
import { latestFrame } from "../../frames/frame-feed";
import type { ExportPlan } from "../run-export";
import { fileFrames, liveFrames } from "./video-frames";
import { ViewCanvas } from "./view-canvas";

const QUALITY = new Quality({ bitrate: 6e6 });
/** The video is held in memory until it is saved. */
const MAX_BYTES = 1e9;
const FIRST_FRAME_S = 1 / 30;

export async function makeVideo(state: SourceState, plan: ExportPlan, context: CallContext): Promise<Blob> {
  if (!isSecureContext) {
    throw new InputError("Browsers encode video only on secure pages. Serve with TLS, or export on that computer.");
  }
  const view = new ViewCanvas(state.id, latestFrame(state.id)!.frame);
  const { width, height } = view.canvas;
  const isMp4 = plan.choice.ending === ".mp4";
  // H.264 plays everywhere, but not every build of Chromium can encode it.
  const candidates: VideoCodec[] = isMp4 ? ["avc", "vp9", "av1"] : ["vp9", "vp8"];
  const codec = await getFirstEncodableVideoCodec(candidates, { width, height, quality: QUALITY });
  if (!codec) throw new InputError(`This browser cannot encode ${plan.choice.label}. Try the other video format.`);

  let bytes = 0;
  const track = new CanvasSource(view.canvas, {
    codec,
    quality: QUALITY,
    onEncodedPacket: ({ byteLength }) => {
      bytes += byteLength;
    },
  });
  const format = isMp4 ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  output.addVideoTrack(track);
  await output.start();
  try {
    let beforeS: number | undefined;
    for await (const { event, timeS } of (state.playback ? fileFrames : liveFrames)(state, plan, context)) {
      if (bytes > MAX_BYTES) throw new InputError("The video passes 1 GB. Export a shorter range, or a faster one.");
      view.draw(event);
      // Only the last frame's duration counts, since each of the others lasts until the next.
      await track.add(timeS, beforeS === undefined ? FIRST_FRAME_S : timeS - beforeS);
      beforeS = timeS;
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return new Blob([output.target.buffer!], { type: format.mimeType });
}
