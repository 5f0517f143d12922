import { lstat, realpath, rename, rm } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { ConfirmationRequired, InputError } from "../../../../core/errors";
import { claimName, purposesOf } from "../../../files/claims";
import { printable, systemCodeOf } from "../../../files/file-faults";
import { SIDECAR_ENDING } from "../../../files/note/sidecar";

/** File systems allow 255, of which the ending and a sidecar's take some. */
const MAX_NAME_BYTES = 200;
const uses: Partial<Record<string, string>> = {
  source: "is open. Close it first.",
  recording: "is being recorded. Stop the recording first.",
  log: "is being logged to. Stop the log first.",
};

/** `folders` are those that Captures lists. Gives the new path. */
export async function renameCapture(folders: string[], path: string, given: string): Promise<string> {
  const { isFolder } = await checkChangeable(folders, path);
  checkUnused(path);
  const ending = isFolder ? "" : extname(path);
  const typed = given.trim();
  const stem = ending && typed.toLowerCase().endsWith(ending.toLowerCase()) ? typed.slice(0, -ending.length) : typed;
  checkName(stem);
  const target = join(dirname(path), stem + ending);
  if (target === path) return path;
  const release = claimName(target);
  try {
    // Some disks ignore case, and there a file may take its own name in other capitals.
    const [own, existing] = await Promise.all([lstat(path), lstat(target).catch(() => undefined)]);
    if (!release || (existing && existing.ino !== own.ino)) {
      throw new InputError(`There is a ${basename(target)} already. Choose another name.`);
    }
    await changing(path, rename(path, target));
    const sidecar = path + SIDECAR_ENDING;
    if (await lstat(sidecar).catch(() => undefined)) await changing(sidecar, rename(sidecar, target + SIDECAR_ENDING));
  } finally {
    release?.();
  }
  return target;
}

export async function deleteCapture(folders: string[], path: string, confirmed: boolean): Promise<void> {
  const { isFolder } = await checkChangeable(folders, path);
  if (!confirmed) {
    const what = isFolder ? `The folder ${basename(path)} and all in it` : basename(path);
    throw new ConfirmationRequired(printable(`${what} will be deleted from the disk. This cannot be undone.`));
  }
  checkUnused(path);
  await changing(path, rm(path, { recursive: isFolder }));
  await changing(path, rm(path + SIDECAR_ENDING, { force: true }));
}

function checkName(stem: string): void {
  if (stem === "") throw new InputError("The name is empty. Type one.");
  if (/[\p{Cc}/\\:*?"<>|]|^\.|[. ]$/u.test(stem)) {
    throw new InputError('A name cannot hold / \\ : * ? " < > or |, nor begin or end with a dot. Leave those out.');
  }
  if (Buffer.byteLength(stem) > MAX_NAME_BYTES) throw new InputError("The name is too long. Choose a shorter one.");
}

async function checkChangeable(folders: string[], path: string): Promise<{ isFolder: boolean }> {
  const name = printable(basename(path));
  const [parent, ...listed] = await Promise.all(
    [dirname(path), ...folders].map((each) => realpath(each).catch(() => undefined)),
  );
  if (!parent || !listed.includes(parent)) {
    throw new InputError(`${name} is not among the captures, and only those can be renamed or deleted here.`);
  }
  const stats = await lstat(path).catch(() => undefined);
  if (!stats) throw new InputError(`${name} is gone. It may have been renamed or deleted already.`);
  return { isFolder: stats.isDirectory() };
}

function checkUnused(path: string): void {
  const use = purposesOf(path)
    .map((purpose) => uses[purpose])
    .find(Boolean);
  if (use) throw new InputError(printable(`${basename(path)} ${use}`));
}

async function changing(path: string, step: Promise<void>): Promise<void> {
  await step.catch((error: unknown) => {
    const code = systemCodeOf(error);
    if (!code) throw error;
    throw new InputError(
      printable(
        `${basename(path)} cannot be changed (${code}). Close it in other programs, and check its permissions.`,
      ),
    );
  });
}
