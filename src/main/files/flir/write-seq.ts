import type { WriteFormat } from "../format";
import { blockWriter } from "./block-writer";

export const writeSeq: WriteFormat = async (output, job) => {
  const blockOf = blockWriter(job, "little");
  for await (const frame of job.frames) await output.append(blockOf(frame));
};
