import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Preview } from "../../api/commands/sources";
import type { SourceAddress } from "../../api/source-state";
import { messageOf } from "../../core/errors";
import { Painter } from "../../core/image/painter";
import { frameFigures } from "../../core/measure/figures";
import { conversionFor } from "../../core/radiometry/conversion";
import { valueFormat } from "../../core/value-format";
import { emptyWorkspace } from "../../core/workspace";
import { engine } from "../engine/engine";
import { useUnit } from "../preferences/store";
import "./sources.css";

type PreviewState = Partial<Preview> & { problem?: string };

const TYPING_PAUSE_MS = 200;

export function usePreview({ spec, layout, scale, unit }: SourceAddress): PreviewState {
  const [state, setState] = useState<PreviewState>({});
  useEffect(() => {
    const abort = new AbortController();
    const { signal } = abort;
    const timer = setTimeout(async () => {
      const next = await engine
        .call("source.preview", { address: { spec, layout, scale, unit } }, { signal })
        .catch((error) => ({ problem: messageOf(error) }));
      if (!signal.aborted) setState(next);
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [spec, layout, scale, unit]);
  return state;
}

export function SourcePreview({
  preview: { frame, frameCount, warnings, problem },
}: {
  preview: PreviewState;
}): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const unit = useUnit();
  useEffect(() => {
    if (!frame) return;
    const image = new ImageData(frame.width, frame.height);
    new Painter().paint(frame, emptyWorkspace, image.data);
    canvas.current!.getContext("2d")!.putImageData(image, 0, 0);
  }, [frame]);

  if (!frame) {
    return (
      <p className="source-preview" role="status">
        {problem ?? "Reading…"}
      </p>
    );
  }
  const conversion = conversionFor(frame.calibration);
  const { min, max } = frameFigures(frame, conversion);
  const format = valueFormat(conversion.unit, unit);
  return (
    <div className="source-preview" role="status">
      <canvas
        ref={canvas}
        width={frame.width}
        height={frame.height}
        role="img"
        aria-label="Preview of the first frame"
      />
      <p>
        {frame.width} × {frame.height}, {frameCount === 1 ? "1 frame" : `${frameCount} frames`}, {format.number(min)} to{" "}
        {format.text(max)}. {warnings?.join(" ")}
      </p>
    </div>
  );
}
