import type { Command } from "commander";
import { typedValue } from "../../core/settings/typed-value";
import { askingForYes, CAMERA_HELP, givenValue, usingSettings, YES_HELP } from "./camera-options";
import { oneLine, print, warn } from "./terminal";

interface SetFlags {
  json?: boolean;
  yes?: boolean;
}

export function addSet(program: Command, signal: AbortSignal): void {
  program
    .command("set")
    .description("change a camera's setting, and print the value read back")
    .argument("<source>", CAMERA_HELP)
    .argument("<setting>", 'an id, as "graybody get" lists them')
    .argument("<value>", "a number, on or off, a choice, X,Y,W,H, #rrggbb or a file")
    .option("--json", "print {id: value}")
    .option("--yes", YES_HELP)
    .action((spec: string, name: string, text: string, { json, yes }: SetFlags) =>
      usingSettings(spec, signal, async (settings) => {
        const { id, value: valueSpec, access } = settings.setting(name);
        const value = await askingForYes(settings.set(id, await givenValue(valueSpec, text), { confirmed: yes }));
        if (access === "write-only") warn(`The camera cannot report ${id}, so it was not read back.`);
        print(json ? JSON.stringify({ [id]: value }) : oneLine(typedValue(value)));
      }),
    );
}
