import type { ReactElement } from "react";
import { create } from "zustand";
import type { Point } from "../../core/measure/region";
import { useStage } from "../viewer/store";

/** The pixels that the profile plot is pointed at. */
export const useProfileMarks = create<{ source?: string; pixels: (Point & { region: string })[] }>(() => ({
  pixels: [],
}));

export function ProfileMarkLayer(): ReactElement | null {
  const { source, viewport } = useStage();
  const marks = useProfileMarks();
  if (marks.source !== source || marks.pixels.length === 0) return null;
  return (
    <svg className="stage-layer" aria-hidden>
      {marks.pixels.map(({ x, y, region }) => {
        const middle = viewport.toScreen({ x: x + 0.5, y: y + 0.5 });
        const radius = Math.max(6, viewport.scale * 0.8);
        return (
          <circle
            key={region}
            className="profile-mark"
            data-testid="profile-mark"
            cx={middle.x}
            cy={middle.y}
            r={radius}
          />
        );
      })}
    </svg>
  );
}
