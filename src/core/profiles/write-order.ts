import type { SettingDescriptor } from "../settings/descriptors";

/** Each setting after those that it depends on and those that would overwrite it. A cycle is cut where it closes. */
export function writeOrder(settings: SettingDescriptor[]): SettingDescriptor[] {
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
