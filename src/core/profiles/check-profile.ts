import { InputError, messageOf } from "../errors";
import { checkValue } from "../settings/check-value";
import type { ControlsDescription, SettingDescriptor } from "../settings/descriptors";
import { findById } from "../settings/find-by-id";
import type { Value } from "../settings/value";
import type { Profile, ProfileEntry, ProfileStep } from "./profile";

/** Each setting after those that it depends on and those that would overwrite it. A cycle is cut where it closes. */
function writeOrder(settings: SettingDescriptor[]): SettingDescriptor[] {
  const byId = new Map(settings.map((setting) => [setting.id, setting]));
  const visited = new Set<string>();
  const ordered: SettingDescriptor[] = [];
  const visit = (id: string): void => {
    const setting = byId.get(id);
    if (!setting || visited.has(id)) return;
    visited.add(id);
    for (const other of settings)
      if (Array.isArray(other.invalidates) && other.invalidates.includes(id)) visit(other.id);
    for (const first of setting.after ?? []) visit(first);
    for (const condition of setting.appliesWhen ?? []) visit(condition.setting);
    ordered.push(setting);
  };
  for (const { id } of settings) visit(id);
  return ordered;
}

export interface Target {
  setting: SettingDescriptor;
  wanted: Value;
  line?: number;
}

export interface CheckedProfile {
  otherModel?: string;
  /** In the order of writing. */
  targets: Target[];
  /** The entries that are settled without asking the camera. */
  rejected: ProfileStep[];
}

const plain = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, "");

export function isSameName(one: string, other: string): boolean {
  return plain(one) === plain(other);
}

/** Throws for another family's profile. A wrong entry does not stop the others. */
export function checkProfile(description: ControlsDescription, profile: Profile): CheckedProfile {
  const { name, family, model } = profile;
  if (!isSameName(family, description.family)) {
    throw new InputError(
      `${name} is for the family "${family}", and this ${description.model} is of "${description.family}". Choose a profile saved from this kind of camera.`,
    );
  }
  const targets = new Map<string, Target>();
  const rejected: ProfileStep[] = [];
  for (const entry of profile.entries) {
    const checked = checkEntry(description, entry);
    if ("status" in checked) rejected.push(checked);
    else targets.set(checked.setting.id, checked);
  }
  const sameModel = model === undefined || isSameName(model, description.model);
  return {
    otherModel: sameModel ? undefined : `${name} was made for the ${model}, and this is the ${description.model}.`,
    targets: writeOrder(description.settings).flatMap(({ id }) => targets.get(id) ?? []),
    rejected,
  };
}

function checkEntry({ settings, actions }: ControlsDescription, entry: ProfileEntry): Target | ProfileStep {
  const { id, value, line } = entry;
  const refused = (reason: string): ProfileStep => ({ id, line, status: "refused", reason });
  if (actions.some((action) => action.id.toLowerCase() === id.trim().toLowerCase())) {
    return refused("This is an action, and a profile runs none.");
  }
  try {
    const setting = findById("setting", settings, id);
    if (setting.unavailable) return { id: setting.id, line, status: "inactive", reason: setting.unavailable };
    if (setting.access === "read-only") return refused("It can only be read.");
    if (setting.transient) return refused("It is a passing state, which no profile sets.");
    if (value === null) return refused("It has no value. Give it one, or remove the line.");
    return { setting, line, wanted: checkValue(setting.id, setting.value, value) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refused(messageOf(error));
  }
}
