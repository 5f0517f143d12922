import { EventEmitter } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { emptyWorkspace } from "../../src/core/workspace";
import { SourceHandle } from "../../src/main/engine/host/source-handle";

/** A handle on a worker that is writing a recording, and answers "close" only when it is told to. */
async function closingHandle() {
  const port = new EventEmitter();
  const notices: string[] = [];
  const recording = (bytes: number) => ({
    info: { name: "It" },
    recording: { phase: "finishing", path: "/stick/run.mcap", bytes },
  });
  let finish = () => {};
  let terminated = false;
  const postMessage = ({ id, command }: { id: number; command: string }) => {
    const answer = () => void port.emit("message", { type: "result", id, result: recording(0) });
    if (command === "close") finish = answer;
    else queueMicrotask(answer);
  };
  const thread = { port: Object.assign(port, { postMessage }), terminate: async () => (terminated = true) };
  const handle = new SourceHandle(
    { id: "s1" } as never,
    () => thread as never,
    (event) => {
      if (event.type === "notice") notices.push(event.notice.message);
    },
  );
  await handle.open(async () => emptyWorkspace);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const wrote = (bytes: number) => port.emit("message", { type: "state", state: recording(bytes) });
  return { closed: handle.close(), notices, wrote, finish: () => finish(), isTerminated: () => terminated };
}

test("closing waits for as long as a slow disk keeps taking bytes", async () => {
  const { closed, notices, wrote, finish, isTerminated } = await closingHandle();
  for (let minute = 1; minute <= 10; minute++) {
    await vi.advanceTimersByTimeAsync(60_000);
    wrote(minute * 1e6);
  }
  expect(isTerminated()).toBe(false);
  finish();
  await closed;
  expect([isTerminated(), notices]).toEqual([true, ["Waiting for the disk to take the rest of /stick/run.mcap."]]);
});

test("a disk that takes nothing is given up in the end, with the file's name", async () => {
  const { closed, notices } = await closingHandle();
  await vi.advanceTimersByTimeAsync(121_000);
  await closed;
  expect(notices.at(-1)).toBe("/stick/run.mcap lacks its end: the disk took nothing for 120 s.");
});
