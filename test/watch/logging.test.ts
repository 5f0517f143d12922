import { readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvRow } from "../../src/core/csv-row";
import { LogRows } from "../../src/core/logging/log-rows";
import { channelsOf } from "../../src/core/measure/channels";
import { emptyWorkspace } from "../../src/core/workspace";
import { LogFile, type LogHandle } from "../../src/main/engine/features/log/log-file";
import { temporaryFolder } from "../support/temporary-folder";
import { measured, plate, START_MS } from "./support/scenes";

const logRows = (intervalS: number) =>
  new LogRows({ channels: channelsOf(emptyWorkspace), valueUnit: "K", unit: "F", intervalS });
const cellsOf = (row: string | undefined) => Papa.parse<string[]>(row!, { delimiter: "," }).data[0]!;

test("three days of rows keep to their grid, though no frame falls on it", () => {
  const rows = logRows(60);
  const { frame, ...rest } = measured(plate(0, 100));
  const elapsedS: number[] = [];
  for (let timeMs = 0; timeMs < 3 * 86_400_000; timeMs += 777) {
    const row = rows.rowFor({ ...rest, frame: { ...frame, timeMs: START_MS + timeMs } });
    if (row) elapsedS.push(Number(cellsOf(row)[1]));
  }
  expect(elapsedS).toHaveLength(3 * 1440);
  expect(elapsedS.filter((seconds, at) => Math.abs(seconds - 60 * at) > 0.777)).toEqual([]);
});

test("a row has the time and the user's unit, and a note gets a row between the due ones", () => {
  const rows = logRows(10);
  expect(cellsOf(rows.heading).slice(0, 4)).toEqual(["Time", "Elapsed (s)", "Frame", "Image max (°F)"]);
  const [time, ...first] = cellsOf(rows.rowFor(measured(plate(0, 100))));
  expect([Date.parse(time!), ...first]).toEqual([START_MS, "0.000", "0", "212.000", "212.000", "212.000", ""]);
  expect(rows.rowFor(measured(plate(1, 100)))).toBeUndefined();
  rows.note("Alarm: Hot");
  const noted = rows.rowFor(measured(plate(2, 0, { calibration: { kind: "none", reason: "" } })));
  expect(cellsOf(noted).slice(1)).toEqual(["0.200", "2", "", "", "", "Alarm: Hot | The image is in another unit"]);
});

test("text never becomes a formula, a further cell or a further row, and a negative number stays one", () => {
  const row = csvRow(["=1+1", " @x", "a;=b", 'say "hi", twice', "two\r\nlines", -1.5]);
  expect(cellsOf(row)).toEqual(["'=1+1", "' @x", "a;'=b", 'say "hi", twice', "two lines", "-1.5"]);
});

test("a full disk leaves whole rows, and those that waited follow once there is room", async () => {
  const path = join(temporaryFolder(), "log.csv");
  const real = await open(path, "w+");
  let room = 6;
  const write = async (bytes: Buffer, offset: number, length: number, position: number) => {
    if (position >= room) throw Object.assign(new Error("no space"), { code: "ENOSPC", errno: -28, syscall: "write" });
    return real.write(bytes, offset, Math.min(length, room - position), position);
  };
  const handle = {
    write,
    truncate: (to: number) => real.truncate(to),
    datasync: () => real.datasync(),
    close: () => real.close(),
  };
  const file = new LogFile(path, handle as LogHandle, 0, 10);
  file.add("one\n");
  await file.flush();
  for (const row of ["two\n", "three\n", "four\n"]) file.add(row);
  await file.flush();
  expect([readFileSync(path, "utf8"), file.problem]).toEqual(["one\n", expect.stringMatching(/full.*being lost/)]);
  room = 100;
  expect(await file.close()).toBe(1);
  expect([readFileSync(path, "utf8"), file.problem]).toEqual(["one\ntwo\nthree\n", undefined]);
});

test.each([
  { says: "deleted", harm: (path: string) => rmSync(join(path, ".."), { recursive: true }) },
  { says: "cut short", harm: (path: string) => truncateSync(path, 2) },
])("a log that is $says goes on in a new file with its heading, and counts what it lacks", async ({ says, harm }) => {
  const folder = temporaryFolder();
  const notices: string[] = [];
  const onContinued = (message: string) => notices.push(message);
  const file = await LogFile.create(join(folder, "log.csv"), "heading\n", { overwrite: false, onContinued });
  for (const rows of [["one\n", "two\n"], ["three\n"]]) {
    for (const row of rows) file.add(row);
    await file.flush();
    harm(file.path);
  }
  file.add("four\n");
  expect(await file.close()).toBe(3);
  expect([file.path, file.rows]).toEqual([join(folder, "log_continued_2.csv"), 1]);
  expect(readFileSync(file.path, "utf8")).toBe("heading\nfour\n");
  expect(notices).toEqual([expect.stringMatching(`${says}.*2 rows are lost`), expect.stringMatching("1 row is lost")]);
});

test("where no new log can be made, rows wait and the problem says why", async () => {
  const folder = temporaryFolder();
  const file = await LogFile.create(join(folder, "log.csv"), "heading\n", { overwrite: false, onContinued: () => {} });
  rmSync(folder, { recursive: true });
  writeFileSync(folder, "in the way");
  file.add("one\n");
  await file.flush();
  expect(file.problem).toMatch(/deleted.*cannot be created.*kept in memory/);
  rmSync(folder);
  expect(await file.close()).toBe(0);
  expect(readFileSync(join(folder, "log_continued.csv"), "utf8")).toBe("heading\none\n");
});
