import { once } from "node:events";
import type { Command } from "commander";
import { UsageError } from "../../core/errors";
import { repeated, wholeNumber } from "./option-values";
import { alarmPrinter } from "./print-alarms";
import { addressOf, type SourceFlags, withSourceOptions } from "./source-options";
import { print, tell, warn } from "./terminal";
import { type WorkspaceFlag, withWorkspaceOption } from "./workspace-option";

interface ServeFlags extends SourceFlags, WorkspaceFlag {
  port?: number;
  data?: string;
  host?: string;
  name?: string[];
  tlsCert?: string;
  tlsKey?: string;
  record?: boolean;
  log?: boolean;
}

export function addServe(program: Command, signal: AbortSignal): void {
  const command = program
    .command("serve")
    .description("serve the workstation to browsers and test rigs, and print its address")
    .argument("[source...]", "up to four to open; otherwise the last source, or the simulated Boson")
    .option("--port <n>", "0 for any free one (default: 7460 if it is free)", wholeNumber(0, 65_535))
    .option("--data <folder>", "for captures, uploads and preferences (default: $GRAYBODY_DATA or ~/Graybody)")
    .option("--record", "start or arm recording at once, as each camera's recording options say")
    .option("--log", "start logging each camera's readings to CSV at once")
    .option("--host <address>", "listen there, or on all with 0.0.0.0 (default: this machine alone)")
    .option("--name <name>", "a further name that clients use for this machine (repeatable)", repeated(String))
    .option("--tls-cert <file>", "serve HTTPS with this PEM certificate")
    .option("--tls-key <file>", "and this key");
  withWorkspaceOption(command, "load this workspace into each source, in place of the one it has");
  withSourceOptions(command).action((specs, flags) => serve(specs, flags, signal));
}

function checkFlags(specs: string[], flags: ServeFlags): void {
  if (
    specs.length === 0 &&
    (flags.as !== undefined || flags.scale !== undefined || flags.record || flags.log || flags.workspace)
  ) {
    throw new UsageError("--as, --scale, --workspace, --record and --log are about a source. Name one after serve.");
  }
  if (!flags.tlsCert !== !flags.tlsKey) throw new UsageError("TLS needs both --tls-cert and --tls-key.");
  // Node would take an empty address, as from an unset variable, for all of them.
  if (flags.host?.trim() === "") throw new UsageError("--host needs an address, such as 0.0.0.0 for all.");
}

async function serve(specs: string[], flags: ServeFlags, signal: AbortSignal): Promise<void> {
  checkFlags(specs, flags);
  const [{ Engine }, { startServer }] = await Promise.all([
    import("../engine/host/engine"),
    import("../server/start-server"),
  ]);
  const engine = await Engine.start({
    dataFolder: flags.data,
    onNotice: ({ level, message }) => level !== "info" && warn(message),
  });
  try {
    const printAlarms = alarmPrinter();
    engine.sources.onChange(() => engine.sources.states.forEach(printAlarms));
    for (const spec of specs)
      await engine.open({ address: addressOf(spec, flags), workspace: flags.workspace, signal });
    const served = engine.sources.states;
    const server = await startServer(engine, {
      host: flags.host,
      names: flags.name,
      port: flags.port,
      tls: flags.tlsCert && flags.tlsKey ? { cert: flags.tlsCert, key: flags.tlsKey } : undefined,
      token: process.env.GRAYBODY_TOKEN || undefined,
      servedSpecs: served.map(({ address }) => address.spec),
    });
    try {
      if (flags.record) for (const { id } of served) await engine.call("recording.start", { source: id });
      if (flags.log) for (const { id } of served) await engine.call("log.start", { source: id });
      if (served.length === 0) void engine.openLastSource();
      print(server.url);
      if (server.exposed) warn("Without TLS, others on the network can read the token. See --tls-cert.");
      if (server.fingerprint) tell(`The certificate's SHA-256 fingerprint is ${server.fingerprint}`);
      if (process.stderr.isTTY) tell("Open that address in a browser. Ctrl-C stops the server.");
      if (!signal.aborted) await once(signal, "abort");
    } finally {
      await server.close();
    }
  } finally {
    await engine.close();
  }
}
