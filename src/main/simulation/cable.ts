import { nowMs } from "../../core/frame";
import type { LinkFault } from "../../core/link-fault";
import { LinkError } from "../transports/links";

const SLOW_BOOT_MS = 10_000;

/** The faults in force between a simulated camera and the host. */
export class Cable {
  readonly #faults = new Set<LinkFault>();
  readonly #plugs = new Set<Plug>();
  #bootedAtMs = 0;

  inject(fault: LinkFault): void {
    if (fault === "clear") this.#faults.clear();
    else if (fault === "slow-boot") this.#bootedAtMs = nowMs() + SLOW_BOOT_MS;
    else this.#faults.add(fault);
    for (const plug of this.#plugs) {
      if (fault === "unplug") plug.pull();
      if (fault === "stall") plug.stalled = true;
    }
  }

  has(fault: LinkFault): boolean {
    return this.#faults.has(fault);
  }

  /** For a fault that strikes once. */
  take(fault: LinkFault): boolean {
    return this.#faults.delete(fault);
  }

  get booting(): boolean {
    return nowMs() < this.#bootedAtMs;
  }

  plugIn(path: string): Plug {
    if (this.has("unplug")) throw new LinkError("missing", `${path} is not there. Check the camera's cable.`);
    if (this.has("permission-denied")) {
      throw new LinkError("permission", `Permission to open ${path} is denied. Run "graybody doctor" for the fix.`);
    }
    const plug: Plug = new Plug(this, path, () => this.#plugs.delete(plug));
    plug.stalled = this.has("stall");
    this.#plugs.add(plug);
    return plug;
  }
}

/** One open link. Like a real file descriptor, it stays dead once its device has gone. */
export class Plug {
  readonly cable: Cable;
  readonly #path: string;
  readonly #forget: () => void;
  #failure?: LinkError;
  stalled = false;
  onPulled?: (error: LinkError) => void;

  constructor(cable: Cable, path: string, forget: () => void) {
    this.cable = cable;
    this.#path = path;
    this.#forget = forget;
  }

  get alive(): boolean {
    return !this.#failure;
  }

  check(): void {
    if (this.#failure) throw this.#failure;
  }

  /** One transfer on a bus where the host drives the reply, so that a silent device is a refusal. */
  async request<Reply>(transfer: () => Reply): Promise<Reply> {
    this.check();
    if (this.cable.booting || this.cable.take("lost-reply")) {
      throw new LinkError("refused", `The camera on ${this.#path} did not answer.`);
    }
    return transfer();
  }

  pull(): void {
    this.#failure = new LinkError("disconnected", `${this.#path} has gone. Check the camera's cable.`);
    this.#forget();
    this.onPulled?.(this.#failure);
  }

  close(): void {
    this.#failure ??= new LinkError("disconnected", `${this.#path} is closed.`);
    this.#forget();
  }
}
