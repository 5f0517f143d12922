import { sleep } from "../../../../core/sleep";
import { LinkError } from "../../../transports/links";
import { Stopwatch } from "../../running-time";
import { type Field, fields } from "../protocol/fields";
import type { FieldAccess } from "./field-access";
import { isUnanswered } from "./logged";

const RESET_START_MS = 50;
const MODULE_RESET_LIMIT_MS = 500;
const SENSOR_RESET_LIMIT_MS = 300;
const POLL_MS = 10;
const POWER_PAUSE_MS = 100;

/** After either reset bit was set. A module reset ends with a sensor reset. */
export async function awaitReset(access: FieldAccess): Promise<void> {
  await sleep(RESET_START_MS);
  await awaitCleared(access, fields.moduleReset, MODULE_RESET_LIMIT_MS);
  await awaitCleared(access, fields.sensorReset, SENSOR_RESET_LIMIT_MS);
}

export async function setSensorPower(access: FieldAccess, on: boolean): Promise<void> {
  await access.write(fields.sensorPower, Number(on));
  await sleep(POWER_PAUSE_MS);
  if (on) await awaitCleared(access, fields.sensorReset, SENSOR_RESET_LIMIT_MS);
}

/** The timing may change only while the sensor has no power. */
export async function setFastTiming(access: FieldAccess, on: boolean): Promise<void> {
  const powered = (await access.read(fields.sensorPower)) === 1;
  if (powered) await setSensorPower(access, false);
  await access.write(fields.fastTiming, Number(on));
  if (powered) await setSensorPower(access, true);
}

async function awaitCleared(access: FieldAccess, bit: Field, limitMs: number): Promise<void> {
  const waited = new Stopwatch();
  for (;;) {
    const late = waited.elapsedMs() >= limitMs;
    // The camera does not answer while it restarts.
    const value = await access.read(bit).catch((error) => (isUnanswered(error) ? 1 : Promise.reject(error)));
    if (value === 0) return;
    if (late) {
      throw new LinkError("timeout", `The camera did not finish its ${bit.name.toLowerCase()}. Switch it off and on.`);
    }
    await sleep(POLL_MS);
  }
}
