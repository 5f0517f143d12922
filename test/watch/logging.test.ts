import { readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvRow } from "../../src/core/csv-row";
import { LogRows } from "../../src/core/logging/log-rows";
import { channelsOf } from "../../src/core/measure/channels";
import { measuringSetup } from "../../src/core/measure/measuring-setup";
import type { Region } from "../../src/core/measure/region";
import { emptyWorkspace, type Workspace } from "../../src/core/workspace";
import { LogFile, type LogHandle } from "../../src/main/engine/features/log/log-file";
import { temporaryFolder } from "../support/temporary-folder";
import { measured, plate, START_MS } from "./support/scenes";

const logRows = (intervalS: number) =>
  new LogRows({ channels: channelsOf(emptyWorkspace), valueUnit: "K", unit: "F", intervalS }, () =>
    measuringSetup(plate(0, 0).calibration, emptyWorkspace),
  );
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
  const stated = "Emissivity: 1.000 | Reflected temperature: 68.00 °F | Distance: 0.00 m";
  expect([Date.parse(time!), ...first]).toEqual([START_MS, "0.000", "0", "212.000", "212.000", "212.000", stated]);
  expect(rows.rowFor(measured(plate(1, 100)))).toBeUndefined();
  rows.note("Alarm: Hot");
  const noted = rows.rowFor(measured(plate(2, 0, { calibration: { kind: "none", reason: "" } })));
  expect(cellsOf(noted).slice(1)).toEqual(["0.200", "2", "", "", "", "Alarm: Hot | The image is in another unit"]);
});

test("a log notes each change of a parameter or a region, and a drag as one", () => {
  const spot = (id: string, x: number, name = "Spot 1"): Region => ({ id, name, shape: { kind: "spot", x, y: 2 } });
  let workspace: Workspace = { ...emptyWorkspace, regions: [spot("a", 1)] };
  const plan = { channels: channelsOf(workspace), valueUnit: "K", unit: "C", intervalS: 600, simulated: true } as const;
  const rows = new LogRows(plan, ({ frame }) => measuringSetup(frame.calibration, workspace));
  let sequence = 0;
  /** The spot's cell and the notes of each row, when each change is followed by one frame and the last by ten. */
  const rowsAfter = (...changes: Partial<Workspace>[]) =>
    [...changes, ...Array<undefined>(10).fill(undefined)].flatMap((change) => {
      workspace = { ...workspace, ...change };
      if (change) rows.follow(channelsOf(workspace));
      const row = rows.rowFor(measured(plate(sequence++, 20, {}, 1), workspace));
      return row ? [cellsOf(row).slice(6)] : [];
    });

  expect(rowsAfter()).toEqual([
    ["21.000", expect.stringMatching(/^Simulated.*Emissivity: 1.000.*Spot 1: pixel \(x 1 y 2\)$/)],
  ]);
  expect(rowsAfter({ alarmSound: true })).toEqual([]);
  const drag = [2, 3, 4, 5, 6, 7].map((x) => ({ regions: [spot("a", x)] }));
  expect(rowsAfter(...drag)).toEqual([["27.000", "Spot 1 changed from pixel (x 1 y 2) to pixel (x 7 y 2)"]]);
  expect(rowsAfter({ regions: [] })).toEqual([["", "Spot 1 was deleted | No longer logged: Spot 1"]]);
  expect(rows.missing).toEqual(["Spot 1"]);
  expect(rowsAfter({ regions: [spot("b", 3, "Other"), spot("c", 4)] })).toEqual([
    [
      "24.000",
      "Other is now pixel (x 3 y 2) | Spot 1 is now pixel (x 4 y 2) | Logged again: Spot 1 | Has no column: Other",
    ],
  ]);
  expect(rows.missing).toEqual([]);
  expect(rowsAfter({ parameters: { emissivity: 0.9 } })[0]![1]).toBe("Emissivity changed from 1.000 to 0.900");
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
