import { encode } from "fast-png";
import type { WriteFormat } from "../format";
import { badgeTexts, drawBadges, drawOverlay } from "../picture/draw-overlay";
import { renderPicture } from "../picture/render-picture";

export const writePng: WriteFormat = async (output, job) => {
  const picture = renderPicture(job.first, job.workspace, job.unit);
  if (job.asShown) drawBadges(picture, picture.imageArea, badgeTexts(job));
  drawOverlay(picture, picture.imageArea, job);
  const { width, height, rgba } = picture;
  await output.append(encode({ width, height, data: rgba, channels: 4, depth: 8 }));
};
