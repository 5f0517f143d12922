/** A number in a simulator's address, in the unit that the address takes. */
export interface SceneOption {
  label: string;
  unit: "°C" | "Hz" | "mK" | "s" | "";
  min: number;
  max: number;
  default: number;
}

const frequency: SceneOption = { label: "Frequency", unit: "Hz", min: 0.01, max: 30, default: 0.5 };

/** What a simulated camera can look at, by the value of `scene` in its address. */
export const simulatedScenes = {
  board: { label: "Circuit board", options: {} },
  plate: {
    label: "Uniform plate",
    options: {
      temperature: { label: "Temperature", unit: "°C", min: -40, max: 700, default: 30 },
      emissivity: { label: "Emissivity", unit: "", min: 0.01, max: 1, default: 1 },
    },
  },
  periodic: { label: "Specimen, periodic lamp", options: { frequency } },
  flash: {
    label: "Specimen, flash",
    options: { interval: { label: "Interval", unit: "s", min: 3, max: 600, default: 10 } },
  },
  "hot-spot": {
    label: "Faint hot spot",
    options: { frequency, amplitude: { label: "Amplitude", unit: "mK", min: 0, max: 10_000, default: 5 } },
  },
} as const satisfies Record<string, { label: string; options: Record<string, SceneOption> }>;

export type SceneId = keyof typeof simulatedScenes;
export const sceneIds = Object.keys(simulatedScenes) as SceneId[];

export interface SceneChoice {
  scene: SceneId;
  /** Those that are left out take their defaults. */
  values: Record<string, number>;
}

export function optionsOfScene(scene: SceneId): [key: string, option: SceneOption][] {
  return Object.entries(simulatedScenes[scene].options);
}

const entryOf = (item: string): string[] => item.split("=").map((part) => part.trim().toLowerCase());

/** Of an address that has been opened, and so is known to be sound. */
export function sceneOfSpec(spec: string): SceneChoice {
  const given: Record<string, string | undefined> = Object.fromEntries(spec.split(",").slice(1).map(entryOf));
  const scene = sceneIds.find((id) => id === given.scene) ?? "board";
  const keys = optionsOfScene(scene).flatMap(([key]) => (given[key] === undefined ? [] : [key]));
  return { scene, values: Object.fromEntries(keys.map((key) => [key, Number(given[key])])) };
}

/** The same simulated camera, looking at another scene. */
export function specWithScene(spec: string, { scene, values }: SceneChoice): string {
  const replaced = ["scene", ...Object.keys(sceneOfSpec(spec).values)];
  const kept = spec.split(",").filter((item) => !replaced.includes(entryOf(item)[0]!));
  const added = scene === "board" ? [] : Object.entries({ scene, ...values }).map((entry) => entry.join("="));
  return [...kept, ...added].join(",");
}

/** What names the simulated camera itself, whatever it looks at. */
export function specWithoutScene(spec: string): string {
  return specWithScene(spec, { scene: "board", values: {} });
}
