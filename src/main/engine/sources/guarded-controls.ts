import type { CallOptions } from "../../../api/calls";
import { ConfirmationRequired, InputError, messageOf } from "../../../core/errors";
import { SerialQueue } from "../../../core/serial-queue";
import { checkValue } from "../../../core/settings/check-value";
import type { Controls, PreparedRequest, Progress } from "../../../core/settings/controls";
import type {
  ActionDescriptor,
  ActionResult,
  ControlsDescription,
  SettingDescriptor,
} from "../../../core/settings/descriptors";
import { findById } from "../../../core/settings/find-by-id";
import { formatValue } from "../../../core/settings/format-value";
import { consequenceOf, type SettingReading, type SettingReadings, whyDisabled } from "../../../core/settings/reading";
import { sameValue } from "../../../core/settings/same-value";
import type { Value } from "../../../core/settings/value";
import { LinkError } from "../../transports/links";

/** Every further request would only wait for its own timeout. */
export function isLinkDown(error: unknown): boolean {
  return error instanceof LinkError && error.failure !== "refused" && error.failure !== "unsupported";
}

export interface Consent {
  /** The user has been shown the consequence, and agreed. */
  confirmed?: boolean;
}

/** Runs a job with the video stopped. */
export type PauseStream = <Result>(job: () => Promise<Result>) => Promise<Result>;

/** The one way to a camera's settings: it validates, asks for confirmation, takes turns and reads back. */
export class GuardedControls {
  /** Rises before each request that may change a setting which `affectsCalibration`. */
  calibrationRevision = 0;
  readonly #controls: Controls;
  readonly #pauseStream: PauseStream;
  readonly #onDisconnected?: (error: LinkError) => void;
  readonly #queue = new SerialQueue();
  readonly #lastWritten = new Map<string, Value>();

  constructor(
    controls: Controls,
    pauseStream: PauseStream = (job) => job(),
    onDisconnected?: (error: LinkError) => void,
  ) {
    this.#onDisconnected = onDisconnected;
    this.#controls = controls;
    this.#pauseStream = pauseStream;
  }

  get description(): ControlsDescription {
    return this.#controls.description;
  }

  setting(id: string): SettingDescriptor {
    return findById("setting", this.description.settings, id);
  }

  action(id: string): ActionDescriptor {
    return findById("action", this.description.actions, id);
  }

  /** Throws where the value cannot be had. */
  async get(id: string): Promise<Value> {
    const setting = this.setting(id);
    if (setting.unavailable) throw new InputError(`${setting.id} is not available. ${setting.unavailable}`);
    if (setting.access === "write-only")
      throw new InputError(`The camera cannot report ${setting.id}. It can only be set.`);
    return this.#inTurn(() => this.#controls.read(setting.id));
  }

  /** Reads those settings, or all that the camera has. One that the camera refuses does not stop the rest. */
  async read(ids?: string[], { signal, progress }: CallOptions = {}): Promise<SettingReadings> {
    const wanted = ids?.map((id) => this.setting(id)) ?? this.description.settings;
    const readings: SettingReadings = {};
    for (const [index, setting] of wanted.entries()) {
      signal?.throwIfAborted();
      progress?.(index / wanted.length);
      // A turn for each, so that a write or an FFC need not wait for the whole table.
      if (!setting.unavailable) readings[setting.id] = await this.#inTurn(() => this.#reading(setting));
    }
    return readings;
  }

