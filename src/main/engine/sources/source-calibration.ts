import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile, rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { SourceKind } from "../../../api/source-state";
import type { CalibratedSetting, HostCalibration } from "../../../core/calibration/host-calibration";
import { HostCorrection } from "../../../core/calibration/host-correction";
import { InputError, messageOf } from "../../../core/errors";
import { nowMs } from "../../../core/frame";
import { specWithoutScene } from "../../../core/simulated-scenes";
import type { Source } from "../../../core/source";
import { writeAtomically, writing } from "../../files/write-atomically";
import { withFileLock } from "../storage/file-lock";
import { safeFileName } from "../storage/file-names";
import { changedSettings, readCalibratedSettings, recordedValues, settingsSentence } from "./calibrated-settings";
import type { GuardedControls } from "./guarded-controls";

type CalibratedSource = Source & { readonly kind: SourceKind; readonly settings?: GuardedControls };

interface SettingsCheck {
  controls: GuardedControls;
  revision: number;
  done: Promise<void>;
  /** Set where it failed. */
  retryAtMs?: number;
}

const RETRY_MS = 2000;
const BEING_CHECKED = "The camera's settings are being checked.";

/** One for each serial number. A file, and a camera that does not tell its number, go by their address. */
export function calibrationPath(folder: string, spec: string, source: CalibratedSource): string {
  const own = pathOfAddress(folder, spec, source);
  // Earlier releases kept one for each scene of a simulated camera without a serial number.
  return source.kind !== "simulated" || existsSync(own) ? own : pathOfAddress(folder, specWithoutScene(spec), source);
}

function pathOfAddress(folder: string, spec: string, { kind, info }: CalibratedSource): string {
  const { name, model = name, serialNumber, edition } = info;
  const isKnown = serialNumber !== undefined && (kind === "camera" || kind === "simulated");
  const identity = isKnown ? [kind, model, serialNumber] : [kind === "file" ? resolve(spec) : spec, edition];
  const digest = createHash("sha256").update(JSON.stringify(identity)).digest("hex").slice(0, 12);
  return join(folder, `${safeFileName(isKnown ? `${model} ${serialNumber}` : name)}-${digest}.json`);
}

/** Loaded only for a source that has a calibration, since its checks are slow to start. */
const loadFormat = (): Promise<typeof import("../storage/calibration-format")> =>
  import("../storage/calibration-format");

/** The host calibration of one open source: the one stored for it, or else the one that a recording carries. */
export class SourceCalibration {
  /** Those that it was made with and that the camera does not have now. It is left out while there are any. */
  changedSettings: CalibratedSetting[] = [];
  /** The settings have been checked again, with another outcome. */
  onChange?: () => void;
  /** As JSON, for a recording to carry. */
  embedded?: unknown;
  origin?: "stored" | "recording";
  /** Rises with each change. */
  revision = 0;
  readonly #source: CalibratedSource;
  readonly #pathNow: () => string | undefined;
  #correction?: HostCorrection;
  /** Why the settings rule it out. */
  #problem?: string;
  /** What the last check of the settings was of. */
  #check?: SettingsCheck;
  #path?: string;
  #unreadable = false;
  /** The file as this source last read or wrote it. */
  #storedText?: string;

  /** `pathNow` gives undefined for a source that is to have none. */
  constructor(source: CalibratedSource, pathNow: () => string | undefined) {
    this.#source = source;
    this.#pathNow = pathNow;
  }

  /** From the moment that a setting may have changed, it is left out until that has been read back. */
  get correction(): HostCorrection | undefined {
    void this.checkSettings();
    return this.#problem ? this.#correction?.leftOut(this.#problem) : this.#correction;
  }

