import { createHash, randomUUID } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, realpathSync, statSync, unlinkSync, writeFileSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../core/errors";
import { printable } from "./file-faults";

// A claim tells this user's other threads and processes that a file is in use. It is an empty file in the temporary
// folder, named "<digest of the real path>.<purpose>.<disk>.<pid>.<random>". Where that folder cannot be written, a
// claim holds on its own thread only. The calls block, since each takes microseconds and must also work at exit.

/** "name" holds a path whose file is about to be made. */
export type ClaimPurpose = "source" | "recording" | "log" | "name";

/** Gives the claim up. It may be called more than once. */
export interface ReleaseClaim {
  (): void;
  readonly claimId: string;
}

const HEARTBEAT_MS = 10_000;
/** For a worker that was killed, and a process id that was given out again. */
export const CLAIM_LAPSE_MS = 120_000;

/** This thread's claims, each with the file that shows it to the others. */
const held = new Map<string, string | undefined>();
let heartbeat: NodeJS.Timeout | undefined;

/** Keeps Graybody from writing over that file, or the numbered files of that folder. Never fails. */
export function claimFile(path: string, purpose: ClaimPurpose): ReleaseClaim {
  const disk = purpose === "recording" ? diskOf(dirname(path)) : "";
  const claimId = [digestOf(path), purpose, disk, process.pid, randomUUID()].join(".");
  publish(claimId);
  if (!heartbeat) {
    heartbeat = setInterval(() => [...held.keys()].forEach(renew), HEARTBEAT_MS).unref();
    process.on("exit", releaseAll);
  }
  return Object.assign(() => release(claimId), { claimId });
}

/** Undefined where someone else has the name. Each claims before it looks, so two never both get it. */
export function claimName(path: string): ReleaseClaim | undefined {
  const claim = claimFile(path, "name");
  if (claimsOn(path, claim).length === 0) return claim;
  claim();
  return undefined;
}

const refusals: Partial<Record<string, string>> = {
  source: "is open as a source, and cannot be replaced. Choose another name, or close it first.",
  recording: "is being recorded, and cannot be replaced. Choose another name, or stop the recording first.",
  log: "is being logged to, and cannot be replaced. Choose another name, or stop the log first.",
};

/** Refuses an existing file that is in use, other than by `own`. */
export function checkUnclaimed(path: string, own?: ReleaseClaim): void {
  let refusal = claimsOn(path, own)
    .map(({ purpose }) => refusals[purpose])
    .find(Boolean);
  const isNumbered = /\d/.test(basename(path).replace(/\.[^.]*$/, ""));
  if (isNumbered && claimsOn(dirname(path)).some(({ purpose }) => purpose === "source")) {
    refusal ??= "is in a folder that is open as a source, and cannot be replaced. Choose another name.";
  }
  if (refusal) throw new InputError(printable(`${path} ${refusal}`));
}

/** What a file is in use for, each a ClaimPurpose. */
export function purposesOf(path: string): string[] {
  return claimsOn(path).map(({ purpose }) => purpose);
}

/** Whether a recording is being made on the disk that holds that folder. */
export function isRecordingOnDisk(folder: string): boolean {
  const wanted = diskOf(folder);
  return liveClaims(({ purpose, disk }) => purpose === "recording" && disk === wanted).length > 0;
}

export function isProcessRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

interface Claim {
  id: string;
  digest: string;
  purpose: string;
  disk: string;
  pid: number;
}

function parseClaim(id: string): Claim {
  const [digest = "", purpose = "", disk = "", pid] = id.split(".");
  return { id, digest, purpose, disk, pid: Number(pid) };
}

function claimsOn(path: string, own?: ReleaseClaim): Claim[] {
  const wanted = digestOf(path);
  return liveClaims(({ id, digest }) => digest === wanted && id !== own?.claimId);
}

/** Also removes the claims of processes that have died. */
function liveClaims(isWanted: (claim: Claim) => boolean): Claim[] {
  const live = [...held.keys()].map(parseClaim).filter(isWanted);
  const folder = claimsFolder();
  if (!folder) return live;
  for (const claim of (attempt(() => readdirSync(folder)) ?? []).map(parseClaim)) {
    if (held.has(claim.id)) continue;
    const file = join(folder, claim.id);
    if (!isProcessRunning(claim.pid)) attempt(() => unlinkSync(file));
    else if (isWanted(claim) && attempt(() => Date.now() - statSync(file).mtimeMs < CLAIM_LAPSE_MS)) live.push(claim);
  }
  return live;
}

function publish(claimId: string): void {
  const folder = claimsFolder();
  const file = folder && join(folder, claimId);
  held.set(claimId, file);
  if (file) attempt(() => writeFileSync(file, ""));
}

/**
 * Without blocking, since a disk that a recording keeps busy can hold a write up for a second. The file is written
 * anew, since a cleaner of the temporary folder may have taken it.
 */
function renew(claimId: string): void {
  const file = held.get(claimId);
  if (!file) return;
  mkdir(dirname(file), { mode: 0o700 })
    .catch(() => undefined)
    .then(() => (claimsFolder() ? writeFile(file, "") : undefined))
    .then(() => (held.has(claimId) ? undefined : rm(file, { force: true })))
    .catch(() => undefined);
}

function release(claimId: string): void {
  const file = held.get(claimId);
  if (file) attempt(() => unlinkSync(file));
  held.delete(claimId);
  if (held.size > 0) return;
  clearInterval(heartbeat);
  heartbeat = undefined;
  process.off("exit", releaseAll);
}

function releaseAll(): void {
  [...held.keys()].forEach(release);
}

/** On Linux all users share the temporary folder, so one that someone else has put there is not used. */
function claimsFolder(): string | undefined {
  const user = process.getuid?.();
  const folder = join(tmpdir(), `graybody-claims-${user ?? "user"}`);
  return attempt(() => {
    if (!lstatSync(folder, { throwIfNoEntry: false })) attempt(() => mkdirSync(folder, { mode: 0o700 }));
    const stats = lstatSync(folder);
    return stats.isDirectory() && (user === undefined || stats.uid === user) ? folder : undefined;
  });
}

function digestOf(path: string): string {
  const real =
    attempt(() => realpathSync.native(path)) ??
    attempt(() => join(realpathSync.native(dirname(path)), basename(path))) ??
    resolve(path);
  const ignoresCase = process.platform === "win32" || process.platform === "darwin";
  const hash = createHash("sha256").update(ignoresCase ? real.toLowerCase() : real);
  return hash.digest("hex").slice(0, 32);
}

function diskOf(folder: string): string {
  return String(attempt(() => statSync(folder, { bigint: true }).dev));
}

function attempt<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
