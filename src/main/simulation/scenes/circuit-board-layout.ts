import type { Point, Size } from "../../../core/measure/region";

// Drawn on a sheet of 640 by 512 units, whatever the sensor's size.
const SHEET = { width: 640, height: 512 };
type Box = readonly [left: number, top: number, width: number, height: number];

const BOARD: Box = [36, 52, 444, 408];
const SOLDER_MASK = 0.92;
const PLASTIC = 0.96;
const OVER_COPPER = 0.84;
const SOLDER = 0.35;

interface HeatSource {
  body: Box;
  /** How far its heat spreads through the board. */
  reach: number;
  riseK(timeS: number): number;
}

/** The settled response of a first-order body to a load that is on for half of each period. */
function switched(lowK: number, highK: number, periodS: number, tauS: number, shiftS: number): HeatSource["riseK"] {
  const half = periodS / 2;
  const swing = 1 / (1 + Math.exp(-half / tauS));
  return (timeS) => {
    const phaseS = (((timeS + shiftS) % periodS) + periodS) % periodS;
    const remaining = swing * Math.exp(-(phaseS % half) / tauS);
    return lowK + (highK - lowK) * (phaseS < half ? 1 - remaining : remaining);
  };
}

const PROCESSOR: Box = [120, 130, 104, 104];
const MEMORIES: Box[] = [
  [268, 262, 76, 40],
  [268, 322, 76, 40],
];
const REGULATOR: Box = [92, 350, 44, 36];

export const heatSources: HeatSource[] = [
  { body: PROCESSOR, reach: 62, riseK: switched(24, 44, 24, 3.5, 6) },
  { body: REGULATOR, reach: 44, riseK: switched(26, 52, 14, 2, 2) },
  { body: [160, 348, 42, 42], reach: 22, riseK: switched(12, 22, 14, 4, 2) },
  { body: MEMORIES[0]!, reach: 26, riseK: switched(12, 19, 24, 4, 5) },
  { body: MEMORIES[1]!, reach: 26, riseK: switched(10, 16, 24, 4, 4) },
  { body: [396, 392, 22, 11], reach: 16, riseK: switched(3, 36, 8, 1, 1) },
  { body: [398, 286, 30, 30], reach: 18, riseK: switched(6, 14, 40, 8, 12) },
];

/** The cells that one heat source warms, and each one's share of its rise. */
export interface BoardLayer {
  cells: Uint32Array;
  weights: Float32Array;
}

type Landmark = Point & { kelvin: number; emissivity: number };

export function drawBoard(
  size: Size,
  roomK: number,
  { blackbody, shield, coldPlate }: Record<"blackbody" | "shield" | "coldPlate", Landmark>,
): { emissivity: Float32Array; steadyK: Float32Array; layers: BoardLayer[] } {
  const sheet = new Sheet(size);
  const emissivity = new Float32Array(size.width * size.height).fill(0.95);
  const steadyK = new Float32Array(emissivity.length);
  /** The share of the board's heat that reaches each cell's surface. */
  const coupling = new Float32Array(emissivity.length);
  const surface = (value: number, coupled: number) => (cell: number) => {
    emissivity[cell] = value;
    coupling[cell] = coupled;
  };
  const held = (kelvin: number, value: number) => (cell: number) => {
    surface(value, 0)(cell);
    steadyK[cell] = kelvin;
  };
  const around = ({ x, y }: Point, width: number, height: number): Box => [
    x * SHEET.width - width / 2,
    y * SHEET.height - height / 2,
    width,
    height,
  ];

  sheet.box([0, 0, SHEET.width, SHEET.height], 0, (cell, x, y) => {
    steadyK[cell] = roomK + 1.6 * Math.exp(-distanceTo(BOARD, x, y) / 30);
  });
  sheet.box(BOARD, 14, (cell, x, y) => {
    surface(SOLDER_MASK, 1)(cell);
    steadyK[cell] = roomK + 4 + 12 * Math.exp(-distanceTo(around(shield, 112, 96), x, y) / 20);
  });
  for (const trace of traces()) sheet.box(trace, 0, surface(OVER_COPPER, 1.04));
  for (const pad of pads()) sheet.box(pad, 1, surface(SOLDER, 1));
  for (const part of passives()) sheet.box(part, 1, surface(PLASTIC, 1.08));
  for (const { body } of heatSources) sheet.box(body, 4, surface(PLASTIC, 1));
  for (const x of [226, 262]) {
    sheet.box([x, 396, 30, 30], 15, surface(0.9, 0.55));
    sheet.box([x + 5, 401, 20, 20], 10, surface(0.45, 0.55));
  }
  sheet.box([24, 232, 50, 62], 4, held(roomK + 6, 0.25));
  for (const x of [46, 448]) {
    for (const y of [62, 428]) {
      sheet.box([x, y, 22, 22], 11, surface(SOLDER, 1));
      sheet.box([x + 5, y + 5, 12, 12], 6, held(roomK + 1, 0.95));
    }
  }
  sheet.box(around(shield, 112, 96), 6, held(shield.kelvin, shield.emissivity));
  sheet.box(around(blackbody, 124, 124), 12, held(roomK + 4, 0.9));
  sheet.box(around(blackbody, 100, 100), 50, held(blackbody.kelvin, blackbody.emissivity));
  sheet.box(around(coldPlate, 116, 116), 10, held(roomK - 2, 0.9));
  sheet.box(around(coldPlate, 96, 96), 6, held(coldPlate.kelvin, coldPlate.emissivity));

  return { emissivity, steadyK, layers: heatSources.map((source) => heatLayer(sheet, source, coupling)) };
}

