import type { Command } from "commander";
import { print } from "./terminal";

export function addSimulate(program: Command, signal: AbortSignal): void {
  program
    .command("simulate")
    .description("answer on a serial port as a camera would, until Ctrl-C")
    .argument("<model>", "a simulated model that has a serial port, such as boson-640 or c256")
    .requiredOption("--port <path>", "the serial port, or one end of a pseudo-terminal pair")
    .action(async (model: string, { port }: { port: string }) => {
      const { simulateOnPort } = await import("../engine/sources/simulate-on-port");
      await simulateOnPort(model, port, signal, () => print("ready"));
    });
}