  /** Asks the camera only if its settings may have changed since the last time. Never rejects. */
  async checkSettings(): Promise<void> {
    const controls = this.#source.settings;
    const then = this.#correction?.calibration.settings;
    if (!controls || !then?.length) return;
    const last = this.#check;
    const isCurrent = last?.controls === controls && last.revision === controls.calibrationRevision;
    if (isCurrent && !(nowMs() > (last.retryAtMs ?? Number.NaN))) return last.done;
    if (!isCurrent) this.#problem ??= BEING_CHECKED;
    const settle = (changed: CalibratedSetting[], problem?: string): void => {
      if (this.#check !== check) return;
      this.changedSettings = changed;
      this.#problem = changed.length > 0 ? settingsSentence(changed) : problem;
      if (problem) check.retryAtMs = nowMs() + RETRY_MS;
      this.revision++;
      this.onChange?.();
    };
    const done: Promise<void> = readCalibratedSettings(controls).then(
      (now) => settle(changedSettings(then, now)),
      (error: unknown) => settle([], `The settings that it depends on cannot be read. ${messageOf(error)}`),
    );
    const check: SettingsCheck = { controls, revision: controls.calibrationRevision, done };
    this.#check = check;
    return done;
  }

  /** Another camera has answered at the same address. */
  get isOfAnother(): boolean {
    return this.#path !== this.#pathNow();
  }

  /** One that cannot be read is left where it is, with a warning. */
  async load(): Promise<void> {
    const path = this.#pathNow();
    const carried = this.#source.embedded?.calibration;
    this.#path = path;
    this.#correction = this.#check = this.#problem = this.embedded = this.origin = this.#storedText = undefined;
    this.changedSettings = [];
    this.revision++;
    if (path === undefined) return;
    const isStored = existsSync(path);
    this.#unreadable = false;
    if (!isStored && carried === undefined) return;
    try {
      const text = isStored ? await readFile(path, "utf8") : JSON.stringify(carried);
      if (isStored) this.#storedText = text;
      const { parseCalibration } = await loadFormat();
      await this.#use(parseCalibration(text, isStored ? path : "The recording's calibration"));
      this.origin = isStored ? "stored" : "recording";
    } catch (error) {
      this.#unreadable = isStored;
      this.#source.warnings.push(`The host calibration is not applied. ${messageOf(error)}`);
    }
  }

  async store(calibration: HostCalibration): Promise<void> {
    const path = this.#path;
    if (!path) throw new InputError("This source was opened with --no-calibration. Open it again without.");
    const text = (await loadFormat()).calibrationText(calibration);
    await withFileLock(path, async () => {
      await this.#setAsideIfChanged(path);
      if (this.#unreadable && existsSync(path)) await writing(path, rename(path, `${path}.${Date.now()}.damaged`));
      this.#unreadable = false;
      await writeAtomically(path, { overwrite: true, keepsReserve: "never" }, text);
      this.#storedText = text;
    });
    await this.#use(calibration);
    this.origin = "stored";
  }

  async remove(): Promise<void> {
    const path = this.#path;
    if (path && existsSync(path)) {
      await withFileLock(path, async () => {
        await this.#setAsideIfChanged(path);
        await writing(path, rm(path, { force: true }));
      });
    }
    await this.load();
  }

  /** Two calibrations cannot be merged, and either may have taken hours at a blackbody, so both are kept. */
  async #setAsideIfChanged(path: string): Promise<void> {
    const text = await readFile(path, "utf8").catch(() => undefined);
    if (text === undefined || text === this.#storedText) return;
    const aside = `${path}.${Date.now()}.replaced`;
    await writing(path, rename(path, aside));
    this.#source.warnings.push(
      `Another Graybody had changed this host calibration meanwhile. Its version is kept as ${aside}.`,
    );
  }

  async #use(calibration: HostCalibration): Promise<void> {
    this.embedded = JSON.parse((await loadFormat()).calibrationText(calibration));
    const { settings: controls, embedded, kind, warnings } = this.#source;
    const { settings = [] } = calibration;
    const check = this.#check;
    // A further step of the same calibration must not blank the temperatures while the camera is asked again.
    if (!check || JSON.stringify(settings) !== JSON.stringify(this.#correction?.calibration.settings)) {
      this.#check = undefined;
      this.changedSettings = changedSettings(settings, recordedValues(embedded?.settings));
      this.#problem = this.changedSettings.length > 0 ? settingsSentence(this.changedSettings) : undefined;
    }
    this.#correction = new HostCorrection(calibration);
    this.revision++;
    const unchecked = "The host calibration depends on camera settings that cannot be checked without a control link.";
    if (kind === "camera" && !controls && settings.length > 0 && !warnings.includes(unchecked))
      warnings.push(unchecked);
    await this.checkSettings();
  }
}
