import type { CallOptions } from "../../../../api/calls";
import { checkProfile, type Target } from "../../../../core/profiles/check-profile";
import { planSteps } from "../../../../core/profiles/plan-steps";
import type { Profile, ProfileReport, ProfileStep } from "../../../../core/profiles/profile";
import type { GuardedControls } from "../../sources/guarded-controls";

/** Compares a profile with the camera, and only reads. */
export async function previewProfile(
  controls: GuardedControls,
  profile: Profile,
  options?: CallOptions,
): Promise<ProfileReport> {
  const { otherModel, targets, rejected } = checkProfile(controls.description, profile);
  return { otherModel, steps: [...rejected, ...(await readAndPlan(controls, targets, options))] };
}

export async function readAndPlan(
  controls: GuardedControls,
  targets: Target[],
  options?: CallOptions,
): Promise<ProfileStep[]> {
  const ids = targets.flatMap(({ setting }) => [
    setting.id,
    ...(setting.appliesWhen ?? []).map((each) => each.setting),
  ]);
  return planSteps(targets, await controls.read([...new Set(ids)], options));
}
