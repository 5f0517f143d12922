import type { Channel } from "../measure/channels";

/** Which reading fills each column of a log, whose heading cannot change while regions come and go. */
export class LogColumns {
  readonly #titles: string[];
  #channels: Channel[];
  #missing = new Set<number>();
  #unlogged = new Set<string>();

  constructor(channels: Channel[]) {
    this.#channels = channels;
    this.#titles = channels.map(({ label }) => label);
  }

  get channels(): Channel[] {
    return this.#channels;
  }

  /** The titles of the columns whose reading no longer exists. */
  get missing(): string[] {
    return this.#titles.filter((_, column) => this.#missing.has(column));
  }

  /** A column whose reading was deleted takes a new one of its name. Gives a sentence for each kind of change. */
  follow(present: Channel[]): string[] {
    const logged = new Set(this.#channels.map(({ id }) => id));
    const byId = new Map(present.map((channel) => [channel.id, channel]));
    const spare = present.filter(({ id }) => !logged.has(id));
    const [lost, regained]: [string[], string[]] = [[], []];
    this.#channels = this.#channels.map((channel, column) => {
      const title = this.#titles[column]!;
      const heir = spare.findIndex(({ label, kind }) => label === title && kind === channel.kind);
      const now = byId.get(channel.id) ?? (heir >= 0 ? spare.splice(heir, 1)[0] : undefined);
      if (!now && !this.#missing.has(column)) lost.push(title);
      if (!now) this.#missing.add(column);
      else if (this.#missing.delete(column)) regained.push(title);
      return now ?? channel;
    });
    const added = spare.filter(({ id }) => !this.#unlogged.has(id)).map(({ label }) => label);
    this.#unlogged = new Set(spare.map(({ id }) => id));
    return Object.entries({ "No longer logged": lost, "Logged again": regained, "Has no column": added })
      .filter(([, labels]) => labels.length > 0)
      .map(([change, labels]) => `${change}: ${labels.join(" and ")}`);
  }
}
