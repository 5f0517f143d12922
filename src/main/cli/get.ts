import type { Command } from "commander";
import { describeSpec } from "../../core/settings/check-value";
import { formatValue } from "../../core/settings/format-value";
import { typedValue } from "../../core/settings/typed-value";
import type { GuardedControls } from "../engine/sources/guarded-controls";
import { CAMERA_HELP, usingSettings } from "./camera-options";
import { Progress } from "./progress";
import { table } from "./table";
import { oneLine, print, warn } from "./terminal";

interface GetFlags {
  json?: boolean;
}

export function addGet(program: Command, signal: AbortSignal): void {
  program
    .command("get")
    .description("print one of a camera's settings, or all with what they take")
    .argument("<source>", CAMERA_HELP)
    .argument("[setting]", "an id, such as gain.mode")
    .option("--json", "print {id: value}")
    .action((spec: string, id: string | undefined, flags: GetFlags) =>
      usingSettings(spec, signal, (settings) =>
        id === undefined ? printAll(settings, flags, signal) : printOne(settings, id, flags),
      ),
    );
}

async function printOne(settings: GuardedControls, id: string, { json }: GetFlags): Promise<void> {
  const value = await settings.get(id);
  print(json ? JSON.stringify({ [settings.setting(id).id]: value }) : oneLine(typedValue(value)));
}

async function printAll(settings: GuardedControls, { json }: GetFlags, signal: AbortSignal): Promise<void> {
  const progress = new Progress();
  const readings = await settings
    .read(undefined, { signal, progress: (fraction) => progress.show("Reading", fraction) })
    .finally(() => progress.clear());
  const entries = Object.entries(readings);
  for (const [id, { error }] of entries) if (error) warn(`${id}: ${error}`);
  if (json) return print(JSON.stringify(Object.fromEntries(entries.map(([id, { value }]) => [id, value ?? null]))));
  const rows = entries.map(([id, { value, error }]) => {
    const { value: spec, access, unverified } = settings.setting(id);
    const unknown = error ? "(refused)" : "(write-only)";
    const shown = value === undefined ? unknown : spec.kind === "choice" ? typedValue(value) : formatValue(spec, value);
    const takes = access === "read-only" ? "read-only" : describeSpec(spec);
    return [id, shown, unverified ? `${takes} (unverified)` : takes];
  });
  print(table([["Setting", "Value", "Takes"], ...rows]));
}
