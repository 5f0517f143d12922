import assert from "node:assert/strict";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { DeviceFile } from "../../../native-bridge/device-file";
import { VideoCapture } from "../../../native-bridge/video-capture";
import { captureType } from "../../../native-bridge/video-formats";
import { nowMs } from "../../../src/core/frame";
import { sleep } from "../../../src/core/sleep";
import { deviceNodes } from "../../../src/main/transports/device-nodes";
import type { VideoMode } from "../../../src/main/transports/links";
import { systemLinks } from "../../../src/main/transports/system-links";
import { check, closing, failsAs, never, output, until } from "./check";
import { reference } from "./v4l2-reference";

const SINGLE = "/dev/video0";
const METADATA = "/dev/video1";
const MULTI = "/dev/video2";
const size = { width: 320, height: 180 };
const Y16 = { fourcc: "Y16 ", ...size };

async function started(path: string, mode: VideoMode) {
  const link = await closing(systemLinks.openVideo(path));
  return { link, stream: await link.start(mode) };
}

export async function videoChecks() {
  // A webcam input has a list of sizes, and an HDMI input a range.
  const options = ["n_devs=2", "multiplanar=1,2", "node_types=0x20001,0x1", "num_inputs=2,2", "input_types=0xc,0xc"];
  await output("modprobe", "vivid", ...options);
  // Without the text on top, which shows the time, every frame is the same. Colour squares differ from row to row.
  for (const path of [SINGLE, MULTI]) await output("v4l2-ctl", "-d", path, "-c", "osd_text_mode=2,test_pattern=4");

  const formats = {
    [SINGLE]: ["Y16 ", "GREY", "Y10 ", "YUYV", "YU12", "NV21"],
    [MULTI]: ["Y16 ", "NV12", "NM12", "YM12"],
  };
  for (const [path, fourccs] of Object.entries(formats)) {
    for (const fourcc of fourccs) {
      await check(
        `vivid, ${path === MULTI ? "multi" : "single"}-planar: ${fourcc.trim()} equals v4l2-ctl's`,
        async () => {
          const mode = { fourcc, ...size };
          const expected = await reference(path, mode);
          assert.ok(new Set(expected).size > 4, "the reference is blank");
          const { stream } = await started(path, mode);
          const frame = (await stream.next(never))!;
          assert.deepEqual([stream.mode, frame.damaged], [mode, false]);
          assert.ok(expected.equals(frame.bytes), `${frame.bytes.length} bytes differ from ${expected.length}`);
        },
      );
    }
  }

  await check("vivid: padded rows come out as the unpadded frame", async () => {
    for (const fourcc of ["Y16 ", "YU12", "NV21"]) {
      const expected = await reference(SINGLE, { fourcc, ...size });
      // Graybody never asks for padding, so v4l2-ctl does.
      assert.match(await output("v4l2-ctl", "-d", SINGLE, "-v", "bytesperline=768", "-V"), /Bytes per Line *: 768/);
      const file = await closing(DeviceFile.open(SINGLE));
      const capture = new VideoCapture(file, (await captureType(file))!, { fourcc, ...size, strides: [768] });
      await capture.start();
      assert.ok(expected.equals((await until("a frame", () => capture.take())).bytes), fourcc);
      await file.close();
    }
  });

  await check("vivid: modes are those that v4l2-ctl lists", async () => {
    for (const path of [SINGLE, MULTI]) {
      const formatBlocks = (await output("v4l2-ctl", "-d", path, "--list-formats-ext")).split(/\[\d+\]: '/).slice(1);
      const listed = formatBlocks.flatMap((block) =>
        [...block.matchAll(/Discrete (\d+x\d+)/g)].map((match) => `${block.split("'")[0]} ${match[1]}`),
      );
      const modes = await (await closing(systemLinks.openVideo(path))).modes();
      assert.ok(listed.length > 50);
      assert.deepEqual(
        modes.map(({ fourcc, width, height }) => `${fourcc} ${width}x${height}`),
        listed,
      );
    }
  });

  await check("vivid: the granted mode is reported, and a link restarts in another", async () => {
    const { link, stream } = await started(SINGLE, { fourcc: "Y16 ", width: 321, height: 179 });
    assert.deepEqual(stream.mode, Y16);
    await failsAs("busy", link.start(Y16));
    const waiting = stream.next(never);
    void stream.close();
    const second = await link.start({ fourcc: "GREY", width: 640, height: 360 });
    assert.equal(await waiting, null);
    assert.equal((await second.next(never))!.bytes.length, 640 * 360);
    assert.equal(await second.next(AbortSignal.abort()), null);
  });

  await check("vivid: frames carry the kernel's time and count, also when read late", async () => {
    await output("v4l2-ctl", "-d", SINGLE, "--set-fmt-video=width=320,height=180", "--set-parm=10");
    const { stream } = await started(SINGLE, Y16);
    const startMs = nowMs();
    await sleep(5000);
    const frames = [];
    while (frames.length < 34) frames.push((await stream.next(never))!);
    assert.ok(Math.abs(frames[0]!.timeMs - startMs) < 300, `${frames[0]!.timeMs - startMs} ms from the start`);
    for (const { sequence, timeMs } of frames) assert.ok(Math.abs(timeMs - frames[0]!.timeMs - sequence * 100) < 30);
    assert.ok(frames.at(-1)!.sequence > 45, "frames that found no buffer must show as a jump");
  });

  await check("vivid: a frame that the kernel flags is damaged, and the next is whole", async () => {
    const { stream } = await started(SINGLE, Y16);
    await output("v4l2-ctl", "-d", SINGLE, "-c", "inject_v4l2_buf_flag_error=1");
    await until("a damaged frame", async () => (await stream.next(never))!.damaged);
    assert.equal((await stream.next(never))!.damaged, false);
  });

  await check("vivid: a busy, a metadata and a missing node are told apart", async () => {
    await started(SINGLE, Y16);
    await failsAs("busy", started(SINGLE, Y16), /other program/);
    await failsAs("unsupported", systemLinks.openVideo(METADATA), /use the first/);
    await failsAs("missing", systemLinks.openVideo("/dev/video9"));
    assert.deepEqual((await deviceNodes()).video, [SINGLE, METADATA, MULTI]);
    assert.deepEqual((await deviceNodes()).serial, ["/dev/ttyS0"]);
  });

  await check("vivid: two workers stream at once, and terminating them frees the cameras", async () => {
    for (let round = 0; round < 2; round++) {
      const workers = [SINGLE, MULTI].map(
        (path) => new Worker("/graybody/checks/link-worker.js", { workerData: { path, mode: Y16 } }),
      );
      for (const worker of [...workers, ...workers]) assert.deepEqual(await once(worker, "message"), [320 * 180 * 2]);
      await Promise.all(workers.map((worker) => worker.terminate()));
    }
  });

  await controlChecks();
  await check("vivid: the driver unloads, so nothing was left open", async () => void (await output("rmmod", "vivid")));
}

async function controlChecks() {
  const listing = await output("v4l2-ctl", "-d", SINGLE, "--list-ctrls");
  const idOf = (name: string) => Number(new RegExp(` ${name} (0x\\w+)`).exec(listing)![1]);
  const theirs = async (name: string) =>
    [...(await output("v4l2-ctl", "-d", SINGLE, "-C", name)).matchAll(/[:,] +(-?\d+)/g)].map((match) =>
      Number(match[1]),
    );
  const values: Record<string, number[]> = {
    integer_32_bits: [-123456],
    integer_64_bits: [2 ** 40],
    boolean: [0],
    menu: [4],
    u32_1_element_array: [0x12345],
    u16_8x16_matrix: Array.from({ length: 128 }, (_, index) => 300 + index),
    u8_2x3x4x5_array: Array.from({ length: 120 }, (_, index) => 16 + (index % 16)),
  };
  await check("V4L2 controls: numbers, menus and arrays agree with v4l2-ctl", async () => {
    const link = await closing(systemLinks.openVideoControls(SINGLE));
    for (const [name, value] of Object.entries(values)) {
      await link.setControl(idOf(name), value);
      assert.deepEqual(await theirs(name), value, name);
      assert.deepEqual(await link.getControl(idOf(name), value.length), value, name);
    }
    await failsAs("refused", link.setControl(idOf("menu"), [99]));
    await failsAs("refused", link.getControl(0x00980033, 1));
  });
}
