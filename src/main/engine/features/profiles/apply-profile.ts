import type { CallOptions } from "../../../../api/calls";
import { InputError, messageOf } from "../../../../core/errors";
import { checkProfile } from "../../../../core/profiles/check-profile";
import type { Profile, ProfileReport, ProfileStep } from "../../../../core/profiles/profile";
import type { GuardedControls } from "../../sources/guarded-controls";
import { isLinkDown } from "../../sources/guarded-controls";
import { readAndPlan } from "./preview-profile";

/** A chain of limits that must stay in order, such as the Boson's isotherms, can take a round for each. */
const MAX_ROUNDS = 8;

/**
 * Writes what differs, then reads everything again, until the camera agrees or a round gains nothing: a camera may
 * refuse a lower limit until the upper one has moved. It never confirms anything. If it is cancelled or the link is
 * lost after the first reading, the report says how far it came.
 */
export async function applyProfile(
  controls: GuardedControls,
  profile: Profile,
  { signal, progress }: CallOptions = {},
): Promise<ProfileReport> {
  const { otherModel, targets, rejected } = checkProfile(controls.description, profile);
  const third = (index: number) => (fraction: number) => progress?.((index + fraction) / 3);
  const before = await readAndPlan(controls, targets, { signal, progress: third(0) });
  const written = new Set<string>();
  const failures = new Map<string, string>();
  let latest = before;
  let stopped: string | undefined;
  try {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const changes = latest.filter(({ status }) => status === "change");
      let gained = false;
      for (const [index, step] of changes.entries()) {
        signal?.throwIfAborted();
        if (round === 0) third(1)(index / changes.length);
        try {
          await controls.set(step.id, step.wanted);
          written.add(step.id);
          failures.delete(step.id);
          latest = latest.map((each) => (each === step ? { ...step, status: "same" } : each));
          gained = true;
        } catch (error) {
          if (isLinkDown(error) || !(error instanceof InputError)) throw error;
          failures.set(step.id, error.message);
        }
      }
      if (!gained) break;
      latest = await readAndPlan(controls, targets, { signal, progress: round === 0 ? third(2) : undefined });
    }
  } catch (error) {
    if (!signal?.aborted && !(error instanceof InputError)) throw error;
    stopped = signal?.aborted ? "Cancelled before this was written." : messageOf(error);
  }
  const outcomes = before.map((step): ProfileStep => {
    const { status, reason } = latest.find(({ id }) => id === step.id)!;
    if (status === "change") {
      return { ...step, status: "failed", reason: failures.get(step.id) ?? stopped ?? "The camera does not keep it." };
    }
    if (step.status === "same" && status === "same") return step;
    return status === "same" || written.has(step.id)
      ? { ...step, status: "applied", reason: undefined }
      : { ...step, status, reason };
  });
  return { otherModel, steps: [...rejected, ...outcomes] };
}
