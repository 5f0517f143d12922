/** One way to connect a camera by naming its links. It yields the source "family:key=value,key=value". */
export interface CameraSetup {
  /** "Lepton on SPI and I2C". */
  label: string;
  help: string;
  fields: SetupField[];
}

export interface SetupField {
  key: string;
  label: string;
  /** For a device path, the kind of node to suggest. */
  node?: DeviceNodeKind;
  choices?: { value: string; label: string }[];
  default?: string;
  optional?: boolean;
  help?: string;
}

export type DeviceNodeKind = "serial" | "video" | "subdevice" | "i2c" | "spi";
