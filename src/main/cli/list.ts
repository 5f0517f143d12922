import type { Command } from "commander";
import type { ListedCamera } from "../../api/catalog";
import { table } from "./table";
import { print } from "./terminal";

export function addList(program: Command): void {
  program
    .command("list")
    .description("list the cameras that are plugged in, and the simulated ones")
    .option("--json", "one JSON object a line")
    .action(list);
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const { discoverCameras, simulatedCameras } = await import("../engine/sources/discover-cameras");
  const found = await discoverCameras();
  const simulated = simulatedCameras();
  if (json) {
    for (const camera of [...found, ...simulated]) {
      const { spec: source, label, detail } = camera;
      print(JSON.stringify({ source, label, detail, simulated: simulated.includes(camera) }));
    }
    return;
  }
  const rows = (cameras: ListedCamera[]): string =>
    table(cameras.map(({ spec, label, detail = "" }) => ["", spec, label, detail]));
  print(`Cameras\n${found.length > 0 ? rows(found) : '  None on USB. "graybody doctor" looks for the cause.'}`);
  print(`\nSimulated\n${rows(simulated)}`);
}
