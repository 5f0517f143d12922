import { expect, test, vi } from "vitest";
import { fromHex } from "../../../src/core/hex";
import { c256 } from "../../../src/main/cameras/c256/family";
import { connectSimulated, inFakeTime } from "../../support/simulated-camera";

const connect = (setup?: Parameters<typeof connectSimulated>[2]) => connectSimulated(c256, "c256", setup);

test.each(["late-reply", "lost-reply", "corrupt-reply"] as const)("a %s is made good, and logged", async (fault) => {
  const { controls, links, exchanges } = await connect();
  links.inject(fault);
  expect(await inFakeTime(controls.set("radiometry.emissivity", 0.9))).toBe(0.9);
  expect(await inFakeTime(controls.get("radiometry.distance"))).toBe(0);
  expect(exchanges.filter(({ ok }) => !ok)).toMatchObject([
    { request: "write emissivity 0.9", requestHex: "AA 08 07 12 01 28 23 00 00 17 EB AA" },
  ]);
});

test("a late reply is not taken for the answer to the same command sent again", async () => {
  const { controls, links } = await connect();
  links.inject("late-reply");
  await expect(inFakeTime(controls.sendConsoleLine("07 12 00 00"))).rejects.toMatchObject({ failure: "timeout" });
  // Taken for the acknowledgement, the stale reading would make this write fail.
  expect(await inFakeTime(controls.sendConsoleLine("07 12 01 88 13 00 00"))).toBe("done (01)");
  expect(await inFakeTime(controls.get("radiometry.emissivity"))).toBe(0.5);
});

test("a flash write whose answer is lost is not sent twice", async () => {
  const { controls, links, exchanges } = await connect();
  links.inject("lost-reply");
  await expect(inFakeTime(controls.run("defaults.save", {}, { confirmed: true }))).rejects.toThrow("no valid answer");
  expect(exchanges.filter(({ request }) => request === "save")).toHaveLength(1);
});

test("a module that takes 10 s to boot is waited for", async () => {
  expect((await connect({ faults: ["slow-boot"] })).camera.info.serialNumber).toBe("SIMC256000001");
});

test("a module at another baud rate is found", async () => {
  const { controls } = await connect({ address: (address) => ({ ...address, baud: "9600" }) });
  expect(await inFakeTime(controls.get("identity.partNumber"))).toBe("C256-SIMULATED");
});

test("a silent UART is named, and does not cost the video", async () => {
  const { SimulatedModule } = await import("../../../src/main/cameras/c256/simulator/simulated-module");
  const silence = vi.spyOn(SimulatedModule.prototype, "receive").mockReturnValue([]);
  const { camera, warnings, nextFrames } = await connect();
  expect([camera.controls, warnings[0]]).toEqual([undefined, expect.stringContaining("1.8 V")]);
  expect(await nextFrames(1)).toHaveLength(1);
  await expect(connect({ address: ({ serial }) => ({ serial: serial! }) })).rejects.toThrow("does not answer");
  silence.mockRestore();
});

test("a module of the other command set connects, and its refusal points at the option", async () => {
  const { controls } = await connect({
    variant: { commands: "f" },
    address: (address) => ({ ...address, commands: "m3" }),
  });
  await expect(inFakeTime(controls.run("ffc.run"))).rejects.toThrow("option commands");
});

test("the simulator answers a wrong sum with the published error", async () => {
  const { device } = await connect();
  const [reply] = device.serial!.receive(fromHex("AA 04 01 C3 00 73 EB AA"));
  expect(reply!.bytes).toEqual(fromHex("55 04 FF 33 FD 88 EB AA"));
});
