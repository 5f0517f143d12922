import { File } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Thumbnail } from "../../api/commands/captures";
import { formatDuration } from "../../core/recording/format-amounts";
import { engine } from "../engine/engine";

/** A file's first frame, and the length of a sequence. */
export function CaptureThumbnail({ path }: { path: string }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [thumbnail, setThumbnail] = useState<Thumbnail | null>();
  useEffect(() => {
    const gone = new AbortController();
    engine
      .call("captures.thumbnail", { path }, { signal: gone.signal })
      .then(setThumbnail, () => gone.signal.aborted || setThumbnail(null));
    return () => gone.abort();
  }, [path]);
  useEffect(() => {
    if (!thumbnail) return;
    const image = new ImageData(new Uint8ClampedArray(thumbnail.rgba), thumbnail.width);
    canvas.current!.getContext("2d")!.putImageData(image, 0, 0);
  }, [thumbnail]);
  return (
    <span className="capture-thumbnail">
      {thumbnail === null && <File />}
      {thumbnail && <canvas ref={canvas} width={thumbnail.width} height={thumbnail.height} />}
      {thumbnail && thumbnail.frames > 1 && <span>{formatDuration(thumbnail.durationMs)}</span>}
    </span>
  );
}
