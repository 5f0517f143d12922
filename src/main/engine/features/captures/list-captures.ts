import { lstat, open, readdir, stat } from "node:fs/promises";
import { extname, join } from "node:path";
import type { Capture, CaptureKind, CaptureList } from "../../../../api/commands/captures";
import { InputError } from "../../../../core/errors";
import { SIDECAR_ENDING } from "../../../files/note/sidecar";
import { decodeText, isReadingsTable } from "../../../files/text/text-encoding";

const MAX_LISTED_CAPTURES = 200;
/** The coarsest step of a folder's time, which FAT has. */
const SETTLED_MS = 2000;
const HEAD_BYTES = 8192;
const PNG_COLOUR_TYPE_AT = 25;
const PNG_GREY = 0;

type Entry = Omit<Capture, "kind"> & { isFolder: boolean };

export async function listCaptures(folders: string[], unless?: number): Promise<CaptureList | null> {
  const changesMs = await Promise.all(
    folders.map(async (folder) => (await stat(folder).catch(() => undefined))?.mtimeMs ?? 0),
  );
  const revision = changesMs.reduce((sum, timeMs) => sum + timeMs, 0);
  if (revision === unless) return null;
  const entries = (await Promise.all(folders.map(async (folder) => entriesOf(folder, await namesIn(folder))))).flat();
  entries.sort((a, b) => b.modifiedMs - a.modifiedMs || b.name.localeCompare(a.name));
  // A file that grows leaves its folder's time alone.
  const isSettled = [...changesMs, entries[0]?.modifiedMs ?? 0].every(
    (timeMs) => Math.abs(Date.now() - timeMs) > SETTLED_MS,
  );
  const captures = await Promise.all(entries.slice(0, MAX_LISTED_CAPTURES).map(described));
  return { captures, total: entries.length, revision: isSettled ? revision : undefined };
}

export async function listFolder(folder: string): Promise<CaptureList> {
  const all = await namesIn(folder);
  const names = withoutSidecars(all).sort(new Intl.Collator("en", { numeric: true }).compare);
  const entries = await entriesOf(folder, all, names.slice(0, MAX_LISTED_CAPTURES));
  return { captures: await Promise.all(entries.map(described)), total: names.length };
}

export async function readStart(path: string, bytes: number): Promise<Uint8Array> {
  // Looked at first, since opening a pipe would wait for its writer.
  const stats = await stat(path).catch(() => undefined);
  const file = stats?.isFile() ? await open(path).catch(() => undefined) : undefined;
  if (!stats || !file) throw new InputError("This is not a file that can be read. It may have been moved or deleted.");
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(Math.min(bytes, stats.size)));
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Files that are being made are hidden ones, and are left out. */
async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).filter((name) => !name.startsWith("."));
}

function withoutSidecars(names: string[]): string[] {
  const sidecars = new Set(names.map((name) => name + SIDECAR_ENDING));
  return names.filter((name) => !sidecars.has(name));
}

/** Links are left out, since they could lead a browser out of the data folder. */
async function entriesOf(folder: string, all: string[], wanted = withoutSidecars(all)): Promise<Entry[]> {
  const present = new Set(all);
  const found = await Promise.all(
    wanted.map(async (name): Promise<Entry[]> => {
      const path = join(folder, name);
      const stats = await lstat(path).catch(() => undefined);
      const isFolder = stats?.isDirectory() === true;
      if (!stats || !(isFolder || (stats.isFile() && stats.size > 0))) return [];
      const sidecar = present.has(name + SIDECAR_ENDING) && { sidecar: path + SIDECAR_ENDING };
      return [{ path, name, isFolder, bytes: isFolder ? 0 : stats.size, modifiedMs: stats.mtimeMs, ...sidecar }];
    }),
  );
  return found.flat();
}

async function described({ isFolder, ...entry }: Entry): Promise<Capture> {
  if (isFolder) return { ...entry, kind: "folder", files: withoutSidecars(await namesIn(entry.path)).length };
  return { ...entry, kind: await kindOf(entry).catch(() => "other" as const) };
}

const DOCUMENT_ENDINGS = [".html", ".pdf", ".svg", ".webm", ".mp4", ".xlsx", ".zip", ".h5", ".mat"];

/** A file that is none of Graybody's other outputs may be a raw capture, and so counts as a source. */
async function kindOf({ path, sidecar }: Pick<Capture, "path" | "sidecar">): Promise<CaptureKind> {
  const ending = extname(path).toLowerCase();
  if (DOCUMENT_ENDINGS.includes(ending)) return "other";
  if (ending === ".json") return "text";
  if (sidecar || (ending !== ".png" && ending !== ".csv")) return "source";
  const head = Buffer.from(await readStart(path, HEAD_BYTES));
  if (ending === ".png") return head[PNG_COLOUR_TYPE_AT] === PNG_GREY ? "source" : "picture";
  return isReadingsTable(decodeText(head)) ? "table" : "source";
}
