import type { Size } from "../../../core/measure/region";
import type { Scene, SceneRaster } from "../scene";
import { ROOM_K } from "./room";
import { laminate, slabFlashRiseK, slabWave } from "./slab";

const THICKNESS_M = 4e-3;
const DEFECT_DEPTHS_M = [0.3e-3, 0.45e-3, 0.7e-3, 1.2e-3];
/** A row of defects for each size. Radii are fractions of the image's width. */
const DEFECT_ROWS = [
  { y: 0.27, radius: 0.07 },
  { y: 0.56, radius: 0.045 },
  { y: 0.78, radius: 0.025 },
];
const EDGE_WIDTH = 0.012;
const columnX = (column: number): number => 0.2 + 0.2 * column;

/** The middles of the largest delaminations and of sound material, as fractions of the image's width and height. */
export const specimenLandmarks = {
  sound: { x: 0.5, y: 0.92, depthM: THICKNESS_M },
  defects: DEFECT_DEPTHS_M.map((depthM, column) => ({ x: columnX(column), y: DEFECT_ROWS[0]!.y, depthM })),
};

export const LAMP_W_PER_M2 = 200;
export const flashLamp = { energyJPerM2: 1000, firstS: 2, lengthS: 0.01 } as const;
/** The lamp's mean power warms the specimen and its holder, which is the drift that a lock-in has to reject. */
const WARM_UP = { riseK: 3, timeConstantS: 40 };

/** A black laminate with delaminations, under a lamp whose flux swings as sin(2π f t). */
export function periodicSpecimen(frequencyHz: number): Scene {
  return specimen(smoothWithin(frequencyHz), (depthM, timeS) => {
    const { amplitudeK, phaseRad } = slabWave(depthM, frequencyHz, LAMP_W_PER_M2);
    const driftK = WARM_UP.riseK * (1 - Math.exp(-timeS / WARM_UP.timeConstantS));
    return driftK + amplitudeK * Math.sin(2 * Math.PI * frequencyHz * timeS + phaseRad);
  });
}

/** The same laminate under a flash that repeats. */
export function flashSpecimen(intervalS: number): Scene {
  const { energyJPerM2, firstS, lengthS } = flashLamp;
  const forgottenS = 12 / laminate.lossPerS;
  return specimen(0, (depthM, timeS) => {
    let riseK = 0;
    const lastS = Math.min(timeS - firstS, forgottenS);
    for (let sinceS = (timeS - firstS) % intervalS; sinceS >= 0 && sinceS <= lastS; sinceS += intervalS) {
      riseK += slabFlashRiseK(depthM, Math.max(sinceS, lengthS), energyJPerM2);
    }
    return riseK;
  });
}

/** Straight lines over a 48th of a period lose 0.14 % of a sine. Where that is about a frame, they save nothing. */
export function smoothWithin(frequencyHz: number): number {
  return frequencyHz <= 1 ? 1 / (48 * frequencyHz) : 0;
}

/** A delamination stops the heat, so the material over it behaves as a slab that is only that thick. */
function specimen(smoothForS: number, riseK: (depthM: number, timeS: number) => number): Scene {
  return {
    reflectedK: ROOM_K,
    smoothForS,
    rasterise(size: Size): SceneRaster {
      const { columns, shares } = drawDefects(size);
      return {
        emissivity: new Float32Array(shares.length).fill(1),
        kelvinAt(timeS: number, target: Float32Array): void {
          const soundK = riseK(THICKNESS_M, timeS);
          const contrastK = Float64Array.from(DEFECT_DEPTHS_M, (depthM) => riseK(depthM, timeS) - soundK);
          for (let cell = 0; cell < target.length; cell++) {
            target[cell] = ROOM_K + soundK + shares[cell]! * contrastK[columns[cell]!]!;
          }
        },
      };
    },
  };
}

/** For each cell, the nearest column of defects and how much of a defect lies under it. */
function drawDefects({ width, height }: Size): { columns: Uint8Array; shares: Float32Array } {
  const columns = new Uint8Array(width * height);
  const shares = new Float32Array(width * height);
  for (let cell = 0; cell < shares.length; cell++) {
    const x = ((cell % width) + 0.5) / width;
    const y = (Math.floor(cell / width) + 0.5) / height;
    const column = Math.min(Math.max(Math.round((x - columnX(0)) / 0.2), 0), DEFECT_DEPTHS_M.length - 1);
    columns[cell] = column;
    for (const row of DEFECT_ROWS) {
      const inside = row.radius - Math.hypot(x - columnX(column), ((y - row.y) * height) / width);
      shares[cell]! += Math.min(Math.max(inside / EDGE_WIDTH + 0.5, 0), 1);
    }
  }
  return { columns, shares };
}
