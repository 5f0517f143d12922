import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { POLL_OPTIONS } from "../recording/support/recordings";
import { clientsOf } from "../server/support/test-server";
import { startGraybody } from "../support/built-program";
import { temporaryFolder } from "../support/temporary-folder";
import { alarm, kelvin } from "./support/scenes";

test("graybody serve judges, logs and records with no client, and a rig reads and acknowledges the alarms", async () => {
  const folder = temporaryFolder();
  const file = join(folder, "rig.json");
  const alarms = [
    alarm({ id: "hot", name: "Hot", threshold: kelvin(30), snapshot: true }),
    alarm({ id: "fire", threshold: kelvin(130) }),
    alarm({ id: "off", enabled: false }),
    alarm({ id: "lost", channel: "region.gone.max" }),
  ];
  const recording = { start: "alarm" };
  writeFileSync(file, JSON.stringify({ format: "graybody-workspace", version: 1, alarms, recording }));
  const flags = ["--workspace", file, "--record", "--log", "--port", "0", "--data", folder];
  const running = startGraybody(["serve", "sim:lepton-3.5", ...flags]);
  onTestFinished(async () => void (await running.stop()));
  const { http } = clientsOf(await running.firstLine());
  const captures = async () => readdirSync(join(folder, "captures")).join();
  for (const ending of [".jpg", ".mcap"]) await expect.poll(captures, POLL_OPTIONS).toContain(ending);

  const answer = async (path: string, method = "GET") =>
    JSON.parse((await http(`${path}?token=TOKEN`, { method })).body);
  expect((await answer("/v1/readings")).alarms).toMatchObject([
    { id: "hot", name: "Hot", rule: "Image max above 30.00 °C", state: "raised", unacknowledged: 1 },
    { id: "fire", state: "clear", unacknowledged: 0 },
    { id: "off", state: "off" },
    { id: "lost", state: "unjudged" },
  ]);
  await answer("/v1/alarms/acknowledge", "POST");
  expect((await answer("/v1/alarms"))[0]).toMatchObject({ state: "raised", unacknowledged: 0 });

  const { status, stderr } = await running.stop();
  expect(status).toBe(0);
  expect(stderr).toMatch(/^graybody: alarm: \S+ Lepton 3.5.*: Hot: Image max above 30.00 °C\n$/);
  const [log] = readdirSync(join(folder, "logs"));
  expect(readFileSync(join(folder, "logs", log!), "utf8")).toMatch(/^.Time,.*Image max \(°C\).*\n\d{4}-/);
});
