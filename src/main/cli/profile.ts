import { stat } from "node:fs/promises";
import type { Command } from "commander";
import type { CallOptions } from "../../api/calls";
import { InputError } from "../../core/errors";
import { checkProfile } from "../../core/profiles/check-profile";
import { compareProfiles } from "../../core/profiles/compare-profiles";
import type { Profile, ProfileReport } from "../../core/profiles/profile";
import { summariseSteps } from "../../core/profiles/summarise-steps";
import { typedValue } from "../../core/settings/typed-value";
import type { Value } from "../../core/settings/value";
import { CAMERA_HELP, usingSettings } from "./camera-options";
import { Progress } from "./progress";
import { table } from "./table";
import { print, warn } from "./terminal";

interface ProfileFlags {
  json?: boolean;
  force?: boolean;
  check?: boolean;
  dryRun?: boolean;
  anyModel?: boolean;
}

const MAX_CELL_LENGTH = 40;

export function addProfile(program: Command, signal: AbortSignal): void {
  const profile = program.command("profile").description("save a camera's settings to a file, compare and apply them");
  profile
    .command("save")
    .description("write all of a camera's settings to a JSON file")
    .argument("<source>", CAMERA_HELP)
    .argument("<file>", "the profile to write")
    .option("--force", "replace an existing file")
    .action((spec: string, path: string, flags: ProfileFlags) => save(spec, path, flags, signal));
  profile
    .command("compare")
    .description("list where a profile differs from a camera, or from another profile")
    .argument("<source>", `a profile, ${CAMERA_HELP}`)
    .argument("<file>", "a profile")
    .option("--check", "exit with status 1 if they differ")
    .option("--json", "print the result as JSON")
    .action((spec: string, path: string, flags: ProfileFlags) => compare(spec, path, flags, signal));
  profile
    .command("apply")
    .description("write a profile's settings to a camera, apart from any that could harm it")
    .argument("<source>", CAMERA_HELP)
    .argument("<file>", "a profile")
    .option("--dry-run", "only list what would be written, in order")
    .option("--any-model", "apply a profile made for another model of the same family")
    .option("--json", "print the report as JSON")
    .action((spec: string, path: string, flags: ProfileFlags) => apply(spec, path, flags, signal));
}

async function save(spec: string, path: string, { force }: ProfileFlags, signal: AbortSignal): Promise<void> {
  const { captureProfile } = await import("../engine/features/profiles/capture-profile");
  const { saveBytes } = await import("../engine/storage/save-bytes");
  const { text, warnings } = await usingSettings(spec, signal, (settings, serialNumber) =>
    showingProgress("Reading", signal, (options) => captureProfile(settings, serialNumber, options)),
  );
  await saveBytes(path, Buffer.from(text), force === true);
  for (const warning of warnings) warn(warning);
}

async function compare(spec: string, path: string, flags: ProfileFlags, signal: AbortSignal): Promise<void> {
  const { readProfile } = await import("../engine/features/profiles/read-profile");
  const { previewProfile } = await import("../engine/features/profiles/preview-profile");
  const profile = await readProfile(path);
  let differing: number;
  if (/\.json$/i.test(spec) || (await stat(spec).catch(() => undefined))?.isFile()) {
    differing = printDifferences(await readProfile(spec), profile, flags);
  } else {
    const report = await usingSettings(spec, signal, (settings) =>
      showingProgress("Reading", signal, (options) => previewProfile(settings, profile, options)),
    );
    printReport(report, flags);
    differing = report.steps.filter(({ status }) => status === "change" || status === "refused").length;
  }
  if (flags.check && differing > 0) throw new InputError(`${profile.name} differs in ${counted(differing)}.`);
}

async function apply(spec: string, path: string, flags: ProfileFlags, signal: AbortSignal): Promise<void> {
  const { readProfile } = await import("../engine/features/profiles/read-profile");
  const { previewProfile } = await import("../engine/features/profiles/preview-profile");
  const { applyProfile } = await import("../engine/features/profiles/apply-profile");
  const profile = await readProfile(path);
  const report = await usingSettings(spec, signal, (settings) => {
    const { otherModel } = checkProfile(settings.description, profile);
    if (otherModel && !flags.anyModel) throw new InputError(`${otherModel} Add --any-model to apply it all the same.`);
    const [label, work] = flags.dryRun ? ["Reading", previewProfile] : ["Applying", applyProfile];
    return showingProgress(label, signal, (options) => work(settings, profile, options));
  });
  printReport(report, flags);
  signal.throwIfAborted();
  const faults = report.steps.filter(({ status }) => status === "failed" || status === "refused");
  if (!faults[0]) return;
  const { id, line, reason } = faults[0];
  const first = `${profile.name}, line ${line}, ${id}: ${reason}`;
  throw new InputError(`${counted(faults.length)} ${flags.dryRun ? "cannot" : "could not"} be applied. ${first}`);
}

function printReport(report: ProfileReport, { json }: ProfileFlags): void {
  if (report.otherModel) warn(report.otherModel);
  const rows = report.steps
    .filter(({ status }) => status !== "same")
    .map(({ id, current, wanted, status, reason, line }) => [
      String(line ?? ""),
      id,
      cell(current),
      cell(wanted),
      reason ? `${status}: ${reason}` : status,
    ]);
  if (!json && rows.length > 0) print(table([["Line", "Setting", "Camera", "Profile", "Result"], ...rows]));
  print(json ? JSON.stringify(report) : summariseSteps(report.steps));
}

function printDifferences(one: Profile, other: Profile, { json }: ProfileFlags): number {
  const differences = compareProfiles(one, other);
  const rows = differences.map(({ id, first, second }) => [id, cell(first), cell(second)]);
  if (json) print(JSON.stringify({ differences }));
  else print(rows.length > 0 ? table([["Setting", one.name, other.name], ...rows]) : "Their settings are the same.");
  return differences.length;
}

function cell(value: Value | undefined): string {
  const text = value === undefined ? "-" : typedValue(value);
  return text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text;
}

function counted(count: number): string {
  return count === 1 ? "1 setting" : `${count} settings`;
}

function showingProgress<Result>(
  label: string,
  signal: AbortSignal,
  work: (options: CallOptions) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress();
  return work({ signal, progress: (fraction) => progress.show(label, fraction) }).finally(() => progress.clear());
}
