import { UsageError } from "../../../core/errors";
import { SimulatedLinks } from "../../simulation/simulated-links";
import { systemLinks } from "../../transports/system-links";
import { simulatedDevice } from "./simulated-device";

/**
 * Puts a simulated camera's serial side on a real port, until the signal aborts or the port is lost. `modelSpec` is
 * as after "sim:", with its options.
 */
export async function simulateOnPort(
  modelSpec: string,
  path: string,
  signal: AbortSignal,
  onReady: () => void,
): Promise<void> {
  const [name = "", ...options] = modelSpec.replace(/^sim:/i, "").split(",");
  const model = name.trim().toLowerCase();
  const { device } = await simulatedDevice(model, options.join(","));
  if (!device.serial) throw new UsageError(`The ${model} has no serial port. Open it as the source sim:${model}.`);
  const { baudRate } = device.serial;
  const camera = await new SimulatedLinks(device).openSerial(path, baudRate);
  const port = await systemLinks.openSerial(path, baudRate);
  try {
    await new Promise<void>((resolve, reject) => {
      if (signal.aborted) resolve();
      signal.addEventListener("abort", () => resolve());
      camera.listen((bytes) => void port.write(bytes).catch(reject), reject);
      port.listen((bytes) => void camera.write(bytes).catch(reject), reject);
      onReady();
    });
  } finally {
    await Promise.all([camera.close(), port.close()]);
  }
}
