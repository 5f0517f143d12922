import { encode } from "fast-png";
import type { WriteFormat } from "../format";
import { drawOverlay } from "../picture/draw-overlay";
import { renderPicture } from "../picture/render-picture";

export const writePng: WriteFormat = async (output, job) => {
  const picture = renderPicture(job.first, job.workspace, job.unit);
  drawOverlay(picture, picture.imageArea, job);
  const { width, height, rgba } = picture;
  await output.append(encode({ width, height, data: rgba, channels: 4, depth: 8 }));
};
