import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { deviceNodes } from "../../../src/main/transports/device-nodes";
import { diagnose } from "../../../src/main/transports/diagnose";
import { systemLinks } from "../../../src/main/transports/system-links";
import { check, closing, failsAs, output } from "./check";

/** QEMU's PC has no SPI controller, but Linux can make one of its parallel port. Nothing is wired to it. */
export async function spiChecks() {
  await output("modprobe", "parport_pc");
  await output("modprobe", "spi-butterfly");
  const name = readdirSync("/sys/bus/spi/devices")[0]!;
  writeFileSync(`/sys/bus/spi/devices/${name}/driver_override`, "spidev");
  writeFileSync("/sys/bus/spi/drivers/spidev/bind", name);
  const path = `/dev/${name.replace("spi", "spidev")}`;
  const statistic = (what: string) => Number(readFileSync(`/sys/bus/spi/devices/${name}/statistics/${what}`, "utf8"));

  await check("spidev: a read is one transfer of that length, by the kernel's own count", async () => {
    assert.deepEqual((await deviceNodes()).spi, [path]);
    const link = await closing(systemLinks.openSpi(path, { mode: 0, speedHz: 16_000_000 }));
    assert.equal((await link.read(24 * 164)).length, 3936);
    assert.deepEqual([statistic("transfers"), statistic("bytes_rx")], [1, 3936]);
  });

  await check("spidev: the 4096-byte buffer is reported, refused beyond, and diagnosed", async () => {
    const link = await closing(systemLinks.openSpi(path, { mode: 0, speedHz: 16_000_000 }));
    assert.equal(link.maxTransferBytes, 4096);
    await failsAs("refused", link.read(9840), /spidev\.bufsiz=65536/);
    const finding = (await diagnose([])).find(({ subject }) => subject === "SPI");
    assert.match(`${finding?.level} ${finding?.message}`, /^warning .* 4096 bytes/);
  });

  await check("spidev: a mode that the controller lacks is named", () =>
    failsAs("unsupported", systemLinks.openSpi(path, { mode: 3, speedHz: 16_000_000 }), /mode 3/),
  );
}
