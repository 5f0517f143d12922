import { once } from "node:events";
import type { Command } from "commander";
import { UsageError } from "../../core/errors";
import { wholeNumber } from "./option-values";
import { addressOf, type SourceFlags, withSourceOptions } from "./source-options";
import { print, tell, warn } from "./terminal";

interface ServeFlags extends SourceFlags {
  port?: number;
  data?: string;
}

export function addServe(program: Command, signal: AbortSignal): void {
  const command = program
    .command("serve")
    .description("serve the workstation to a browser, and print its address")
    .argument("[source]", "what to open; otherwise the last source, or the simulated Boson")
    .option("--port <n>", "0 for any free one (default: 7460 if it is free)", wholeNumber(0, 65_535))
    .option("--data <folder>", "for captures, uploads and preferences (default: $GRAYBODY_DATA or ~/Graybody)");
  withSourceOptions(command).action((spec, flags) => serve(spec, flags, signal));
}

async function serve(spec: string | undefined, flags: ServeFlags, signal: AbortSignal): Promise<void> {
  if (spec === undefined && (flags.as !== undefined || flags.scale !== undefined)) {
    throw new UsageError("--as and --scale describe a source. Name one after serve.");
  }
  const [{ Engine }, { startServer }] = await Promise.all([
    import("../engine/engine"),
    import("../server/start-server"),
  ]);
  const engine = await Engine.start({
    dataFolder: flags.data,
    onNotice: ({ level, message }) => level !== "info" && warn(message),
  });
  try {
    const served = spec === undefined ? undefined : await engine.open({ address: addressOf(spec, flags), signal });
    const server = await startServer(engine, {
      port: flags.port,
      token: process.env.GRAYBODY_TOKEN || undefined,
      servedSpec: served?.state.address.spec,
    });
    if (!served) void engine.openLastSource();
    print(server.url);
    if (process.stderr.isTTY) tell("Open that address in a browser. Ctrl-C stops the server.");
    if (!signal.aborted) await once(signal, "abort");
    await server.close();
  } finally {
    await engine.close();
  }
}
