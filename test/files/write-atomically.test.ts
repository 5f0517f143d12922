import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import * as promises from "node:fs/promises";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { ConfirmationRequired } from "../../src/core/errors";
import { writeAtomically } from "../../src/main/files/write-atomically";
import { temporaryFolder } from "../support/temporary-folder";

vi.mock("node:fs/promises", { spy: true });

const systemError = (code: string): Error => Object.assign(new Error(code), { code, syscall: "write" });
const place = (): { folder: string; path: string } => {
  const folder = temporaryFolder();
  return { folder, path: join(folder, "out.bin") };
};

test("the file appears only when it is whole", async () => {
  const { folder, path } = place();
  await writeAtomically(path, { overwrite: false }, async (output) => {
    await output.append("..llo");
    await output.patch(0, Buffer.from("he"));
    expect(readdirSync(folder)).not.toContain("out.bin");
  });
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["out.bin"], "hello"]);
});

test("an existing file is replaced only when asked", async () => {
  const { path } = place();
  writeFileSync(path, "old");
  await expect(writeAtomically(path, { overwrite: false }, "new")).rejects.toBeInstanceOf(ConfirmationRequired);
  expect(readFileSync(path, "utf8")).toBe("old");
  await writeAtomically(path, { overwrite: true }, "new");
  expect(readFileSync(path, "utf8")).toBe("new");
});

test.for([true, false])("a file that appears meanwhile is kept (disk has links: %s)", async (hasLinks) => {
  const { folder, path } = place();
  if (!hasLinks) vi.mocked(promises.link).mockRejectedValueOnce(systemError("EPERM"));
  const racing = writeAtomically(path, { overwrite: false }, async () => writeFileSync(path, "theirs"));
  await expect(racing).rejects.toBeInstanceOf(ConfirmationRequired);
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["out.bin"], "theirs"]);
});

test("a disk without links gets the file too", async () => {
  const { folder, path } = place();
  vi.mocked(promises.link).mockRejectedValueOnce(systemError("EPERM"));
  await writeAtomically(path, { overwrite: false }, "ours");
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["out.bin"], "ours"]);
});

test("an abort keeps the old file and leaves nothing else", async () => {
  const { folder, path } = place();
  writeFileSync(path, "old");
  const cancel = new AbortController();
  const writing = writeAtomically(path, { overwrite: true, signal: cancel.signal }, async (output) => {
    await output.append("new");
    cancel.abort();
  });
  await expect(writing).rejects.toMatchObject({ name: "AbortError" });
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["out.bin"], "old"]);
});

test("a full disk is named, and nothing is left", async () => {
  const { folder, path } = place();
  const real = await vi.importActual<typeof promises>("node:fs/promises");
  vi.mocked(promises.open).mockImplementationOnce(async (...args) =>
    Object.assign(await real.open(...args), { write: () => Promise.reject(systemError("ENOSPC")) }),
  );
  await expect(writeAtomically(path, { overwrite: false }, "data")).rejects.toThrow(/out.bin.*the disk is full/);
  expect(readdirSync(folder)).toEqual([]);
});

test("a missing folder and a folder in the way are named", async () => {
  const { path } = place();
  await expect(writeAtomically(join(path, "a"), { overwrite: true }, "")).rejects.toThrow(/folder does not exist/);
  mkdirSync(path);
  await expect(writeAtomically(path, { overwrite: true }, "")).rejects.toThrow(/is a folder/);
});
