import { InputError } from "../../../core/errors";
import { damaged } from "../file-faults";
import { joinFlirChunks } from "../flir/jpeg-chunks";
import { readBlock } from "../flir/read-block";
import type { FileContents, ReadFormat } from "../format";
import { bytesInMemory, type InputFile } from "../input-file";
import { infoOf, singleFrame } from "../single-frame";
import { type AppSegment, appSegments } from "./segments";

/** Makers hide their measurements in a JPEG's application segments, each in its own way. */
export const readJpeg: ReadFormat = async (file) => {
  const { segments, whole } = appSegments(file);
  const contents = await readMeasurements(file, segments);
  if (!contents) throw whole ? refusal(segments) : damaged("it breaks off before any temperature data");
  if (!whole) contents.warnings?.push("The file is damaged after its temperature data, which is whole.");
  return contents;
};

async function readMeasurements(file: InputFile, segments: AppSegment[]): Promise<FileContents | null> {
  const block = joinFlirChunks(segments);
  if (block) {
    const { image, info, embedded } = await readBlock(bytesInMemory(block), 0);
    return { ...singleFrame(infoOf(file.name, info), image), embedded };
  }
  return (await import("../infiray/read-app-jpeg")).readAppJpeg(file.name, segments);
}

function refusal(segments: AppSegment[]): InputError {
  const mentions = (maker: RegExp): boolean =>
    segments.some(({ app, payload }) => app === 1 && maker.test(payload.toString("latin1", 0, 2048)));
  if (mentions(/\bDJI\b/) && segments.some(({ app }) => app === 3)) {
    return new InputError(
      "This is DJI's newer thermal JPEG, which Graybody cannot read. Convert it to a float TIFF with DJI's Thermal SDK.",
    );
  }
  if (mentions(/topdon|\bT[CS]00\d/i)) {
    return new InputError("This is a Topdon app JPEG, which Graybody cannot read. Export its temperatures as text.");
  }
  return new InputError(
    "This JPEG is only a picture: it holds no temperature data in FLIR's or InfiRay's form (newer DJI and Topdon app " +
      "JPEGs cannot be read). Use the camera's original radiometric file.",
  );
}
