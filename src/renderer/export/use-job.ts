import { useEffect, useRef, useState } from "react";
import type { CallContext } from "../../api/calls";
import { messageOf } from "../../core/errors";
import { host } from "../host/current-host";

export interface Job {
  /** Undefined while nothing runs. */
  fraction: number | undefined;
  problem: string | undefined;
  start(work: (context: CallContext) => Promise<void>): void;
  cancel(): void;
}

/** Work that a dialog shows the progress of. Closing the dialog cancels it. */
export function useJob(): Job {
  const [fraction, setFraction] = useState<number>();
  const [problem, setProblem] = useState<string>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);
  const isRunning = fraction !== undefined;
  useEffect(() => {
    // The desktop asks by itself before it quits, and would take this for a silent refusal.
    if (!isRunning || host.kind !== "browser") return;
    const askFirst = (event: Event): void => event.preventDefault();
    window.addEventListener("beforeunload", askFirst);
    return () => window.removeEventListener("beforeunload", askFirst);
  }, [isRunning]);

  const start: Job["start"] = (work) => {
    if (running.current) return;
    running.current = new AbortController();
    const { signal } = running.current;
    setProblem(undefined);
    setFraction(0);
    void work({ signal, progress: setFraction })
      .catch((error: unknown) => signal.aborted || setProblem(messageOf(error)))
      .finally(() => {
        running.current = undefined;
        setFraction(undefined);
      });
  };
  return { fraction, problem, start, cancel: () => running.current?.abort() };
}
