import { encode } from "fast-png";
import type { WriteFormat } from "../format";
import { renderPicture } from "../picture/render-picture";

export const writePng: WriteFormat = async (output, { first, workspace, unit }) => {
  const { width, height, rgba } = renderPicture(first, workspace, unit);
  await output.append(encode({ width, height, data: rgba, channels: 4, depth: 8 }));
};
