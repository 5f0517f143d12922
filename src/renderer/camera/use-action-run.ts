import { useEffect, useRef, useState } from "react";
import { Cancelled } from "../../api/wire-error";
import { messageOf } from "../../core/errors";
import { fromHex } from "../../core/hex";
import type { ActionDescriptor } from "../../core/settings/descriptors";
import type { Value } from "../../core/settings/value";
import { withConfirmation } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { toast } from "../ui/toasts";

export interface Outcome {
  ok: boolean;
  message: string;
}

interface ActionRun {
  run(parameters: Record<string, Value | undefined>): Promise<void>;
  running: boolean;
  /** While it runs, if the camera reports any. */
  fraction?: number;
  outcome?: Outcome;
}

/** Runs an action, asking first if the engine says so, and saves any file that it brings. */
export function useActionRun(source: string, { id, label }: ActionDescriptor): ActionRun {
  const [state, setState] = useState<Omit<ActionRun, "run">>({ running: false });
  const mounted = useRef(false);
  useEffect(() => {
    mounted.current = true;
    return () => {
      mounted.current = false;
    };
  }, []);

  const finish = (outcome?: Outcome): void => {
    setState({ running: false, outcome });
    if (mounted.current || !outcome) return;
    toast({ level: outcome.ok ? "info" : "error", message: label, detail: outcome.message });
  };
  const run: ActionRun["run"] = async (parameters) => {
    if (state.running) return;
    setState({ running: true });
    const progress = (fraction: number): void => setState({ running: true, fraction });
    try {
      const { message = "Done.", file } = await withConfirmation(
        { title: `${label}?`, verb: "Go ahead" },
        (confirmed) => engine.call("camera.run", { source, action: id, parameters, confirmed }, { progress }),
      );
      if (file) await host.saveBlob(file.name.split(/[\\/]/).at(-1)!, new Blob([Uint8Array.from(fromHex(file.hex))]));
      finish({ ok: true, message });
    } catch (error) {
      finish(error instanceof Cancelled ? undefined : { ok: false, message: messageOf(error) });
    }
  };
  return { ...state, run };
}