  /** Resolves to the value read back. */
  async set(id: string, given: unknown, { confirmed }: Consent = {}): Promise<Value> {
    const setting = this.setting(id);
    if (setting.access === "read-only") throw new InputError(`${setting.id} can only be read.`);
    const value = checkValue(setting.id, setting.value, given);
    return this.#inTurn(async () => {
      await this.#checkApplies(setting);
      const request = { ...setting, consequence: consequenceOf(setting, value) };
      await this.#send(request, confirmed, () => this.#controls.write(setting.id, value));
      this.#forget(setting.invalidates);
      if (setting.access === "write-only") {
        this.#lastWritten.set(setting.id, value);
        return value;
      }
      const kept = await this.#controls.read(setting.id);
      if (sameValue(setting.value, value, kept)) return kept;
      const [asked, has] = [value, kept].map((each) => formatValue(setting.value, each));
      throw new InputError(`The camera did not take ${asked} for ${setting.id}: it reports ${has}.`);
    });
  }

  async run(
    id: string,
    given: Record<string, unknown> = {},
    { confirmed, progress = () => {} }: Consent & { progress?: Progress } = {},
  ): Promise<ActionResult> {
    const action = this.action(id);
    const parameters = checkParameters(action, given);
    return this.#inTurn(async () => {
      await this.#checkApplies(action);
      const result = await this.#send(action, confirmed, () => this.#controls.run(action.id, parameters, progress));
      this.#forget(action.invalidates);
      return result ?? {};
    });
  }

  async readRegister(id: string): Promise<Uint8Array> {
    const register = findById("register", this.description.registers, id);
    if (register.access === "write-only") throw new InputError(`The camera cannot report ${register.id}.`);
    return this.#inTurn(() => this.#controls.readRegister(register.id));
  }

  async writeRegister(id: string, bytes: Uint8Array, consent: Consent = {}): Promise<string> {
    const register = findById("register", this.description.registers, id);
    if (register.access === "read-only") throw new InputError(`${register.id} can only be read.`);
    if (bytes.length !== register.byteLength) {
      throw new InputError(`${register.id} takes ${register.byteLength} bytes, not ${bytes.length}.`);
    }
    return this.#sendRaw(() => this.#controls.prepareRegisterWrite(register.id, bytes), consent);
  }

  sendConsoleLine(line: string, consent: Consent = {}): Promise<string> {
    return this.#sendRaw(() => this.#controls.prepareConsoleLine(line), consent);
  }

  async #inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    try {
      return await this.#queue.run(job);
    } catch (error) {
      if (error instanceof LinkError && error.failure === "disconnected") this.#onDisconnected?.(error);
      throw error;
    }
  }

  #sendRaw(prepare: () => PreparedRequest, { confirmed }: Consent): Promise<string> {
    return this.#inTurn(async () => {
      const request = prepare();
      const reply = await this.#send({ ...request, invalidates: "all" }, confirmed, () => request.send());
      this.#forget("all");
      return reply;
    });
  }

  #send<Result>(
    request: Pick<SettingDescriptor, "consequence" | "restartsStream" | "invalidates" | "affectsCalibration">,
    confirmed: boolean | undefined,
    send: () => Promise<Result>,
  ): Promise<Result> {
    const { consequence, restartsStream, invalidates = [], affectsCalibration } = request;
    if (consequence && confirmed !== true) throw new ConfirmationRequired(consequence);
    const isShifted = ({ id, affectsCalibration }: SettingDescriptor): unknown =>
      affectsCalibration && (invalidates === "all" || invalidates.includes(id));
    if (affectsCalibration || this.description.settings.some(isShifted)) this.calibrationRevision++;
    return restartsStream ? this.#pauseStream(send) : send();
  }

  async #reading({ id, access }: SettingDescriptor): Promise<SettingReading> {
    if (access === "write-only") return { value: this.#lastWritten.get(id) };
    try {
      return { value: await this.#controls.read(id) };
    } catch (error) {
      if (isLinkDown(error) || !(error instanceof InputError)) throw error;
      return { error: messageOf(error) };
    }
  }

  async #checkApplies(subject: SettingDescriptor | ActionDescriptor): Promise<void> {
    const readings: SettingReadings = {};
    for (const condition of subject.unavailable ? [] : (subject.appliesWhen ?? [])) {
      const setting = this.setting(condition.setting);
      if (!setting.unavailable) readings[setting.id] = await this.#reading(setting);
    }
    const reason = whyDisabled(subject, readings);
    if (reason) throw new InputError(`${subject.id} cannot be used now. ${reason}`);
  }

  #forget(invalidated: SettingDescriptor["invalidates"] = []): void {
    if (invalidated === "all") this.#lastWritten.clear();
    else for (const id of invalidated) this.#lastWritten.delete(id);
  }
}

function checkParameters(
  { id, parameters = [] }: ActionDescriptor,
  given: Record<string, unknown>,
): Record<string, Value> {
  const unknown = Object.keys(given).find((key) => !parameters.some((parameter) => parameter.id === key));
  if (unknown !== undefined) {
    const known = parameters.map((parameter) => parameter.id).join(", ") || "none";
    throw new InputError(`${id} has no parameter "${unknown}". It takes ${known}.`);
  }
  return Object.fromEntries(
    parameters.map((parameter) => {
      const value = given[parameter.id] ?? parameter.default;
      if (value === undefined) throw new InputError(`${id} needs the parameter ${parameter.id} (${parameter.label}).`);
      return [parameter.id, checkValue(parameter.id, parameter.value, value)];
    }),
  );
}
