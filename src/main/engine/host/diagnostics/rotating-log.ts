import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Notice } from "../../../../api/events";

const FILE_BYTES = 1024 * 1024;
const MAX_FILES = 3;
const MAX_ENTRY_LENGTH = 8000;

/** Written at once, so that the entries before a crash are on the disk. A log that cannot be written stops nothing. */
export class RotatingLog {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  get path(): string {
    return this.#pathOf(0);
  }

  write(level: Notice["level"], text: string): void {
    // Further lines are indented, so that no name can pass for an entry.
    const body = text
      .slice(0, MAX_ENTRY_LENGTH)
      .replace(/[^\P{Cc}\n]/gu, " ")
      .replaceAll("\n", "\n    ");
    try {
      mkdirSync(this.#folder, { recursive: true });
      if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) >= FILE_BYTES) this.#rotate();
      appendFileSync(this.path, `${new Date().toISOString()} ${level} ${body}\n`);
    } catch {
      // A full disk is reported by whatever else needs it.
    }
  }

  lastLines(count: number): string[] {
    const linesOf = (age: number): string[] => {
      try {
        return readFileSync(this.#pathOf(age), "utf8").split("\n").slice(0, -1);
      } catch {
        return [];
      }
    };
    return [...linesOf(1), ...linesOf(0)].slice(-count);
  }

  #rotate(): void {
    for (let age = MAX_FILES - 2; age >= 0; age--) {
      if (existsSync(this.#pathOf(age))) renameSync(this.#pathOf(age), this.#pathOf(age + 1));
    }
  }

  #pathOf(age: number): string {
    return join(this.#folder, age === 0 ? "graybody.log" : `graybody.${age}.log`);
  }
}
