import { readdirSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { InputError } from "../../core/errors";
import type { Frame } from "../../core/frame";
import { printable, reading } from "./file-faults";
import type { FileContents, OpenFileOptions } from "./format";
import { readableEndings } from "./formats";
import { readContents } from "./read-contents";

/** A capture that was interrupted leaves its last few files unfinished. */
const MAX_UNFINISHED = 8;
const byNumber = new Intl.Collator("en", { numeric: true }).compare;

/** Numbered files as one sequence. Each is opened only when its frame is read. */
export async function readFolder(folder: string, options: OpenFileOptions): Promise<FileContents> {
  const name = basename(resolve(folder));
  const { names, others } = await reading(name, () => numberedFiles(folder));
  const readOne = async (file: string): Promise<FileContents & { frame: Frame }> => {
    const contents = await readContents(join(folder, file), options);
    try {
      if (contents.timeline.length === 1) return { ...contents, frame: await contents.timeline.read(0) };
      throw new InputError(printable(`${file} is a sequence in itself, not one frame. Open it instead of its folder.`));
    } finally {
      await contents.close?.();
    }
  };
  const first = await readOne(names[0]!);
  const unfinished: string[] = [];
  while (names.length > 1 && unfinished.length < MAX_UNFINISHED && !(await isReadable(readOne(names.at(-1)!)))) {
    unfinished.unshift(names.pop()!);
  }
  const gap = names.findIndex((file, index) => index > 0 && numberIn(file) > numberIn(names[index - 1]!) + 1);
  const warnings = [
    ...(first.warnings ?? []),
    others.length > 0 &&
      `Files named otherwise than ${names[0]} were left out (${others.length}), such as ${others[0]}.`,
    gap > 0 && `The numbers jump from ${names[gap - 1]} to ${names[gap]}, so frames may be missing.`,
    unfinished.length > 0 && `Damaged files at the end were left out: ${unfinished.join(", ")}.`,
  ];
  return {
    info: { ...first.info, name },
    warnings: warnings.filter((warning) => typeof warning === "string").map(printable),
    damaged: unfinished.length,
    untimed: first.untimed,
    takesUnit: first.takesUnit,
    embedded: first.embedded?.snapshotWorkspace ? first.embedded : undefined,
    timeline: {
      length: names.length,
      read: async (index) => ({ ...(index === 0 ? first : await readOne(names[index]!)).frame, sequence: index }),
    },
  };
}

/** The largest set of readable files whose names differ only in their numbers. */
function numberedFiles(folder: string): { names: string[]; others: string[] } {
  const readable = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith("."))
    .map(({ name }) => name)
    .filter((name) => readableEndings.includes(extname(name).toLowerCase()))
    .sort(byNumber);
  const sets = new Map<string, string[]>();
  for (const name of readable.filter((file) => /\d/.test(file))) {
    const pattern = name.toLowerCase().replace(/\d+/g, "0");
    if (!sets.get(pattern)?.push(name)) sets.set(pattern, [name]);
  }
  const [names] = [...sets.values()].sort((a, b) => b.length - a.length);
  if (!names)
    throw new InputError("This folder holds no numbered frames, such as frame-001.tif. Open one of its files.");
  const chosen = new Set(names);
  return { names, others: readable.filter((name) => !chosen.has(name)) };
}

function numberIn(name: string): number {
  return Number(name.match(/\d+/g)!.at(-1));
}

async function isReadable(attempt: Promise<unknown>): Promise<boolean> {
  try {
    await attempt;
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
