import { describe, expect, onTestFinished, test, vi } from "vitest";
import { newCounters } from "../../src/core/source";
import { boson } from "../../src/main/cameras/boson/family";
import { c256 } from "../../src/main/cameras/c256/family";
import type { CameraFamily } from "../../src/main/cameras/family";
import { Options } from "../../src/main/cameras/options";
import { GuardedControls } from "../../src/main/engine/sources/guarded-controls";
import { circuitBoard } from "../../src/main/simulation/scenes/circuit-board";
import { systemLinks } from "../../src/main/transports/system-links";
import { lacks } from "../support/outside-tools";
import { openSerial, terminalPair } from "./terminal-pair";

/** The real driver on one pseudo-terminal, and the simulated camera on the other. */
async function overSerial(family: CameraFamily, model: string) {
  const module = await family.load();
  const port = module.simulate(model, { scene: circuitBoard, seed: 1, variant: {} }).serial!;
  const { near, far, pull } = await terminalPair();
  const camera = await openSerial(far, port.baudRate);
  camera.listen((chunk) => {
    // A byte at a time, as a UART delivers them.
    for (const { bytes } of port.receive(chunk)) for (const byte of bytes) void camera.write(Uint8Array.of(byte));
  }, vi.fn());

  const connect = async () => {
    const connected = await module.connect(new Options(family.id, { serial: near }), {
      links: systemLinks,
      signal: new AbortController().signal,
      counters: newCounters(),
      logExchange: vi.fn(),
      warn: vi.fn(),
    });
    onTestFinished(() => connected.close());
    return { connected, controls: new GuardedControls(connected.controls!) };
  };
  return { connect, pull };
}

describe.skipIf(lacks("socat")).each([
  { family: boson, model: "boson-320", name: /Boson 320/, id: "ffc.mode", value: "manual" },
  { family: c256, model: "c256", name: /C256/, id: "radiometry.emissivity", value: 0.5 },
])("$model through serialport", ({ family, model, name, id, value }) => {
  test("is identified, runs an FFC, and keeps a setting for the next connection", async () => {
    const { connect } = await overSerial(family, model);
    const first = await connect();
    expect(first.connected.info.model).toMatch(name);
    expect(await first.controls.get(id)).not.toBe(value);
    await first.controls.set(id, value);
    await first.controls.run("ffc.run");
    await first.connected.close();
    expect(await (await connect()).controls.get(id)).toBe(value);
  });

  test("says that it is disconnected once the cable is pulled", async () => {
    const { connect, pull } = await overSerial(family, model);
    const { controls } = await connect();
    await pull();
    await expect(controls.set(id, value)).rejects.toMatchObject({ failure: "disconnected" });
  });
});
