import { nowMs } from "../../../../core/frame";
import { meterings, testPatterns, trackerModes, triggerModes, windowModes } from "../protocol/codes";
import { type Field, fields, trackerFields } from "../protocol/fields";
import type { FieldAccess } from "./field-access";

/** The frame under way may keep the old value, and the next one takes a period to arrive. */
const SETTLING_FRAMES = 2;

/** What a write does to frames: a change of "window" matters only to those without embedded rows. */
type Scope = "window" | "picture" | "timing";

const centreTracker = trackerFields[0]!;
const scopes = new Map<Field, Scope>([
  [fields.testPattern, "picture"],
  [fields.triggerMode, "timing"],
  [fields.sampling, "timing"],
  [fields.sensorPower, "timing"],
  [fields.windowMode, "window"],
  [fields.metering, "window"],
  [fields.windowMin, "window"],
  [fields.windowMax, "window"],
  [centreTracker.mode, "window"],
  [centreTracker.temperature, "window"],
]);

/** A camera with a control link, and what the video needs to know of its settings. */
export class PhycamDevice {
  readonly access: FieldAccess;
  state = { freeRunning: true, testPattern: false, windowFixed: false };
  /** The user switched them off, so starting the video leaves them off. */
  embeddedRowsDeclined = false;
  readonly #validFromMs: Record<Scope, number> = { window: 0, picture: 0, timing: 0 };

  constructor(access: FieldAccess) {
    this.access = access;
  }

  async refresh(): Promise<void> {
    const { access } = this;
    const is = async (field: Field, value: number): Promise<boolean> =>
      access.canRead(field) && (await access.read(field)) === value;
    const halted = (await is(fields.sampling, 0)) || (await is(fields.sensorPower, 0));
    const windowMode = await access.read(fields.windowMode);
    this.state = {
      freeRunning: !halted && (await is(fields.triggerMode, triggerModes.continuous)),
      testPattern: !(await is(fields.testPattern, testPatterns.off)),
      windowFixed:
        windowMode === windowModes.manual ||
        (await is(fields.metering, meterings.stopped)) ||
        (windowMode === windowModes.tracker && !(await is(centreTracker.mode, trackerModes.pixel))),
    };
  }

  write(field: Field, value: number): Promise<void> {
    const scope = scopes.get(field);
    const write = (): Promise<void> => this.access.write(field, value);
    return scope ? this.change(scope, write) : write();
  }

  /** Runs writes that alter `state` or the meaning of counts. */
  async change(scope: Scope, job: () => Promise<void>): Promise<void> {
    this.#validFromMs[scope] = Number.POSITIVE_INFINITY;
    let doneMs: number | undefined;
    try {
      await job();
      doneMs = nowMs();
      await this.refresh();
    } finally {
      const settlingMs = this.state.freeRunning ? (SETTLING_FRAMES * 1000) / this.access.model.frameRateHz : 0;
      this.#validFromMs[scope] = (doneMs ?? nowMs()) + settlingMs;
    }
  }

  /** Whether a frame may have been made with settings other than those known now. */
  predatesChange(timeMs: number, embedded: boolean): boolean {
    return timeMs < this.#validFromMs.picture || (!embedded && timeMs < this.#validFromMs.window);
  }
}
