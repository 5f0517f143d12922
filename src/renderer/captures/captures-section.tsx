import { Download, FolderOpen } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { formatBytes } from "../../core/recording/format-amounts";
import { host } from "../host/current-host";
import { SourceRow } from "../sources/source-row";
import { useSources } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { Section } from "../ui/section";
import { CaptureThumbnail } from "./capture-thumbnail";
import { useCaptures, watchCaptures } from "./store";
import "./captures.css";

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
