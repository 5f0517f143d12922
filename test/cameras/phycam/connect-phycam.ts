import type { Frame } from "../../../src/core/frame";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import { phycam } from "../../../src/main/cameras/phycam/family";
import { connectSimulated, inFakeTime } from "../../support/simulated-camera";

export const throughKernel = { variant: { driver: "kernel" } };

export async function connectPhycam(model = "vm-050", setup: Parameters<typeof connectSimulated>[2] = {}) {
  const rig = await connectSimulated(phycam, model, setup);
  return {
    ...rig,
    get: (id: string) => inFakeTime(rig.controls.get(id)),
    run: (id: string) => inFakeTime(rig.controls.run(id)),
    type: (line: string, confirmed = false) => inFakeTime(rig.controls.sendConsoleLine(line, { confirmed })),
    /** The last of so many frames. */
    frame: async (count = 1) => (await rig.nextFrames(count)).at(-1)!,
    writes: () => rig.exchanges.filter(({ request, ok }) => ok && /^(write|set)/.test(request)),
    async set(values: Record<string, unknown>) {
      for (const [id, value] of Object.entries(values)) await inFakeTime(rig.controls.set(id, value));
    },
  };
}

export function kelvinsOf({ counts, calibration }: Pick<Frame, "counts" | "calibration">): number[] {
  const { table, unit } = conversionFor(calibration);
  if (unit !== "K") throw new Error(`no temperatures: ${JSON.stringify(calibration)}`);
  return Array.from(counts, (count) => table[count]!);
}
