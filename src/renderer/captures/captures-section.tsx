import { Download, File, FolderOpen } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import type { Thumbnail } from "../../api/commands/captures";
import { formatBytes, formatDuration } from "../../core/recording/format-amounts";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { SourceRow } from "../sources/source-row";
import { useSources } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { Section } from "../ui/section";
import { useCaptures, watchCaptures } from "./store";
import "./captures.css";

/** A file's first frame, and the length of a sequence. */
function CaptureThumbnail({ path }: { path: string }): ReactElement {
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

const PAGE = 10;
/** The time in a name that Graybody gave, which the row shows on its second line. */
const TIME_IN_NAME = /_\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d/;

export function CapturesSection(): ReactElement {
  useEffect(watchCaptures, []);
  const { captures, total } = useCaptures();
  const growing = useSources(useShallow(({ sources }) => sources.map(({ recording }) => recording?.path)));
  const [most, setMost] = useState(PAGE);
  const finished = captures.filter(({ path }) => !growing.includes(path));
  const onDesktop = host.kind === "desktop";
  return (
    <Section title="Captures" fold="open">
      {finished.length === 0 && <p className="soft">Your snapshots and recordings appear here.</p>}
      <ul className="source-rows">
        {finished.slice(0, most).map(({ path, name, bytes, modifiedMs }) => (
          <SourceRow
            key={path}
            address={{ spec: path }}
            label={name.replace(TIME_IN_NAME, "")}
            detail={`${shortTime(modifiedMs)} · ${formatBytes(bytes)}`}
            thumbnail={<CaptureThumbnail key={modifiedMs} path={path} />}
            tools={
              <IconButton
                icon={onDesktop ? FolderOpen : Download}
                label={onDesktop ? "Show in its folder" : "Download"}
                onClick={() => host.reveal(path)}
              />
            }
          />
        ))}
      </ul>
      {finished.length > most && <Button onClick={() => setMost(most + 2 * PAGE)}>Show older</Button>}
      {finished.length <= most && total > captures.length && (
        <p className="hint">{total - captures.length} older ones are in the captures folder.</p>
      )}
    </Section>
  );
}

function shortTime(timeMs: number): string {
  const [day, time] = new Date(timeMs).toLocaleString("sv").split(" ");
  return day === new Date().toLocaleDateString("sv") ? time! : day!;
}
