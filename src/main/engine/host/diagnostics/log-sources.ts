import type { SourceState } from "../../../../api/source-state";
import type { OpenSources } from "../open-sources";
import type { RotatingLog } from "./rotating-log";

/** Logs each source's opening, closing, and every change of its status or its recording. */
export function logSources(sources: OpenSources, log: RotatingLog): void {
  let logged = new Map<string, string>();
  sources.onChange(() => {
    const now = new Map(sources.states.map((state) => [state.id, statusLine(state)]));
    for (const { id, problem } of sources.states) {
      if (logged.get(id) !== now.get(id)) log.write(problem ? "warning" : "info", `${id} ${now.get(id)}`);
    }
    for (const id of logged.keys()) if (!now.has(id)) log.write("info", `${id} closed`);
    logged = now;
  });
}

export function statusLine({ address, status, problem, recording }: SourceState): string {
  return [`${address.spec}: ${status}`, recording?.phase, problem].filter(Boolean).join(", ");
}
