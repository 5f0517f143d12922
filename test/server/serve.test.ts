import { expect, onTestFinished, test } from "vitest";
import { EngineClient } from "../../src/api/engine-client";
import type { SourceState } from "../../src/api/source-state";
import { graybody, startGraybody } from "../support/built-program";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { nextFrame } from "../support/test-engine";
import { clientsOf } from "./support/test-server";

async function serving(args: string[], folder = temporaryFolder()) {
  const running = startGraybody(["serve", ...args, "--port", "0", "--data", folder]);
  onTestFinished(async () => void (await running.stop()));
  const clients = clientsOf(await running.firstLine());
  const client = new EngineClient();
  const opened = new Promise<SourceState>((resolve) => client.on("sources", ([first]) => first && resolve(first)));
  await clients.connect(client);
  return { ...clients, running, client, folder, source: await opened };
}

test("the first start streams the simulated Boson from a worker thread, and Ctrl-C ends it cleanly", async () => {
  const { running, client, source } = await serving([]);
  expect(source.address.spec).toBe("sim:boson-640");
  const first = await nextFrame(client, source.id);
  const { frame, readings } = await nextFrame(
    client,
    source.id,
    (next) => next.frame.sequence > first.frame.sequence + 3,
  );
  expect(frame.counts).toHaveLength(640 * 512);
  // T-linear in high gain counts hundredths of a kelvin.
  expect(readings.frame.max).toBeCloseTo(frame.counts.reduce((a, b) => Math.max(a, b)) / 100, 3);
  expect(await running.stop("SIGINT")).toEqual({ status: 0, stdout: expect.stringMatching(/^http.*\n$/), stderr: "" });
});

test("a source that was named is open at once, and again at the next start", async () => {
  const first = await serving([rampCapture(), ...RAMP_OPTIONS]);
  expect((await nextFrame(first.client, first.source.id)).readings.frame.min).toBeCloseTo(293.15, 3);
  await first.running.stop();
  expect((await serving([], first.folder)).source.address).toEqual(first.source.address);
});

test("the page comes with a strict policy, its assets need no token, and nothing beside them is served", async () => {
  const { http } = await serving([rampCapture(), ...RAMP_OPTIONS]);
  const page = await http("/?token=TOKEN");
  expect(page.headers).toMatchObject({
    "content-security-policy": expect.stringMatching(
      /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';.*frame-ancestors 'none'/,
    ),
    "referrer-policy": "no-referrer",
    "cache-control": "no-store",
  });
  expect((await http(/src="\.(.*?\.js)"/.exec(page.body)![1]!)).status).toBe(200);
  for (const way of ["../..", "..%2f..", "%2e%2e/%2e%2e", "..\\.."]) {
    expect((await http(`/assets/${way}/main/cli.js?token=TOKEN`)).status, way).toBe(404);
  }
  expect((await http("/assets/../index.html")).status).toBe(403);
});

test("a port in use, a missing source and a layout without a source each end it with one line", async () => {
  const { port, folder } = await serving([rampCapture(), ...RAMP_OPTIONS]);
  const cases = [
    [1, ["--port", port], `Port ${port} is in use`],
    [1, ["/no/such.jpg", "--port", "0"], "no such file"],
    [2, [...RAMP_OPTIONS, "--port", "0"], "Name one after serve"],
  ] as const;
  for (const [status, args, cause] of cases) {
    const ended = await graybody(["serve", ...args, "--data", folder]);
    expect(ended).toEqual({ status, stdout: "", stderr: expect.stringMatching(new RegExp(`^.*${cause}.*\n$`)) });
  }
});
