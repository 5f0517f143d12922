import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { nowMs } from "../../../src/core/frame";
import { newCounters } from "../../../src/core/source";
import { joinBytes } from "../../../src/core/words";
import { connect } from "../../../src/main/cameras/c256/driver";
import { simulate } from "../../../src/main/cameras/c256/simulator/simulate";
import { Options } from "../../../src/main/cameras/options";
import { GuardedControls } from "../../../src/main/engine/sources/guarded-controls";
import { boardLandmarks, circuitBoard } from "../../../src/main/simulation/scenes/circuit-board";
import { systemLinks } from "../../../src/main/transports/system-links";
import { lacks } from "../../support/outside-tools";
import { valueAt } from "../../support/simulated-camera";
import { temporaryFolder } from "../../support/temporary-folder";
import { openSerial, terminalPair } from "../../transports/terminal-pair";

const simulated = () => simulate("c256", { scene: circuitBoard, seed: 1, variant: { link: "stream" } });

async function open(address: Record<string, string>) {
  const counters = newCounters();
  const { signal } = new AbortController();
  const context = { links: systemLinks, signal, counters, logExchange: () => {}, warn: () => {} };
  const camera = await connect(new Options("c256", address), context);
  onTestFinished(() => camera.close());
  return { camera, counters, signal };
}

test.skipIf(lacks("socat"))("settings go through a real serial port, also after a change of baud rate", async () => {
  const { near, far } = await terminalPair();
  const module = simulated().serial!;
  const farEnd = await openSerial(far, 115_200);
  farEnd.listen(
    (bytes) => void farEnd.write(joinBytes(module.receive(bytes).map((reply) => reply.bytes))),
    () => {},
  );
  const { camera } = await open({ serial: near });
  const controls = new GuardedControls(camera.controls!);
  await controls.set("uart.baudRate", "57600");
  expect(execFileSync("stty", ["-F", near, "speed"], { encoding: "utf8" }).trim()).toBe("57600");
  expect(await controls.set("radiometry.emissivity", 0.98)).toBe(0.98);
  expect(camera.info.serialNumber).toBe("SIMC256000001");
});

test.skipIf(process.platform !== "linux")("CDS3 comes through a named pipe that is joined inside a frame", async () => {
  const pipe = join(temporaryFolder(), "grabber");
  execFileSync("mkfifo", [pipe]);
  const video = simulated().video!;
  const { camera, counters, signal } = await open({ stream: pipe });
  const written = writeFile(pipe, joinBytes([0, 1, 2].map(() => video.capture(nowMs())!)).subarray(50_001));
  const errorsK: number[] = [];
  const { blackbody } = boardLandmarks;
  for await (const frame of camera.frames!(signal)) errorsK.push(valueAt(frame, blackbody) - blackbody.kelvin);
  await written;
  expect([errorsK.map((error) => Math.abs(error) < 0.25), counters.damaged]).toEqual([[true, true], 1]);
});
