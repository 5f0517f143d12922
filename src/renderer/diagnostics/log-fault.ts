import { stackOf } from "../../core/errors";
import { engine } from "../engine/engine";

const logged = new Set<string>();
/** A fault while drawing comes again with every frame. */
const MAX_LOGGED = 20;

/** Puts a fault of the page in the engine's log, once. */
export function logFault(error: unknown): void {
  const stack = stackOf(error).slice(0, 8000);
  if (logged.has(stack) || logged.size >= MAX_LOGGED) return;
  logged.add(stack);
  engine.call("system.logFault", { stack }).catch(() => undefined);
}
