import { mkdir, readdir, realpath, stat } from "node:fs/promises";
import { basename, extname, join, parse, resolve } from "node:path";
import type { CallContext } from "../../../../api/calls";
import type { CommandResult } from "../../../../api/commands/commands";
import type { Converted } from "../../../../api/commands/export";
import type { SourceOptions } from "../../../../api/source-state";
import { InputError, messageOf, UsageError } from "../../../../core/errors";
import type { TemperatureUnit } from "../../../../core/units";
import type { Workspace } from "../../../../core/workspace";
import { readableEndings, writerFor, writers } from "../../../files/formats";
import { writing } from "../../../files/write-atomically";
import { openSession } from "../../session/source-session";
import type { OpenedSource, OpenOptions } from "../../sources/opened-source";
import { freePathFor } from "../../storage/file-names";
import { savedWorkspace } from "../../storage/recorded-workspace";
import { exportNumbered } from "./export-numbered";
import { exportSource } from "./export-source";

export interface Conversion extends SourceOptions, Pick<OpenOptions, "dataFolder"> {
  /** Files, and folders that stand for the files in them. */
  inputs: string[];
  into: string;
  ending: string;
  overwrite: boolean;
  unit: TemperatureUnit;
  /** Results of x.jpg and x.csv are called x_jpg and x_csv. Otherwise they are numbered in turn. */
  namesByEnding?: boolean;
  signal: AbortSignal;
  workspaceFor(source: OpenedSource): Promise<Workspace>;
  progress(fraction: number): void;
}

/** One outcome for each file. A file that fails does not stop the rest, and an abort keeps those that are done. */
export async function* convertFiles(conversion: Conversion): AsyncGenerator<Converted> {
  const { into, ending, signal } = conversion;
  if (!writerFor(ending)) {
    throw new UsageError(`${ending} names no format. Use one of ${writers.map((each) => each.ending).join(", ")}.`);
  }
  const inputs = [...new Set((await Promise.all(conversion.inputs.map((path) => filesOf(path, conversion)))).flat())];
  await writing(into, mkdir(into, { recursive: true }));
  const originals = new Set(await Promise.all(inputs.map((input) => realpath(input).catch(() => input))));
  const stems = new Set<string>();
  const shared = conversion.namesByEnding ? sharedStems(inputs) : new Set<string>();
  for (const [done, input] of inputs.entries()) {
    signal.throwIfAborted();
    const progress = (within: number): void => conversion.progress((done + within) / inputs.length);
    progress(0);
    const stem = join(into, unusedStem(input, stems, shared));
    try {
      if (originals.has(await realpath(stem + ending).catch(() => ""))) {
        throw new InputError("Its result would replace one of the originals. Convert into another folder.");
      }
      yield { input, ...(await convertFile(input, stem, { ...conversion, progress })) };
    } catch (error) {
      if (signal.aborted || error instanceof UsageError) throw error;
      yield { input, problem: messageOf(error), warnings: [] };
    }
  }
}

export interface FolderConversion extends Pick<Conversion, "ending" | "scale" | "unit" | "dataFolder"> {
  folder: string;
  /** Where the new folder is made. */
  parent: string;
  /** Without one, each file keeps its own parameters. */
  workspace?: Workspace;
}

export async function convertFolder(
  { folder, parent, workspace, ...options }: FolderConversion,
  context: CallContext,
): Promise<CommandResult<"export.folder">> {
  const into = await freePathFor(parent, `${basename(folder)}_${options.ending.slice(1)}`);
  const workspaceFor = async (source: OpenedSource): Promise<Workspace> => workspace ?? savedWorkspace(source);
  const files: Converted[] = [];
  const conversion = {
    ...options,
    ...context,
    inputs: [folder],
    into,
    overwrite: false,
    namesByEnding: true,
    workspaceFor,
  };
  for await (const outcome of convertFiles(conversion)) files.push(outcome);
  return { into, files };
}

async function convertFile(input: string, stem: string, conversion: Conversion): Promise<Omit<Converted, "input">> {
  const { ending, overwrite, unit, signal, layout, scale, uncalibrated, dataFolder } = conversion;
  const address = { spec: input, layout, scale, uncalibrated };
  const session = await openSession(address, { signal, dataFolder, workspace: conversion.workspaceFor });
  try {
    const numbered = (session.timeline?.length ?? 1) > 1 && !writerFor(ending)!.holdsSeveral;
    const path = numbered ? stem : stem + ending;
    const onFrame = (done: number, total?: number): void => conversion.progress(total ? done / total : 0);
    const request = { path, overwrite, unit, signal, onFrame };
    const { warnings } = await (numbered ? exportNumbered(session, ending, request) : exportSource(session, request));
    return { output: path, warnings };
  } finally {
    await session.close();
  }
}

const byNumber = new Intl.Collator("en", { numeric: true }).compare;

async function filesOf(path: string, { layout }: SourceOptions): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [resolve(path)];
  // A headerless capture has no ending of its own.
  const isWanted = (name: string): boolean => !!layout || readableEndings.includes(extname(name).toLowerCase());
  const entries = await readdir(path, { withFileTypes: true }).catch(() => {
    throw new InputError(`${path} cannot be listed. Check its permissions.`);
  });
  const names = entries
    .filter((entry) => (entry.isFile() || entry.isSymbolicLink()) && !entry.name.startsWith("."))
    .map(({ name }) => name)
    .filter(isWanted);
  if (names.length === 0) throw new InputError(`${path} holds no file that Graybody reads. Choose another folder.`);
  return names.sort(byNumber).map((name) => resolve(path, name));
}

/** Those that several inputs have, in lower case. */
function sharedStems(inputs: string[]): Set<string> {
  const stems = inputs.map((input) => parse(input).name.toLowerCase()).sort();
  return new Set(stems.filter((stem, index) => stem === stems[index - 1]));
}

/** Names are compared in lower case, as some disks do. */
function unusedStem(input: string, used: Set<string>, shared: Set<string>): string {
  const { name, ext } = parse(input);
  const plain = shared.has(name.toLowerCase()) ? `${name}_${ext.slice(1)}` : name;
  for (let number = 1; ; number++) {
    const stem = number === 1 ? plain : `${plain}_${number}`;
    if (used.has(stem.toLowerCase())) continue;
    used.add(stem.toLowerCase());
    return stem;
  }
}
