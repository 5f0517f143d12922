import type { Catalog } from "../../api/catalog";

export interface ExportChoice {
  /** The ending, for a format of frames. */
  id: string;
  ending: string;
  label: string;
  about: string;
  kind: "frames" | "readings" | "video";
  holdsSeveral: boolean;
  needsTemperatures: boolean;
}

const aboutFormats: Record<string, string> = {
  ".jpg": "In FLIR's format, so its emissivity can be changed later.",
  ".tif": "A page of °C for each frame, for ImageJ, MATLAB and Python.",
  ".csv": "Each pixel in °C, a row of the image to a line.",
  ".npy": "32-bit °C, with the shape (frames, height, width).",
  ".png": "The picture with its colour bar. It holds no temperatures.",
  ".seq": "A radiometric sequence in FLIR's format.",
  ".mcap": "Everything, without loss. Use it to cut a recording short.",
};

const ofSeveral = { holdsSeveral: true, needsTemperatures: false };
const aboutVideo = "The view as it is, with its regions and colour bar. It holds no temperatures.";

export function exportChoices(formats: Catalog["exportFormats"]): ExportChoice[] {
  return [
    ...formats.map(
      (format): ExportChoice => ({
        ...format,
        id: format.ending,
        kind: "frames",
        about: aboutFormats[format.ending] ?? "",
      }),
    ),
    {
      ...{ id: "readings", ending: ".csv", label: "Readings of every frame", kind: "readings", ...ofSeveral },
      about: "A row for each frame, with its time and the figures of the image and of each region.",
    },
    { id: "mp4", ending: ".mp4", label: "MP4 video", kind: "video", about: aboutVideo, ...ofSeveral },
    { id: "webm", ending: ".webm", label: "WebM video", kind: "video", about: aboutVideo, ...ofSeveral },
  ];
}
