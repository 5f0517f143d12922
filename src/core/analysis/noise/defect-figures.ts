import type { Point, Size } from "../../measure/region";
import { type DefectKind, defectKinds } from "./find-defects";

export interface DefectFigures {
  counts: Record<DefectKind, number>;
  /** The share of sound pixels, from 0 to 1. */
  operability: number;
  /** Groups of two or more that touch at a side or a corner. */
  clusters: number;
  /** Groups in which some pixel has no sound neighbour. The central area is half the width and half the height. */
  clusters3x3: number;
  central3x3: number;
  /** Groups in which some pixel has no sound one within two rows and columns. */
  clusters5x5: number;
  /** Rows and columns of which more than half is defective. */
  badLines: number;
  centralBadLines: number;
  /** The most bad lines that lie side by side. */
  adjacentBadLines: number;
  /** The first of them, in reading order. */
  pixels: (Point & { kind: DefectKind })[];
}

const MAX_LISTED_CAPTURES = 1000;

const isCentral = (place: number, length: number): boolean => place >= length / 4 && place < (3 * length) / 4;

export function defectFigures(map: Uint8Array, size: Size): DefectFigures {
  const { width, height } = size;
  const counts = { dead: 0, stuck: 0, noisy: 0, offset: 0 };
  const pixels: DefectFigures["pixels"] = [];
  const inRows = new Uint32Array(height);
  const inColumns = new Uint32Array(width);
  const defects: number[] = [];
  for (let index = 0; index < map.length; index++) {
    if (!map[index]) continue;
    const [x, y, kind] = [index % width, Math.floor(index / width), defectKinds[map[index]! - 1]!];
    if (defects.push(index) <= MAX_LISTED_CAPTURES) pixels.push({ x, y, kind });
    counts[kind]++;
    inRows[y]!++;
    inColumns[x]!++;
  }
  const groups = groupsOf(defects, size);
  const buried = (reach: number): number[][] =>
    groups.filter((group) => group.some((index) => around(index, reach, size).every((near) => map[near])));
  const of3x3 = buried(1);
  const inCentre = (index: number): boolean =>
    isCentral(index % width, width) && isCentral(Math.floor(index / width), height);
  const [rows, columns] = [badLines(inRows, width), badLines(inColumns, height)];
  return {
    counts,
    operability: 1 - defects.length / map.length,
    clusters: groups.filter((group) => group.length > 1).length,
    clusters3x3: of3x3.length,
    central3x3: of3x3.filter((group) => group.some(inCentre)).length,
    clusters5x5: buried(2).length,
    badLines: rows.all + columns.all,
    centralBadLines: rows.central + columns.central,
    adjacentBadLines: Math.max(rows.adjacent, columns.adjacent),
    pixels,
  };
}

/** The pixels within `reach` rows and columns that lie on the array. */
function around(index: number, reach: number, { width, height }: Size): number[] {
  const [x, y] = [index % width, Math.floor(index / width)];
  const near: number[] = [];
  for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row++) {
    for (let column = Math.max(x - reach, 0); column <= Math.min(x + reach, width - 1); column++) {
      near.push(row * width + column);
    }
  }
  return near;
}

function groupsOf(defects: number[], size: Size): number[][] {
  const left = new Set(defects);
  const groups: number[][] = [];
  for (const seed of defects) {
    if (!left.delete(seed)) continue;
    const group = [seed];
    // The loop also visits what it adds.
    for (const index of group) group.push(...around(index, 1, size).filter((near) => left.delete(near)));
    groups.push(group);
  }
  return groups;
}

function badLines(defectsInEach: Uint32Array, lineLength: number): { all: number; central: number; adjacent: number } {
  const found = { all: 0, central: 0, adjacent: 0 };
  let run = 0;
  defectsInEach.forEach((defects, line) => {
    run = defects > lineLength / 2 ? run + 1 : 0;
    if (run === 0) return;
    found.all++;
    if (isCentral(line, defectsInEach.length)) found.central++;
    found.adjacent = Math.max(found.adjacent, run);
  });
  return found;
}
