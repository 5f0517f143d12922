import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile, rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { SourceKind } from "../../../api/source-state";
import type { HostCalibration } from "../../../core/calibration/host-calibration";
import { HostCorrection } from "../../../core/calibration/host-correction";
import { InputError, messageOf } from "../../../core/errors";
import type { Source } from "../../../core/source";
import { writeAtomically, writing } from "../../files/write-atomically";
import { withFileLock } from "../storage/file-lock";
import { safeFileName } from "../storage/file-names";

type CalibratedSource = Source & { readonly kind: SourceKind };

/** One for each serial number. A file, and a camera that does not tell its number, go by their address. */
export function calibrationPath(folder: string, spec: string, { kind, info }: CalibratedSource): string {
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
  correction?: HostCorrection;
  /** As JSON, for a recording to carry. */
  embedded?: unknown;
  origin?: "stored" | "recording";
  /** Rises with each change. */
  revision = 0;
  readonly #source: CalibratedSource;
  readonly #pathNow: () => string | undefined;
  #path?: string;
  #unreadable = false;
  /** The file as this source last read or wrote it. */
  #storedText?: string;

  /** `pathNow` gives undefined for a source that is to have none. */
  constructor(source: CalibratedSource, pathNow: () => string | undefined) {
    this.#source = source;
    this.#pathNow = pathNow;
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
    this.correction = this.embedded = this.origin = this.#storedText = undefined;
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
    this.correction = new HostCorrection(calibration);
    this.revision++;
  }
}
