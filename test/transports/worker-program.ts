// Uses the links from several worker threads at once. A process of its own, since what goes wrong here is a crash.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createWriteStream } from "node:fs";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { sleep } from "../../src/core/sleep";
import { hostSerialPorts } from "../../src/main/transports/host-serial-ports";
import { systemLinks } from "../../src/main/transports/system-links";
import { watchUsb } from "../../src/main/transports/watch-usb";

export interface Wiring {
  near: string;
  far: string;
  pipe: string;
}

const ROUNDS = 6;
const ENDINGS = ["close", "terminate", "crash"];
const BAUD_RATE = 115_200;

async function main(wirings: Wiring[]) {
  hostSerialPorts();
  watchUsb(() => undefined);
  await Promise.all(
    wirings.map(async (wiring) => {
      const echo = await systemLinks.openSerial(wiring.far, BAUD_RATE);
      echo.listen((bytes) => void echo.write(bytes), assert.ifError);
      const pipe = createWriteStream(wiring.pipe, { flags: "r+" });
      const feeding = setInterval(() => pipe.write("x"), 1);
      for (let round = 0; round < ROUNDS; round++) {
        const ending = ENDINGS[round % ENDINGS.length];
        const worker = new Worker(new URL(import.meta.url), { workerData: { ...wiring, ending } });
        const exited = new Promise((resolve) => worker.on("exit", resolve));
        console.log(...(await once(worker, "message")));
        worker.on("error", (error) => assert.equal(error.message, "crash"));
        if (ending === "terminate") void worker.terminate();
        else worker.postMessage("end");
        await exited;
      }
      clearInterval(feeding);
      pipe.close();
      await echo.close();
    }),
  );
}

/** The port of a worker that has died is closed a moment later. */
async function openWhenFree(path: string): ReturnType<typeof systemLinks.openSerial> {
  return systemLinks.openSerial(path, BAUD_RATE).catch(async (error) => {
    assert.equal(error.failure, "busy", error);
    await sleep(10);
    return openWhenFree(path);
  });
}

async function work({ near, pipe, ending }: Wiring & { ending: string }) {
  await assert.rejects(systemLinks.openSerial(`${near}-absent`, BAUD_RATE), { name: "LinkError", failure: "missing" });
  const stopWatching = watchUsb(() => undefined);
  const serial = await openWhenFree(near);
  const echoed = new Promise<Uint8Array>((resolve) => serial.listen(resolve, assert.ifError));
  await serial.setBaudRate(BAUD_RATE);
  await serial.write(Uint8Array.of(42));

  // Both keep native calls in flight for the moment at which the worker ends.
  const stop = new AbortController();
  const stream = await systemLinks.openByteStream(pipe);
  const usb = await systemLinks.openUsb(pipe);
  const first = await stream.next(stop.signal);
  const busy = Promise.all([
    (async () => {
      while (await stream.next(stop.signal));
    })(),
    (async () => {
      const setup = { requestType: 0xc1, request: 0, value: 0, index: 0 };
      while (!stop.signal.aborted) await assert.rejects(usb.controlIn(setup, 1), { failure: "unsupported" });
    })(),
  ]);

  parentPort!.postMessage(`${ending} ${await echoed} ${String.fromCharCode(first![0]!)}`);
  await once(parentPort!, "message");
  if (ending === "crash") throw new Error("crash");
  stop.abort();
  stopWatching();
  await busy;
  await Promise.all([serial.close(), stream.close(), usb.close()]);
}

void (isMainThread ? main(JSON.parse(process.argv[2]!)) : work(workerData));
