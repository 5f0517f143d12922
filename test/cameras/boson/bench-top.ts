import { boson } from "../../../src/main/cameras/boson/family";
import { connectSimulated, inFakeTime } from "../../support/simulated-camera";

/** A simulated Boson 320, with short forms for what a person does to it. */
export async function benchTop(setup: Parameters<typeof connectSimulated>[2] = {}) {
  const connected = await connectSimulated(boson, "boson-320", setup);
  const { controls, nextFrames, stopStream } = connected;
  return {
    ...connected,
    get: (id: string) => inFakeTime(controls.get(id)),
    async set(values: Record<string, unknown>) {
      for (const [id, value] of Object.entries(values)) await inFakeTime(controls.set(id, value, { confirmed: true }));
    },
    run: (id: string, parameters = {}, progress?: (fraction: number) => void) =>
      inFakeTime(controls.run(id, parameters, { confirmed: true, progress })),
    /** One made after this call, not one from the queue. */
    async freshFrame() {
      await stopStream();
      return (await nextFrames(1))[0]!;
    },
  };
}
