import { useEffect, useRef, useState } from "react";
import type { CallContext } from "../../api/calls";
import { messageOf } from "../../core/errors";
import { host } from "../host/current-host";
import { confirm } from "../ui/confirm";

export interface Job {
  /** Undefined while nothing runs. */
  fraction: number | undefined;
  problem: string | undefined;
  start(work: (context: CallContext) => Promise<void>): void;
  cancel(): void;
  /** For Escape, or a click beside the dialog, which are easily done by mistake. */
  confirmClosing(close: () => void): Promise<void>;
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
  const confirmClosing: Job["confirmClosing"] = async (close) => {
    const question = { title: "Stop the export?", verb: "Stop it" };
    if (!running.current || (await confirm(question, "It is not finished, and would have to be started again.")))
      close();
  };
  return { fraction, problem, start, confirmClosing, cancel: () => running.current?.abort() };
}
