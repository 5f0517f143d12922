import type { Workspace } from "../workspace";
import { channelsOf } from "./channels";

/** Listed this way round, so that a new member counts until someone says that it does not. */
const changesNoReading = new Set<string>([
  "view",
  "layout",
  "recording",
  "tolerances",
  "horizontalFovDeg",
  "alarms",
  "alarmSound",
  "logging",
  "trend",
] satisfies (keyof Workspace)[]);

/** Two workspaces with the same key give the same readings of the same frames. */
export function measuringKey(workspace: Workspace): string {
  const regions = workspace.regions.map(({ id, shape, emissivity, reflectedK }) => [id, shape, emissivity, reflectedK]);
  const differences = workspace.differences.map(({ id, of, minus }) => [id, of, minus]);
  const members = Object.entries({ ...workspace, regions, differences });
  return JSON.stringify(members.filter(([name]) => !changesNoReading.has(name)));
}

/** Two workspaces with the same key also raise the same alarms. */
export function judgingKey(workspace: Workspace): string {
  const alarms = workspace.alarms.filter(({ enabled }) => enabled);
  // An episode carries the names that its regions then had.
  const labels = alarms.length > 0 ? channelsOf(workspace).map(({ label }) => label) : [];
  return measuringKey(workspace) + JSON.stringify([alarms, labels]);
}
