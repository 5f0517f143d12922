import { InputError } from "../errors";

const MAX_SUGGESTIONS = 4;

/** Letter case does not matter. An unknown id is answered with those that resemble it. */
export function findById<Entry extends { id: string }>(noun: string, entries: Entry[], id: string): Entry {
  const wanted = id.trim().toLowerCase();
  const found = entries.find((entry) => entry.id.toLowerCase() === wanted);
  if (found) return found;
  const words = wanted.split(/[^a-z0-9]+/).filter((word) => word.length > 2);
  const similar = entries
    .map((entry) => ({ id: entry.id, shared: words.filter((word) => entry.id.toLowerCase().includes(word)).length }))
    .filter(({ shared }) => shared > 0)
    .sort((one, other) => other.shared - one.shared)
    .slice(0, MAX_SUGGESTIONS)
    .map((entry) => entry.id);
  const hint = similar.length > 0 ? `Did you mean ${similar.join(", ")}?` : `Look in the camera's list of ${noun}s.`;
  throw new InputError(`This camera has no ${noun} "${id.slice(0, 80)}". ${hint}`);
}
