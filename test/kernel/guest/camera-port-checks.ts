import assert from "node:assert/strict";
import { systemLinks } from "../../../src/main/transports/system-links";
import { CLI, check, closing, failsAs, graybodyJson, output, run } from "./check";
import { reference } from "./v4l2-reference";

const PORT = "/dev/video0";
const [WEBCAM_INPUT, HDMI_INPUT] = ["0", "1"];

/** vivid stands in for a board's camera port. Its grey ramp is the counts. */
export async function cameraPortChecks() {
  await output("modprobe", "vivid", "node_types=0x1", "num_inputs=2", "input_types=0xc");
  await output("v4l2-ctl", "-d", PORT, "-i", HDMI_INPUT, "-c", "osd_text_mode=2,test_pattern=20");

  await check("C256: measure gives the counts that v4l2-ctl captures from the same port", async () => {
    const counts = new Uint16Array(
      Uint8Array.from(await reference(PORT, { fourcc: "Y16 ", width: 256, height: 192 })).buffer,
    );
    // LVCMOS has 14 data lines.
    assertCounts(
      await graybodyJson("measure", `c256:video=${PORT},format=lvcmos,source=nuc`),
      counts.map((word) => word & 0x3fff),
      256,
    );
  });

  await check("phyCAM: measure gives the counts that v4l2-ctl captures from the same port", async () => {
    const counts = await reference(PORT, { fourcc: "GREY", width: 80, height: 64 });
    assertCounts(await graybodyJson("measure", `phycam:video=${PORT},size=80x64,bits=8`), counts, 80);
  });

  await check("phyCAM: a port that grants another size is refused in one plain line", async () => {
    await output("v4l2-ctl", "-d", PORT, "-i", WEBCAM_INPUT);
    const { status, stdout, stderr } = await run("node", [CLI, "measure", `phycam:video=${PORT},size=32x34,bits=10`]);
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /^.*granted Y10 320x180 instead of Y10 32x34.*media-ctl.*\n$/);
  });

  // vivid has no sub-device, so the calls that succeed on one cannot be shown here.
  await check("phyCAM: crop and bus format calls on a node that is no sub-device say so", async () => {
    const link = await closing(systemLinks.openVideoControls(PORT));
    const wrongKind = /not the right kind of device/;
    await failsAs("unsupported", link.getCrop("bounds"), wrongKind);
    await failsAs("unsupported", link.setCrop({ x: 0, y: 0, width: 32, height: 32 }), wrongKind);
    await failsAs("unsupported", link.getBusFormat(), wrongKind);
  });

  await output("rmmod", "vivid");
}

function assertCounts(measured: Record<string, unknown>, counts: Uint8Array | Uint16Array, width: number) {
  const sorted = counts.slice().sort();
  assert.ok(new Set(counts).size > 4, "the reference is blank");
  assert.deepEqual(
    [measured.width, measured.height, measured.unit, measured.min, measured.max],
    [width, counts.length / width, "counts", sorted[0], sorted.at(-1)],
  );
  const mean = [...counts].reduce((sum, count) => sum + count, 0) / counts.length;
  assert.ok(Math.abs(Number(measured.mean) - mean) < 0.01, `the mean is ${measured.mean}, not ${mean}`);
}
