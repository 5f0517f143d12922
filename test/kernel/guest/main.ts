import { bosonChecks } from "./boson-checks";
import { cameraPortChecks } from "./camera-port-checks";
import { check } from "./check";
import { i2cChecks } from "./i2c-checks";
import { infirayChecks } from "./infiray-checks";
import { permissionChecks } from "./permission-checks";
import { pureThermalChecks } from "./purethermal-checks";
import { spiChecks } from "./spi-checks";
import { videoChecks } from "./video-checks";

const groups: Record<string, () => Promise<void>> = {
  video: videoChecks,
  port: cameraPortChecks,
  i2c: i2cChecks,
  boson: bosonChecks,
  purethermal: pureThermalChecks,
  infiray: infirayChecks,
  permissions: permissionChecks,
  spi: spiChecks,
};

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(groups)) {
  try {
    if (!groups[name]) throw new Error(`There is no such group. Choose from ${Object.keys(groups).join(", ")}.`);
    await groups[name]();
  } catch (error) {
    await check(`setting up the group "${name}"`, () => Promise.reject(error));
  }
}
console.log("finished");
process.exit();
