import type { Command } from "commander";
import { UsageError } from "../../core/errors";
import { fromHex } from "../../core/hex";
import type { ActionDescriptor, ActionResult } from "../../core/settings/descriptors";
import { typedValue } from "../../core/settings/typed-value";
import type { GuardedControls } from "../engine/sources/guarded-controls";
import { askingForYes, CAMERA_HELP, givenValue, usingSettings, YES_HELP } from "./camera-options";
import { Progress } from "./progress";
import { table } from "./table";
import { oneLine, print } from "./terminal";

interface RunFlags {
  json?: boolean;
  yes?: boolean;
  out?: string;
  force?: boolean;
}

export function addRun(program: Command, signal: AbortSignal): void {
  program
    .command("run")
    .description("make a camera do something, such as ffc.run, or list what it can do")
    .argument("<source>", CAMERA_HELP)
    .argument("[action]", "an id, such as ffc.run")
    .argument("[parameters...]", "as key=value; a file or an image by its name")
    .option("--json", "print the result, or the list, as JSON")
    .option("--yes", YES_HELP)
    .option("--out <file>", "where to save a file that the camera sends (default: its name, in this folder)")
    .option("--force", "replace an existing file")
    .action((spec: string, id: string | undefined, words: string[], flags: RunFlags) => {
      const pairs = words.map(pairOf);
      return usingSettings(spec, signal, async (settings) => {
        if (id === undefined) listActions(settings.description.actions, flags);
        else await printResult(await runAction(settings, id, pairs, flags), flags);
      });
    });
}

function pairOf(word: string): [string, string] {
  const at = word.indexOf("=");
  if (at < 1) throw new UsageError(`Give each parameter as key=value, not "${word}".`);
  return [word.slice(0, at), word.slice(at + 1)];
}

function listActions(all: ActionDescriptor[], { json }: RunFlags): void {
  const actions = all.filter(({ unavailable }) => !unavailable);
  const rows = actions.map(({ id, label, consequence, parameters = [] }) => [
    id,
    consequence ? `${label} (needs --yes)` : label,
    parameters
      .map((each) => (each.default === undefined ? `${each.id}=…` : `[${each.id}=${typedValue(each.default)}]`))
      .join(" "),
  ]);
  print(json ? JSON.stringify(actions) : table([["Action", "Does", "Parameters"], ...rows]));
}

async function runAction(
  settings: GuardedControls,
  name: string,
  pairs: [string, string][],
  { yes }: RunFlags,
): Promise<ActionResult> {
  const { id, label, parameters = [] } = settings.action(name);
  const given = new Map<string, string>();
  for (const [key, text] of pairs) {
    const parameter = parameters.find((each) => each.id.toLowerCase() === key.toLowerCase());
    given.set(parameter?.id ?? key, await givenValue(parameter?.value, text));
  }
  const progress = new Progress();
  const options = { confirmed: yes, progress: (fraction: number) => progress.show(label, fraction) };
  return askingForYes(settings.run(id, Object.fromEntries(given), options)).finally(() => progress.clear());
}

async function printResult({ message, file }: ActionResult, { json, out, force }: RunFlags): Promise<void> {
  let saved: string | undefined;
  if (file) {
    const { saveFetchedFile } = await import("../engine/features/camera/save-fetched-file");
    saved = await saveFetchedFile(file.name, fromHex(file.hex), { path: out, overwrite: force === true });
  }
  if (json) return print(JSON.stringify({ message, file: saved }));
  for (const line of [...(message?.split("\n") ?? []), ...(saved ? [saved] : [])]) print(oneLine(line));
}
