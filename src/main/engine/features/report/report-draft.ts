import { randomUUID } from "node:crypto";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { CheckedInput } from "../../../../api/commands/commands";
import type { StoredDraft } from "../../../../api/commands/report";
import type { Notice } from "../../../../api/events";
import { reportKeySchema, reportTextSchema } from "../../../../api/schemas/report-text";
import { InputError } from "../../../../core/errors";
import { emptyReportText, type ReportText, reportLimits } from "../../../../core/report-text";
import { SerialQueue } from "../../../../core/serial-queue";
import { writing } from "../../../files/write-atomically";
import { type BundleFormat, bundleNames, readBundleOrSetAside, writeBundle } from "../../storage/stored-bundle";
import { StoredFile } from "../../storage/stored-file";
import type { StoredFormat } from "../../storage/stored-format";

const textFormat: StoredFormat<ReportText> = {
  noun: "report-draft",
  version: 1,
  schema: reportTextSchema,
  upgrade: (members) => ({ ...emptyReportText, ...members }),
};

/** Its body is a `ReportItem` of the window. */
const itemFormat: BundleFormat = { noun: "report-item", version: 1 };
const ITEM_ENDING = ".item";

/** Keeps the report that is being put together, over a reload and a restart. */
export class ReportDraft {
  readonly #engineRun = randomUUID();
  readonly #folder: string;
  readonly #notify: (notice: Notice) => void;
  readonly #textFile: StoredFile<ReportText>;
  readonly #turns = new SerialQueue();
  #text = emptyReportText;
  /** One at a time, so that abandoned ones cannot pile up. */
  #arriving?: { key: string; bytes: Uint8Array; filled: number };

  constructor(folder: string, notify: (notice: Notice) => void) {
    this.#folder = folder;
    this.#notify = notify;
    this.#textFile = new StoredFile(join(folder, "draft.json"), textFormat, notify);
  }

  async load(): Promise<void> {
    this.#text = (await this.#textFile.load()) ?? emptyReportText;
  }

  read(): Promise<StoredDraft> {
    return this.#turns.run(async () => ({
      itemKeys: await this.#keys(),
      text: this.#text,
      engineRun: this.#engineRun,
    }));
  }

  update(changes: Partial<ReportText>): void {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    this.#text = { ...this.#text, ...Object.fromEntries(given) };
    this.#textFile.saveSoon(this.#text);
  }

  readItem(key: string): Promise<Uint8Array | null> {
    return this.#turns.run(async () => {
      const isStored = (await this.#keys()).includes(key);
      return (isStored && (await readBundleOrSetAside(this.#path(key), itemFormat, this.#notify))) || null;
    });
  }

  async writeItem({ key, offset, total, bytes }: CheckedInput<"report.writeItem">): Promise<void> {
    if (offset === 0) this.#arriving = { key, bytes: new Uint8Array(total), filled: 0 };
    const item = this.#arriving;
    if (item?.key !== key || item.filled !== offset || offset + bytes.length > item.bytes.length) {
      throw new InputError("A piece of a report's item came out of turn. Add the item again.");
    }
    item.bytes.set(bytes, offset);
    item.filled += bytes.length;
    if (item.filled < item.bytes.length) return;
    this.#arriving = undefined;
    await this.#turns.run(async () => {
      if ((await this.#keys()).filter((each) => each !== key).length >= reportLimits.items) {
        throw new InputError(`A report holds up to ${reportLimits.items} images and analyses. Remove one first.`);
      }
      await writeBundle(this.#path(key), itemFormat, item.bytes);
    });
  }

  removeItem(key: string): Promise<void> {
    return this.#turns.run(() => writing(this.#path(key), rm(this.#path(key), { force: true })));
  }

  flush(): Promise<void> {
    return this.#turns.run(() => this.#textFile.flush());
  }

  async #keys(): Promise<string[]> {
    return (await bundleNames(this.#folder, ITEM_ENDING)).filter((name) => reportKeySchema.safeParse(name).success);
  }

  #path(key: string): string {
    return join(this.#folder, key + ITEM_ENDING);
  }
}
