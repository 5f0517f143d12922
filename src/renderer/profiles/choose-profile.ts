import type { Profile } from "../../core/profiles/profile";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";

/** Undefined if the user cancels. */
export async function chooseProfile(): Promise<Profile | undefined> {
  const path = await host.chooseToOpen("any-file");
  return path === undefined ? undefined : engine.call("profile.read", { path });
}
