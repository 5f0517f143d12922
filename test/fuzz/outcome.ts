import { expect } from "vitest";
import { InputError } from "../../src/core/errors";

/** Passes on a result or one clear line. Anything else that goes wrong is thrown. */
export async function outcomeOf(work: () => unknown): Promise<"done" | "refused"> {
  try {
    await work();
    return "done";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^[^\n]{10,2000}$/);
    return "refused";
  }
}

/** Keeps what came of a property's cases. Where all are refused, nothing behind the first check has been tried. */
export class Outcomes {
  readonly #seen = new Set<string>();

  async add(work: () => unknown): Promise<void> {
    this.#seen.add(await outcomeOf(work));
  }

  expectBoth(): void {
    expect([...this.#seen].sort()).toEqual(["done", "refused"]);
  }
}
