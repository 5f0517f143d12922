import { readdir, readFile } from "node:fs/promises";

// Devices come and go while they are being listed, so whatever cannot be read counts as absent.

/** In the order a person would give: video2 before video10. */
export async function entriesOf(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((): string[] => []);
  return names.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

export async function attributeOf(path: string): Promise<string | undefined> {
  return (await readFile(path, "utf8").catch(() => "")).trim() || undefined;
}