function heatLayer(sheet: Sheet, { body, reach }: HeatSource, coupling: Float32Array): BoardLayer {
  const [left, top, width, height] = body;
  const margin = reach * 5;
  const cells: number[] = [];
  const weights: number[] = [];
  sheet.box([left - margin, top - margin, width + 2 * margin, height + 2 * margin], 0, (cell, x, y) => {
    const distance = distanceTo(body, x, y);
    if (coupling[cell] === 0 || distance >= margin) return;
    const offCentre = ((x - left) / width - 0.5) ** 2 + ((y - top) / height - 0.5) ** 2;
    const weight =
      distance === 0 ? 0.7 + 0.3 * Math.exp(-9 * offCentre) : 0.55 * (Math.exp(-distance / reach) - Math.exp(-5));
    cells.push(cell);
    weights.push(weight * coupling[cell]!);
  });
  return { cells: Uint32Array.from(cells), weights: Float32Array.from(weights) };
}

const repeat = (count: number, boxes: (index: number) => Box[]): Box[] =>
  Array.from({ length: count }, (_, index) => boxes(index)).flat();

function traces(): Box[] {
  return [
    ...repeat(6, (n) => [
      [166 + 9 * n, 244, 3, 72 - 9 * n],
      [166 + 9 * n, 313 - 9 * n, 102 - 9 * n, 3],
    ]),
    ...repeat(5, (n) => [[234, 142 + 9 * n, 78, 3]]),
    ...repeat(3, (n) => [
      [74, 250 + 9 * n, 54 + 9 * n, 3],
      [125 + 9 * n, 244, 3, 9 + 9 * n],
    ]),
    ...repeat(4, (n) => [[344, 288 + 8 * n, 54, 3]]),
    ...repeat(7, (n) => [[142 + 18 * n, 86, 3, 36]]),
    [136, 362, 24, 14],
    [202, 372, 196, 8],
    [390, 372, 8, 26],
  ];
}

function pads(): Box[] {
  const [left, top, side] = PROCESSOR;
  return [
    ...repeat(11, (n) => [
      [left + 5 + 9 * n, top - 10, 4, 10],
      [left + 5 + 9 * n, top + side, 4, 10],
      [left - 10, top + 5 + 9 * n, 10, 4],
      [left + side, top + 5 + 9 * n, 10, 4],
    ]),
    ...MEMORIES.flatMap(([x, y, , height]) =>
      repeat(9, (n) => [
        [x + 4 + 8 * n, y - 6, 4, 6],
        [x + 4 + 8 * n, y + height, 4, 6],
      ]),
    ),
    ...repeat(3, (n) => [[REGULATOR[0] + 5 + 14 * n, REGULATOR[1] + REGULATOR[3], 6, 14]]),
    ...repeat(10, (n) => [
      [102 + 18 * n, 64, 9, 9],
      [102 + 18 * n, 79, 9, 9],
    ]),
    ...passives().map(([x, y, width, height]): Box => [x - 4, y, width + 8, height]),
  ];
}

function passives(): Box[] {
  return [
    ...repeat(5, (n) => [[76, 128 + 18 * n, 11, 8]]),
    ...repeat(4, (n) => [[324 + 28 * n, 226, 12, 8]]),
    ...repeat(3, (n) => [[318 + 26 * n, 424, 12, 8]]),
    ...repeat(2, (n) => [[94 + 28 * n, 322, 14, 9]]),
  ];
}

function distanceTo(box: Box, x: number, y: number): number {
  // Indexed, since destructuring is slow, and this runs millions of times before the first frame.
  const across = Math.max(box[0] - x, x - box[0] - box[2], 0);
  const down = Math.max(box[1] - y, y - box[1] - box[3], 0);
  return Math.sqrt(across * across + down * down);
}

class Sheet {
  readonly #size: Size;

  constructor(size: Size) {
    this.#size = size;
  }

  /** Visits the cells whose centres lie in a box with rounded corners. */
  box(box: Box, radius: number, visit: (cell: number, x: number, y: number) => void): void {
    const [left, top, width, height] = box;
    const inner: Box = [left + radius, top + radius, width - 2 * radius, height - 2 * radius];
    const { width: columns, height: rows } = this.#size;
    const unitsPerColumn = SHEET.width / columns;
    const unitsPerRow = SHEET.height / rows;
    const lastRow = Math.min((top + height) / unitsPerRow, rows - 1);
    const lastColumn = Math.min((left + width) / unitsPerColumn, columns - 1);
    for (let row = Math.max(Math.floor(top / unitsPerRow), 0); row <= lastRow; row++) {
      for (let column = Math.max(Math.floor(left / unitsPerColumn), 0); column <= lastColumn; column++) {
        const x = (column + 0.5) * unitsPerColumn;
        const y = (row + 0.5) * unitsPerRow;
        if (distanceTo(inner, x, y) <= radius) visit(row * columns + column, x, y);
      }
    }
  }
}
