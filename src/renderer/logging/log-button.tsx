import { NotebookPen } from "lucide-react";
import type { ReactElement } from "react";
import type { LogState } from "../../api/watch-states";
import { loggingIntervalRangeS } from "../../core/logging/logging-options";
import { attempt } from "../engine/attempt";
import { host } from "../host/current-host";
import { fileName } from "../sources/source-name";
import { useSource } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { Popover } from "../ui/popover";
import { updateWorkspace, useWorkspace } from "../workspace/store";
import { startLog, startLogAs, stopLog } from "./log-actions";

export function LogButton({ source }: { source: string }): ReactElement | null {
  const { log, isLive } = useSource(source, ({ log, frameCount }) => ({ log, isLive: frameCount === undefined })) ?? {};
  if (!isLive) return null;
  const trigger = <IconButton icon={NotebookPen} label="Log readings" pressed={log !== undefined} />;
  return (
    <Popover label="Log of readings" align="end" trigger={trigger}>
      {log ? <RunningLog source={source} log={log} /> : <LogSetup source={source} />}
    </Popover>
  );
}

function LogSetup({ source }: { source: string }): ReactElement {
  const intervalS = useWorkspace(source, ({ logging }) => logging.intervalS);
  return (
    <>
      <Field label="A row every" hint="0 logs every frame.">
        <NumberField
          unit="s"
          value={intervalS}
          {...loggingIntervalRangeS}
          onChange={(chosen) => updateWorkspace(source, { logging: { intervalS: chosen } })}
        />
      </Field>
      <p className="soft">Every reading that exists now gets a column in a CSV file, so draw the regions first.</p>
      <div className="row">
        <Button look="primary" className="grow" onClick={() => attempt(startLog(source))}>
          Start logging
        </Button>
        {host.kind === "desktop" && <Button onClick={() => attempt(startLogAs(source))}>Log to…</Button>}
      </div>
    </>
  );
}

function RunningLog({ source, log }: { source: string; log: LogState }): ReactElement {
  return (
    <>
      <dl className="facts">
        <dt>File</dt>
        <dd title={log.path}>{fileName(log.path)}</dd>
        <dt>A row every</dt>
        <dd>{log.intervalS > 0 ? `${log.intervalS} s` : "frame"}</dd>
        <dt>Rows</dt>
        <dd>{log.rows}</dd>
      </dl>
      <div className="row">
        <Button look="primary" className="grow" onClick={() => attempt(stopLog(source))}>
          Stop logging
        </Button>
        <Button onClick={() => host.reveal(log.path)}>{host.kind === "desktop" ? "Show" : "Download so far"}</Button>
      </div>
    </>
  );
}
