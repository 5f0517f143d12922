import { Flag } from "lucide-react";
import { type ReactElement, useState } from "react";
import { steadyTimeMs } from "../../core/frame";
import { formatDuration } from "../../core/recording/format-amounts";
import { type Mark, markKinds } from "../../core/recording/mark";
import { Button } from "../ui/button";
import { Popover } from "../ui/popover";
import { Segmented } from "../ui/segmented";
import { seek, useMarks } from "./store";

const PAGE = 100;

const kindNames: Record<Mark["kind"], string> = { alarm: "Alarms", ffc: "FFC", gap: "Gaps", note: "Notes" };

interface MarksProps {
  source: string;
  startMs: number;
}

export function MarksList({ source, startMs }: MarksProps): ReactElement {
  const { length } = useMarks(source);
  return (
    <Popover
      label="Marks"
      align="end"
      trigger={
        <Button look="quiet" className="timeline-marks" icon={Flag} aria-label={`Marks: ${length}`}>
          {length}
        </Button>
      }
    >
      {length > 0 ? (
        <Rows source={source} startMs={startMs} />
      ) : (
        <p className="soft">This file has no marks. Alarms, flat-field corrections, gaps and notes are listed here.</p>
      )}
    </Popover>
  );
}

function Rows({ source, startMs }: MarksProps): ReactElement {
  const marks = useMarks(source);
  const [kind, setKind] = useState<Mark["kind"] | "all">("all");
  const [most, setMost] = useState(PAGE);
  const kinds = markKinds.filter((each) => marks.some((mark) => mark.kind === each));
  const chosen = [...marks.entries()].filter(([, mark]) => kind === "all" || mark.kind === kind);
  return (
    <>
      {kinds.length > 1 && (
        <div className="row">
          <Segmented<typeof kind>
            label="Kind of mark"
            value={kind}
            options={[{ value: "all", label: "All" }, ...kinds.map((value) => ({ value, label: kindNames[value] }))]}
            onChange={setKind}
          />
        </div>
      )}
      <ul className="mark-rows">
        {chosen.slice(0, most).map(([place, mark]) => (
          <li key={place}>
            <button type="button" onClick={() => seek(source, mark.index)}>
              <i className="mark-sign" data-kind={mark.kind} />
              <span className="grow">{mark.text}</span>
              <span className="soft">{formatDuration(steadyTimeMs(mark) - startMs, 2)}</span>
            </button>
          </li>
        ))}
      </ul>
      {chosen.length > most && <Button onClick={() => setMost(2 * most)}>Show more of {chosen.length}</Button>}
    </>
  );
}
