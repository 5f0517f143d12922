import type { ProfileStep, StepStatus } from "./profile";

const PHRASES: Record<StepStatus, string> = {
  change: "to change",
  applied: "applied",
  failed: "failed",
  refused: "refused",
  inactive: "without effect",
  same: "the same",
};

/** "2 applied, 1 failed, 57 the same." */
export function summariseSteps(steps: ProfileStep[]): string {
  const parts = Object.entries(PHRASES).flatMap(([status, phrase]) => {
    const count = steps.filter((step) => step.status === status).length;
    return count > 0 ? `${count} ${phrase}` : [];
  });
  return `${parts.join(", ") || "The profile has no settings"}.`;
}
