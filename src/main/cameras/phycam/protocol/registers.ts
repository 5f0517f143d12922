/** A 16-bit register, sent high byte first after its 8-bit address. */
export interface RegisterInfo {
  name: string;
  address: number;
  writable: boolean;
}

export const TRACKERS = [0, 1, 2, 3] as const;
export const MAX_DEAD_PIXELS = 24;

const readOnly = (name: string, address: number): RegisterInfo => ({ name, address, writable: false });
const writable = (name: string, address: number): RegisterInfo => ({ name, address, writable: true });

export const registers = {
  sensorType: readOnly("SENSOR_TYPE", 0x00),
  firmware: readOnly("FIRMWARE", 0x01),
  control1: writable("CONTROL1", 0x02),
  control2: writable("CONTROL2", 0x03),
  control3: writable("CONTROL3", 0x04),
  control6: writable("CONTROL6", 0x07),
  control13: writable("CONTROL13", 0x0e),
  output: writable("OUTPUT_CONTROL", 0x0f),
  resX: writable("RES_X", 0x10),
  offsetX: writable("OFFSET_X", 0x11),
  resY: writable("RES_Y", 0x12),
  offsetY: writable("OFFSET_Y", 0x13),
  scaleHigh: readOnly("TEMP_WINDOW_SCALE_FACTOR1", 0x17),
  scaleLow: readOnly("TEMP_WINDOW_SCALE_FACTOR2", 0x18),
  windowMin: writable("TEMP_WINDOW_MIN", 0x19),
  windowMax: writable("TEMP_WINDOW_MAX", 0x1a),
  sceneMin: readOnly("TEMP_MIN", 0x1b),
  sceneMax: readOnly("TEMP_MAX", 0x1c),
  sceneMean: readOnly("TEMP_MEAN", 0x1d),
  sceneCentre: readOnly("TEMP_CENTER", 0x1e),
  tableNumber: readOnly("TABLE_NO", 0x2b),
  sensorIdHigh: readOnly("SENSOR_ID_HIGH", 0x2c),
  sensorIdLow: readOnly("SENSOR_ID_LOW", 0x2d),
  serialHigh: readOnly("SERIAL_HIGH", 0x2e),
  serialLow: readOnly("SERIAL_LOW", 0x2f),
  status1: readOnly("STATUS1", 0x30),
  status2: readOnly("STATUS2", 0x31),
  status3: writable("STATUS3", 0x32),
};

export const trackerRegisters = TRACKERS.map((index) => ({
  conf: writable(`TRACK_TEMP${index}_CONF`, 0x20 + index),
  temperature: writable(`TRACK_TEMP${index}`, 0x24 + index),
}));

export const trimRegisters = ["MBIT", "BIAS_TOP", "BIAS_BOTTOM", "CLOCK", "TOP", "BOTTOM", "PULL_UP"].map(
  (name, index) => readOnly(`TRIM_${name}`, 0x40 + index),
);

export const deadPixelRegisters = Array.from({ length: MAX_DEAD_PIXELS }, (_, index) =>
  readOnly(`DEAD_PIX_ADDR_${String(index).padStart(2, "0")}`, 0x4a + index),
);

/** Known by name only. CONTROLn lies at n + 1. */
const unexplained = [4, 5, 7, 8, 9, 10, 11, 12].map((number) => writable(`CONTROL${number}`, number + 1));

export const allRegisters: RegisterInfo[] = [
  ...Object.values(registers),
  ...trackerRegisters.flatMap(({ conf, temperature }) => [conf, temperature]),
  ...trimRegisters,
  ...deadPixelRegisters,
  ...unexplained,
].sort((one, other) => one.address - other.address);

export function registerAt(address: number): RegisterInfo | undefined {
  return allRegisters.find((register) => register.address === address);
}
