import { InputError } from "../../../../core/errors";
import { hexNumber } from "../../../../core/hex";
import { sleep } from "../../../../core/sleep";
import { LinkError } from "../../../transports/links";
import type { ConnectContext } from "../../family";
import type { Options } from "../../options";
import { Stopwatch } from "../../running-time";
import { fields } from "../protocol/fields";
import { hasEmbeddedRows } from "../protocol/format";
import { I2C_ADDRESSES, type Model, models } from "../protocol/models";
import type { FieldAccess } from "./field-access";
import { I2cAccess } from "./i2c-access";
import { KernelAccess } from "./kernel-access";
import { isUnanswered } from "./logged";
import { RegisterBus } from "./register-bus";
import { Subdevice } from "./subdevice";

const BOOT_LIMIT_MS = 12_000;
const BOOT_POLL_MS = 250;
const KNOWN_ADDRESSES = I2C_ADDRESSES.map((address) => hexNumber(address, 2)).join(", ");

export interface OpenContext extends ConnectContext {
  /** Takes each link as it is opened, to close it later. */
  keep<Link extends { close(): Promise<void> }>(link: Link): Link;
  /** The user's word on the model, which replaces asking the camera. */
  model?: Model;
}

/** Prefers I2C, which reaches every register, and falls back on the kernel driver where that owns the address. */
export async function openAccess(options: Options, context: OpenContext): Promise<FieldAccess | undefined> {
  const [i2c, subdev] = [options.text("i2c"), options.text("subdev")];
  const address = addressOption(options);
  try {
    if (i2c) return await openI2c(i2c, address, context);
  } catch (error) {
    if (!(error instanceof LinkError && error.failure === "busy")) throw error;
    if (!subdev) {
      throw new InputError(
        `A kernel driver owns address ${hexNumber(address, 2)} on ${i2c}. Add its sub-device, as in subdev=/dev/v4l-subdev0.`,
      );
    }
  }
  return subdev ? openKernel(subdev, context) : undefined;
}

/** Takes the manual's 8-bit form too. */
function addressOption(options: Options): number {
  const given = Number(options.text("address") ?? I2C_ADDRESSES[0]);
  const address = I2C_ADDRESSES.find((each) => given === each || given === each << 1);
  if (address === undefined) throw options.invalid("address", `one of ${KNOWN_ADDRESSES}`);
  return address;
}

async function openI2c(path: string, address: number, context: OpenContext): Promise<FieldAccess> {
  const bus = new RegisterBus(context.keep(await context.links.openI2c(path, address)), context.logExchange);
  const place = `address ${hexNumber(address, 2)} on ${path}`;
  const sensorType = await onceBooted(
    () => bus.readField(fields.sensorType),
    `No phyCAM answers at ${place}. Check its cable, that CAM_RST is high, and the address (${KNOWN_ADDRESSES}).`,
    context.signal,
  );
  const model = context.model ?? Object.values(models).find((each) => each.sensorType === sensorType);
  if (model) return new I2cAccess(bus, model);
  throw new InputError(
    `The device at ${place} reports sensor type ${sensorType}, so it is not a VM-050 or VM-051. Check the bus and the address.`,
  );
}

async function openKernel(path: string, context: OpenContext): Promise<FieldAccess> {
  const subdevice = new Subdevice(context.keep(await context.links.openVideoControls(path)), context.logExchange);
  const { width, height } = await onceBooted(
    async () => {
      // Unlike the bounds, the format comes from the camera itself.
      await subdevice.getFormat();
      return subdevice.getCrop("bounds");
    },
    `The camera behind ${path} does not answer. Check its cable, and that this is the vm050 sub-device.`,
    context.signal,
  );
  const model = context.model ?? Object.values(models).find((each) => hasEmbeddedRows({ width, height }, each));
  if (model) return new KernelAccess(subdevice, model);
  throw new InputError(
    `${path} has ${width}x${height} pixels, so it is not a VM-050 or VM-051. Name the vm050 sub-device.`,
  );
}

async function onceBooted<Reply>(ask: () => Promise<Reply>, silence: string, signal: AbortSignal): Promise<Reply> {
  const waited = new Stopwatch();
  while (!signal.aborted && waited.elapsedMs() < BOOT_LIMIT_MS) {
    try {
      return await ask();
    } catch (error) {
      if (!isUnanswered(error)) throw error;
    }
    await sleep(BOOT_POLL_MS, signal);
  }
  throw new LinkError("timeout", silence);
}
