import { createHash } from "node:crypto";
import { constants, createReadStream, existsSync } from "node:fs";
import { copyFile, readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import type { SourceState } from "../../../api/source-state";
import { specWithoutScene } from "../../../core/simulated-scenes";
import { writeAtomically } from "../../files/write-atomically";
import { withFileLock } from "./file-lock";
import { safeFileName } from "./file-names";

// Where the work on each source is kept, and how it finds a file again that has been copied, renamed or uploaded.

type Identity = Pick<SourceState, "kind" | "address" | "info">;
/** The folders under the state folder that hold a file for each source, all by the same name. */
type WorkFolder = "workspaces" | "spans" | "references";

const FOLLOW_CONTENT: WorkFolder[] = ["workspaces", "spans"];
/** Of each end of a file. With its size they tell recordings apart, without reading gigabytes. */
const FINGERPRINT_BYTES = 4 << 20;

function nameFor({ kind, info }: Identity, spec: string): string {
  const identity = kind === "camera" && info.serialNumber ? [info.model, info.serialNumber] : [spec];
  if (info.edition) identity.push(info.edition);
  const digest = createHash("sha256").update(JSON.stringify(identity)).digest("hex").slice(0, 12);
  return `${safeFileName(kind === "camera" ? (info.model ?? info.name) : info.name)}-${digest}.json`;
}

/** One for each camera, wherever it is plugged in and whatever it looks at, and one for each file. */
export function workPath(stateFolder: string, folder: WorkFolder, source: Identity): string {
  const { spec } = source.address;
  const own = join(stateFolder, folder, nameFor(source, spec));
  // Earlier releases kept a workspace for each scene. One that exists stays that scene's.
  if (source.kind !== "simulated" || existsSync(own)) return own;
  return join(stateFolder, folder, nameFor(source, specWithoutScene(spec)));
}

/** Of a file or a folder of frames. Undefined for any other source, and where it cannot be read. */
export async function contentFingerprint({ kind, address: { spec } }: Identity): Promise<string | undefined> {
  if (kind !== "file") return undefined;
  try {
    const names = (await stat(spec)).isDirectory()
      ? (await readdir(spec)).filter((name) => name[0] !== ".")
      : undefined;
    const paths = names?.sort().map((name) => join(spec, name)) ?? [spec];
    const hash = createHash("sha256").update(`${paths.length}`);
    for (const path of new Set([paths[0]!, paths.at(-1)!])) {
      const stats = await stat(path);
      if (!stats.isFile()) return undefined;
      const length = Math.min(stats.size, FINGERPRINT_BYTES);
      hash.update(` ${stats.size} `);
      for (const start of new Set([0, stats.size - length])) {
        for await (const chunk of createReadStream(path, { start, end: start + length })) hash.update(chunk);
      }
    }
    return hash.digest("hex").slice(0, 32);
  } catch {
    return undefined;
  }
}

const indexPath = (stateFolder: string, fingerprint: string): string => join(stateFolder, "contents", fingerprint);

/** Notes that this source holds the latest work on its content. Never rejects: the work itself is saved apart. */
export async function indexWork(stateFolder: string, fingerprint: string, source: Identity): Promise<void> {
  const name = basename(workPath(stateFolder, "workspaces", source));
  const path = indexPath(stateFolder, fingerprint);
  const write = (): Promise<void> => writeAtomically(path, { overwrite: true, keepsReserve: "never" }, name);
  await withFileLock(path, write).catch(() => undefined);
}

/** Gives a file without work of its own a copy of that on the same content. */
export async function inheritWork(stateFolder: string, fingerprint: string, source: Identity): Promise<void> {
  if (FOLLOW_CONTENT.some((folder) => existsSync(workPath(stateFolder, folder, source)))) return;
  const earlier = await readFile(indexPath(stateFolder, fingerprint), "utf8").catch(() => undefined);
  if (!earlier) return;
  for (const folder of FOLLOW_CONTENT) {
    const from = join(stateFolder, folder, basename(earlier));
    // The earlier work may lack either part.
    await copyFile(from, workPath(stateFolder, folder, source), constants.COPYFILE_EXCL).catch(() => undefined);
  }
}
