import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { lepton } from "../../../src/main/cameras/lepton/family";
import { deviceNodes } from "../../../src/main/transports/device-nodes";
import { systemLinks } from "../../../src/main/transports/system-links";
import { i2cAdapterGadget } from "../usb/i2c-adapter-gadget";
import { simulated } from "../usb/plugged-camera";
import { plugIntoVhci } from "../usb/usbip-port";
import { afterwards, check, closing, failsAs, graybody, output, until } from "./check";
import { busIsEmpty, loadUsbDrivers, setting } from "./usb-bench";

const STUB = "/dev/i2c-0";
const PHYCAM = 0x4a;
const [SENSOR_TYPE, CONTROL3, OUTPUT_CONTROL] = [0x00, 0x04, 0x0f];

// i2c-tools give a word low byte first, and the phyCAM sends its high byte first.
const swapped = (word: number) => ((word & 0xff) << 8) | (word >> 8);
const peek = async (register: number) => swapped(Number(await output("i2cget", "-y", "0", "0x4a", `${register}`, "w")));
const poke = (register: number, value: number) =>
  output("i2cset", "-y", "0", "0x4a", `${register}`, `${swapped(value)}`, "w");

export async function i2cChecks() {
  await output("modprobe", "i2c-dev");
  await output("modprobe", "i2c-stub", "chip_addr=0x4a");

  await check("i2c-stub: registers agree with i2c-tools, through the SMBus fallback", async () => {
    const link = await closing(systemLinks.openI2c(STUB, PHYCAM));
    await link.transfer(Uint8Array.of(OUTPUT_CONTROL, 0x00, 0x54), 0);
    assert.equal(await peek(OUTPUT_CONTROL), 0x0054);
    await poke(0x19, 2590);
    assert.deepEqual([...(await link.transfer(Uint8Array.of(0x19), 2))], [0x0a, 0x1e]);
    await link.transfer(Uint8Array.of(0x80, 7, 8, 9), 0);
    assert.equal(await output("i2cget", "-y", "0", "0x4a", "0x81"), "0x08");
    assert.deepEqual([...(await link.transfer(Uint8Array.of(0x80), 3))], [7, 8, 9]);
    await failsAs("unsupported", link.transfer(Uint8Array.of(0, 2), 2), /full I2C bus/);
  });

  await check("i2c-stub: get and set reach a phyCAM's registers, and keep their other bits", async () => {
    const source = `phycam:i2c=${STUB}`;
    await poke(SENSOR_TYPE, 2);
    await poke(CONTROL3, 0x2003);
    assert.equal(await setting(source, "deadPixels.correction"), true);
    await graybody("set", source, "mirror.horizontal", "on");
    assert.equal(await peek(CONTROL3), 0x2013);
  });

  await check("i2c-stub: an empty address is refused, and one that a driver owns is busy", async () => {
    const empty = await closing(systemLinks.openI2c(STUB, 0x4e));
    await failsAs("refused", empty.transfer(Uint8Array.of(0), 2), /Nothing answers at address 0x4E/);
    writeFileSync("/sys/bus/i2c/devices/i2c-0/new_device", "dummy 0x4a");
    await failsAs("busy", systemLinks.openI2c(STUB, PHYCAM), /kernel driver owns/);
  });

  await check("plain I2C: a Lepton's CCI works through a full adapter", async () => {
    await loadUsbDrivers();
    await output("modprobe", "i2c-tiny-usb");
    afterwards(busIsEmpty);
    afterwards(plugIntoVhci(i2cAdapterGadget((await simulated(lepton, "lepton-3.5")).i2c!), 1));
    const path = await until("the adapter", async () => (await deviceNodes()).i2c[1]);
    const source = `lepton:i2c=${path}`;
    assert.notEqual(await setting(source, "ffc.mode"), "manual");
    await graybody("set", source, "ffc.mode", "manual");
    assert.equal(await setting(source, "ffc.mode"), "manual");
    const empty = await closing(systemLinks.openI2c(path, 0x2b));
    await failsAs("refused", empty.transfer(Uint8Array.of(0, 2), 2));
  });
}
