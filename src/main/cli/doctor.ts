import type { Command } from "commander";
import { InputError } from "../../core/errors";
import { table } from "./table";
import { print } from "./terminal";

export function addDoctor(program: Command): void {
  program
    .command("doctor")
    .description("say why a camera is not usable here, and how to fix that")
    .option("--json", "one JSON object a line")
    .action(doctor);
}

async function doctor({ json }: { json?: boolean }): Promise<void> {
  const findings = await (await import("../engine/host/catalog")).diagnoseSystem();
  const rows = findings.flatMap(({ level, subject, message, fix }) => [
    [level, subject, message],
    ...(fix ? [["", "", `Fix: ${fix}`]] : []),
  ]);
  print(json ? findings.map((finding) => JSON.stringify(finding)).join("\n") : table(rows));
  const problem = findings.find(({ level }) => level === "problem");
  if (problem) throw new InputError(`${problem.subject}: ${problem.message}`);
}
