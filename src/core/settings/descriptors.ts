import type { Value, ValueSpec } from "./value";

/** What settings and actions have in common. Descriptors are plain data, so they travel to any client. */
interface Described {
  /** Such as "radiometry.emissivity". Scripts and profiles rely on it, so it never changes. */
  id: string;
  label: string;
  group: string;
  help: string;
  /** Listed first in the panel. */
  everyday?: boolean;
  /** Why the wire details are in doubt. */
  unverified?: string;
  /** Why this camera does not have it, if it does not. */
  unavailable?: string;
  /** It applies only while other settings have certain values. */
  appliesWhen?: Condition[];
  /** Settings whose values this changes, or "all". */
  invalidates?: string[] | "all";
  /** The video is stopped before, and started again after. */
  restartsStream?: boolean;
  /** The harm it can do. It then needs a confirmation, and no profile applies it. */
  consequence?: string;
  /** The id of the register or command that carries it. */
  register?: string;
}

export interface Condition {
  setting: string;
  oneOf: Value[];
  /** Shown while it is not met: "Applies only in automatic gain mode." */
  reason: string;
}

export interface SettingDescriptor extends Described {
  value: ValueSpec;
  /** "write-only" cannot be read back. */
  access: "read-write" | "read-only" | "write-only";
  /** The manual's. */
  default?: Value;
  /** Limits `consequence` to these values, such as switching a protection off. */
  harmfulValues?: Value[];
  /** A profile writes these first, as it does those named in `appliesWhen`. */
  after?: string[];
  /** Passing state, such as a frozen picture, which does not belong in a profile. */
  transient?: boolean;
  /** It is stored in the camera as it is written, and outlasts a power cycle. */
  persistent?: boolean;
  /** It shifts the counts or moves the pixels, so a host calibration holds only for the value that it was made with. */
  affectsCalibration?: boolean;
}

export interface ActionDescriptor extends Described {
  parameters?: ActionParameter[];
}

export interface ActionParameter {
  id: string;
  label: string;
  value: ValueSpec;
  /** Without one the parameter must be given. */
  default?: Value;
}

export interface ActionResult {
  message?: string;
  /** Something fetched from the camera, for the user to save. Its bytes are hexadecimal text. */
  file?: { name: string; hex: string };
}

/** A register, or a pair of get and set commands, as raw bytes. */
export interface RegisterDescriptor {
  id: string;
  /** As the manual writes it: "0x0F", or "0x00050015 / 0x00050014". */
  address: string;
  byteLength: number;
  byteOrder: "big" | "little";
  access: "read-write" | "read-only" | "write-only";
  fields: RegisterField[];
}

/** Read `byteLength` bytes at `byteOffset` as one number in the register's byte order, then take `bits` of it. */
export interface RegisterField {
  name: string;
  byteOffset: number;
  byteLength: number;
  /** Inclusive, with bit 0 the lowest. Absent takes all. */
  bits?: { low: number; high: number };
  type: "unsigned" | "signed" | "float" | "bytes";
}

export interface ControlsDescription {
  /** Profiles are checked against these: "boson", and "Boson 640". */
  family: string;
  model: string;
  settings: SettingDescriptor[];
  actions: ActionDescriptor[];
  registers: RegisterDescriptor[];
  console: { syntax: string; examples: string[] };
}

/** The action behind the FFC button, on every camera that has one. */
export const FFC_ACTION = "ffc.run";
