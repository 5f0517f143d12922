import type { Value } from "../settings/value";

export interface ProfileEntry {
  /** As the file spells it. */
  id: string;
  /** Unchecked: only a camera's table can say what it must be. */
  value: unknown;
  line?: number;
}

/** A camera's settings as a file gives them. */
export interface Profile {
  /** The file's, for messages. */
  name: string;
  family: string;
  model?: string;
  entries: ProfileEntry[];
}

export type StepStatus =
  | "same"
  /** In a preview. Applying turns it into "applied" or "failed". */
  | "change"
  | "applied"
  | "failed"
  /** It has no effect on this camera with these settings, which is no fault. */
  | "inactive"
  /** The entry is wrong, or is one that no profile may apply. */
  | "refused";

export interface ProfileStep {
  id: string;
  status: StepStatus;
  /** The camera's before applying, where it is known. */
  current?: Value;
  /** Absent where the entry is not a possible value. */
  wanted?: Value;
  reason?: string;
  line?: number;
}

export interface ProfileReport {
  /** Set if the profile was made for another model of the family. */
  otherModel?: string;
  /** One for each entry. Changes are in the order of writing. */
  steps: ProfileStep[];
}
