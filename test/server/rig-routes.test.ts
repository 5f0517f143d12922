import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { testServer } from "./support/test-server";

async function rig(...specs: string[]) {
  const server = await testServer();
  const { origin, searchParams } = new URL(server.url);
  const headers = { authorization: `Bearer ${searchParams.get("token")}` };
  for (const spec of specs) {
    const ramp = { spec: rampCapture(), layout: "raw16,size=4x3", scale: 0.01 };
    const handle = await server.engine.open({ address: spec === "ramp" ? ramp : { spec } });
    await expect.poll(() => handle.state.status, { timeout: 60_000 }).not.toBe("connecting");
  }
  const raw = (route: string, body?: string) =>
    fetch(`${origin}/v1/${route}`, { headers, body, method: body === undefined ? "GET" : "POST" });
  const ask = async (route: string, body?: object | string) => {
    const reply = await raw(route, typeof body === "object" ? JSON.stringify(body) : body);
    return [reply.status, await reply.json()];
  };
  return { ...server, raw, ask };
}
const error = (text: RegExp) => ({ error: expect.stringMatching(text) });

test("readings and the NPY frame are in °C", async () => {
  const { ask, raw } = await rig("ramp");
  expect(await ask("readings?spot=1,1&spot=0,0&box=0,0,2,1")).toMatchObject([
    200,
    { unit: "C", mean: 25.5, spots: [{ value: 25 }, { value: 20 }], boxes: [{ mean: 20.5 }] },
  ]);
  expect(await ask("readings?spot=1")).toEqual([400, error(/X,Y/)]);
  expect(await ask("readings?spot=9,9")).toEqual([400, error(/outside the image/)]);

  const reply = await raw("frame.npy");
  const bytes = await reply.arrayBuffer();
  expect(reply.headers.get("graybody-unit")).toBe("C");
  expect(Buffer.from(bytes, 0, 128).toString("latin1")).toMatch(/'<f4'.*\(3, 4\)/);
  expect(new Float32Array(bytes, 128)[11]).toBeCloseTo(31, 4);
});

test("every route needs the token and its method", async () => {
  const { http, ask } = await rig();
  for (const route of ["sources", "readings", "frame.npy", "settings"]) {
    expect((await http(`/v1/${route}`)).status).toBe(403);
  }
  for (const route of ["settings", "actions", "snapshot", "record/start", "record/stop"]) {
    expect((await http(`/v1/${route}`, { method: "POST", headers: { authorization: "Bearer no" } })).status).toBe(403);
  }
  expect(await ask("snapshot")).toEqual([405, error(/POST/)]);
  expect(await ask("readings")).toEqual([404, error(/No source/)]);
});

test("with several sources a request names one", async () => {
  const { ask } = await rig("ramp", "sim:vm-050");
  expect(await ask("sources")).toMatchObject([200, [{ id: "s1" }, { id: "s2", address: "sim:vm-050" }]]);
  expect(await ask("readings")).toEqual([400, error(/source=ID/)]);
  expect(await ask("readings?source=s1")).toMatchObject([200, { width: 4 }]);
  expect(await ask("readings?source=sim:vm-050")).toMatchObject([200, { width: 32 }]);
});

test("settings are checked and read back, and what can harm needs confirming", async () => {
  const { ask, engine } = await rig("sim:boson-320");
  expect(await ask("settings", '\uFEFF{"gain.mode": "low"}')).toEqual([200, { "gain.mode": "low" }]);
  expect(await ask("settings?id=gain.mode")).toEqual([200, { "gain.mode": "low" }]);
  expect(await ask("settings", { "gain.mode": "high", "no.such": 1 })).toEqual([400, error(/before that: gain.mode/)]);
  expect(await ask("settings", "[1]")).toEqual([400, error(/JSON object/)]);
  expect(await ask("settings", " ".repeat(9 << 20))).toEqual([413, error(/bytes/)]);

  const { actions } = await engine.call("camera.describe", { source: "s1" });
  const { id, consequence } = actions.find(
    (each) => each.consequence && !each.parameters?.length && !each.unavailable,
  )!;
  expect(await ask(`actions?id=${id}`, {})).toEqual([409, { error: consequence }]);
  expect((await ask(`actions?id=${id}&confirmed=true`, {}))[0]).toBe(200);
});

test("snapshots and recordings stay in the data folder, and replace nothing unasked", async () => {
  const { ask, folder } = await rig("sim:p2-pro");
  expect(await ask("snapshot?path=a.tif", {})).toMatchObject([200, { path: join(folder, "a.tif") }]);
  expect(await ask("snapshot?path=a.tif", {})).toEqual([409, error(/already exists/)]);
  const outside = join(temporaryFolder(), "b");
  expect(await ask(`snapshot?path=${outside}.tif`, {})).toEqual([400, error(/only the files in/)]);
  expect(await ask(`record/start?path=${outside}.mcap`, {})).toEqual([400, error(/only the files in/)]);
  expect(existsSync(`${outside}.tif`)).toBe(false);

  expect(await ask("record/stop", {})).toEqual([409, error(/not being recorded/)]);
  expect(await ask("record/start?path=r.mcap", {})).toEqual([200, { path: join(folder, "r.mcap") }]);
  expect(await ask("sources")).toMatchObject([200, [{ recording: "recording" }]]);
});

test("an unplugged camera gives no stale reading", async () => {
  const { ask, engine } = await rig("sim:p2-pro");
  await engine.call("simulator.inject", { source: "s1", fault: "unplug" });
  await expect.poll(() => ask("readings"), { timeout: 60_000 }).toEqual([503, error(/no current frame/)]);
});
