import { File, FileJson, Folder, Image, type LucideIcon, Table } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import type { Capture, CaptureKind, Thumbnail } from "../../api/commands/captures";
import { limits } from "../../core/limits";
import { formatBytes, formatDuration } from "../../core/recording/format-amounts";
import { engine } from "../engine/engine";
import { usePreferences } from "../preferences/store";
import { splitTimedName } from "../sources/source-name";
import { RowText, SourceRow } from "../sources/source-row";
import "./captures.css";

interface CaptureRowProps {
  capture: Capture;
  /** For what is not a source. */
  onView(capture: Capture): void;
  tools?: ReactNode;
}

const kindIcons: Record<CaptureKind, LucideIcon> = {
  source: File,
  picture: Image,
  table: Table,
  text: FileJson,
  folder: Folder,
  other: File,
};

export function CaptureRow({ capture, onView, tools }: CaptureRowProps): ReactElement {
  const { path, name, kind, modifiedMs } = capture;
  // With the scale or unit that the user last gave it.
  const known = usePreferences(({ recentSources }) => recentSources.find(({ spec }) => spec === path));
  const text = { label: splitTimedName(name).plain, detail: `${shortTime(modifiedMs)} · ${sizeOf(capture)}` };
  if (kind === "source") {
    const thumbnail = <SourceThumbnail key={modifiedMs} path={path} />;
    return <SourceRow address={known ?? { spec: path }} {...text} thumbnail={thumbnail} tools={tools} />;
  }
  return (
    <li className="source-row">
      <button type="button" className="source-open" title={path} onClick={() => onView(capture)}>
        <FileThumbnail capture={capture} />
        <RowText {...text} />
      </button>
      <span className="source-tools">{tools}</span>
    </li>
  );
}

export function sizeOf({ files, bytes }: Capture): string {
  if (files === undefined) return formatBytes(bytes);
  return files === 1 ? "1 file" : `${files} files`;
}

export function canShowPicture({ kind, bytes }: Capture): boolean {
  return kind === "picture" && bytes <= limits.shownFileBytes;
}

/** Undefined until it is read, and for what is no picture. */
export function usePictureUrl(capture: Capture): string | undefined {
  const { path, bytes } = capture;
  const isPicture = canShowPicture(capture);
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!isPicture) return;
    let made: string | undefined;
    const gone = new AbortController();
    const show = (content: Uint8Array): void => {
      if (gone.signal.aborted) return;
      made = URL.createObjectURL(new Blob([content.slice()], { type: "image/png" }));
      setUrl(made);
    };
    // A file that has gone leaves the list at its next refresh.
    engine.call("captures.read", { path, bytes }, { signal: gone.signal }).then(show, () => undefined);
    return () => {
      gone.abort();
      if (made) URL.revokeObjectURL(made);
    };
  }, [path, bytes, isPicture]);
  return url;
}

function FileThumbnail({ capture }: { capture: Capture }): ReactElement {
  const url = usePictureUrl(capture);
  const Icon = kindIcons[capture.kind];
  return <span className="capture-thumbnail">{url ? <img src={url} alt="" /> : <Icon />}</span>;
}

/** A file's first frame, and the length of a sequence. */
function SourceThumbnail({ path }: { path: string }): ReactElement {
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

function shortTime(timeMs: number): string {
  const [day, time] = new Date(timeMs).toLocaleString("sv").split(" ");
  return day === new Date().toLocaleDateString("sv") ? time! : day!;
}
