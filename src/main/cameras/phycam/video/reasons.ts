import type { NoCalibration } from "../../../../core/radiometry/calibration";

export const fixActions = {
  testPatternOff: { label: "Switch the test pattern off", action: "testPattern.off" },
  automaticWindow: { label: "Use the automatic window", action: "window.automatic" },
  embeddedRows: { label: "Send the whole image with its window", action: "output.embed" },
} as const;

const counts = (reason: string, fix?: NoCalibration["fix"]): NoCalibration =>
  fix ? { kind: "none", reason, fix } : { kind: "none", reason };

/** Why a frame has no temperatures. `controllable` says whether there is a control link to offer the fix on. */
export const reasons = {
  testPattern: counts("The camera sends a test pattern. Switch it off to get temperatures.", fixActions.testPatternOff),
  deadLines: counts("Every pixel is zero, so the data lines are dead. Check the flat cable and the CAM_OE pin."),
  notDecikelvin: (otherOrder: string) =>
    counts(`These 16-bit pixels are not temperatures. Check the camera's depth, or try endian=${otherOrder}.`),
  emptyWindow: (controllable: boolean) =>
    counts(
      "The temperature window is empty. Set its upper limit above its lower one.",
      controllable ? fixActions.automaticWindow : undefined,
    ),
  unknownWindow: (controllable: boolean) =>
    controllable
      ? counts(
          "The kernel driver cannot report the temperature window. Switch embedded data on, use 16 bits, or set both limits of a manual window.",
          fixActions.embeddedRows,
        )
      : counts("These frames do not carry their temperature window. Give it in decikelvin, as in window=2590:2924."),
};
