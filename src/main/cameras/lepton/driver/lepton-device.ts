import { InputError } from "../../../../core/errors";
import { sleep } from "../../../../core/sleep";
import type { LeptonModel } from "../models";
import { jobStates } from "../protocol/codes";
import { type Command, operationOf, wordFor } from "../protocol/command";
import type { CommandLink } from "../protocol/command-link";
import { NO_DATA } from "../protocol/command-transport";
import { commandOf, oem, sys } from "../protocol/commands";
import { decodePayload, encodePayload } from "../protocol/payload";
import { OutputTracker } from "./output-tracker";

/** Traffic on the bus before then can lock the interface. */
const QUIET_AFTER_RESET_MS = { withShutter: 5000, without: 950 };

/** An identified camera. Settings, actions, registers and the console all end in `send`, which follows their effect. */
export class LeptonDevice {
  readonly model: LeptonModel;
  readonly output: OutputTracker;
  /** Whether to switch telemetry on when the video starts. It follows the last value that the user set. */
  wantsTelemetry: boolean;
  poweredDown = false;
  /** During an FFC that we asked for. */
  correcting = false;
  readonly #link: CommandLink;

  constructor(link: CommandLink, model: LeptonModel, wantsTelemetry: boolean) {
    this.#link = link;
    this.model = model;
    this.output = new OutputTracker(link, model);
    this.wantsTelemetry = wantsTelemetry;
  }

  get overUsb(): boolean {
    return this.#link.transport.kind === "usb";
  }

  async send(word: number, data: Uint8Array = NO_DATA, replyBytes = 0): Promise<Uint8Array> {
    if (this.poweredDown) throw new InputError("The camera is powered down. Wake it with the action power.wake.");
    const request = { word, data, replyBytes };
    if (operationOf(word) === "get") return this.#link.send(request);
    if (word === wordFor(oem.reboot, "run")) await this.#reboot();
    else if (word === wordFor(oem.powerDown, "run")) await this.#powerDown();
    else await this.output.during(commandOf(word), () => this.#link.send(request));
    if (word === wordFor(sys.telemetryEnable, "set")) this.wantsTelemetry = data[0] === 1;
    return NO_DATA;
  }

  getBytes(command: Command): Promise<Uint8Array> {
    return this.send(wordFor(command, "get"), NO_DATA, command.byteLength);
  }

  async get<Field extends string>(command: Command<Field>): Promise<Record<Field, number>> {
    return decodePayload(command.fields, await this.getBytes(command));
  }

  async value(command: Command<"value">): Promise<number> {
    return (await this.get(command)).value;
  }

  /** Changes those fields and keeps the rest. Real cameras have been seen to take only part of a set, so it is checked. */
  async update<Field extends string>(command: Command<Field>, changes: Partial<Record<Field, number>>): Promise<void> {
    const whole = command.fields.every(({ name }) => name in changes);
    const base = whole ? new Uint8Array(command.byteLength) : await this.getBytes(command);
    const data = encodePayload(command.fields, changes, base);
    await this.send(wordFor(command, "set"), data);
    const kept = await this.get(command);
    const took = command.fields.every(({ name }) => (changes[name] ?? kept[name]) === kept[name]);
    if (!took) await this.send(wordFor(command, "set"), data);
  }

  async run(command: Command): Promise<void> {
    await this.send(wordFor(command, "run"));
  }

  /** Runs a command that works on after it has answered, and waits until `status` says that it is over. */
  async runJob(command: Command, status: Command<"value">): Promise<void> {
    await this.run(command);
    const state = await this.#link.waitForJob(status);
    if (state !== jobStates.ready) throw new InputError(`The camera reports that ${command.name} failed (${state}).`);
  }

  async wake(): Promise<void> {
    if (!this.poweredDown) return;
    await this.#link.transport.wake?.();
    await this.#boot();
    this.poweredDown = false;
  }

  async #powerDown(): Promise<void> {
    await this.#runUnanswered(oem.powerDown);
    this.poweredDown = true;
  }

  async #reboot(): Promise<void> {
    // A PureThermal board sets these only when it boots itself, and gets no video without them.
    const kept = new Map<Command, Uint8Array>();
    if (this.overUsb) for (const each of [oem.gpioMode, oem.vsyncDelay]) kept.set(each, await this.getBytes(each));
    await this.#runUnanswered(oem.reboot);
    await this.#boot();
    for (const [command, data] of kept) await this.send(wordFor(command, "set"), data);
  }

  async #runUnanswered(command: Command): Promise<void> {
    await this.#link.send({ word: wordFor(command, "run"), data: NO_DATA, replyBytes: 0, unanswered: true });
  }

  async #boot(): Promise<void> {
    await sleep(QUIET_AFTER_RESET_MS[this.model.shutter ? "withShutter" : "without"]);
    await this.#link.waitForBoot();
  }
}
