import { type ReactElement, useEffect, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { useSources } from "../sources/store";
import { Button } from "../ui/button";
import { Section } from "../ui/section";
import { viewCapture } from "./capture-dialog";
import { CaptureRow } from "./capture-row";
import { CaptureTools } from "./capture-tools";
import { refreshCaptures, useCaptures, watchCaptures } from "./store";

const PAGE = 10;

export function CapturesSection(): ReactElement {
  useEffect(watchCaptures, []);
  const { captures, total } = useCaptures();
  const growing = useSources(
    useShallow(({ sources }) =>
      sources.flatMap(({ recording, log }) => [recording?.path ?? [], log?.path ?? []].flat()),
    ),
  );
  // A file that has stopped growing is about to be shown, with the size that it has now.
  useEffect(() => (growing.length > 0 ? () => void refreshCaptures() : undefined), [growing]);
  const [most, setMost] = useState(PAGE);
  const finished = captures.filter(({ path }) => !growing.includes(path));
  return (
    <Section title="Captures" fold="open">
      {finished.length === 0 && <p className="soft">Your snapshots, recordings, logs and exports appear here.</p>}
      <ul className="source-rows">
        {finished.slice(0, most).map((capture) => (
          <CaptureRow
            key={capture.path}
            capture={capture}
            onView={viewCapture}
            tools={<CaptureTools capture={capture} />}
          />
        ))}
      </ul>
      {finished.length > most && <Button onClick={() => setMost(most + 2 * PAGE)}>Show older</Button>}
      {finished.length <= most && total > captures.length && (
        <p className="hint">{total - captures.length} older ones are in the captures and logs folders.</p>
      )}
    </Section>
  );
}
