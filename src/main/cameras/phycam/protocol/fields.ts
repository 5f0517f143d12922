import { deadPixelRegisters, type RegisterInfo, registers, trackerRegisters, trimRegisters } from "./registers";

/** Bits `high` down to `low` of a register. */
export interface Field {
  register: RegisterInfo;
  name: string;
  high: number;
  low: number;
  writable: boolean;
}

function bits(register: RegisterInfo, name: string, high: number, low = high): Field {
  return { register, name, high, low, writable: register.writable };
}

const whole = (register: RegisterInfo): Field => bits(register, register.name, 15, 0);
const reported = (field: Field): Field => ({ ...field, writable: false });

const { control1, control2, control3, control6, control13, output, status1, status2, status3 } = registers;

export const fields = {
  sensorType: bits(registers.sensorType, "Sensor type", 7, 0),
  tableKind: bits(registers.sensorType, "Table kind", 15, 8),
  firmwareMinor: bits(registers.firmware, "Minor", 7, 0),
  firmwareMajor: bits(registers.firmware, "Major", 15, 8),
  sampling: bits(control1, "Sampling", 0),
  sensorPower: bits(control1, "Sensor power", 1),
  sensorReset: bits(control1, "Sensor reset", 2),
  moduleReset: bits(control1, "Module reset", 3),
  fastTiming: bits(control1, "Fast timing", 8),
  triggerMode: bits(control2, "Snapshot mode", 3, 0),
  strobe: bits(control2, "Strobe mode", 7, 4),
  windowMode: bits(control2, "Scale mode", 11, 8),
  metering: bits(control2, "Metering", 15, 12),
  testPattern: bits(control3, "Test pattern", 3, 0),
  mirrorX: bits(control3, "Mirror X", 4),
  mirrorY: bits(control3, "Mirror Y", 5),
  earlyAveraging: bits(control3, "Averaging (early firmware)", 7, 6),
  deadPixelCount: reported(bits(control3, "Dead pixel count", 12, 8)),
  deadPixelCorrection: bits(control3, "Dead pixel correction", 13),
  earlyMedian: bits(control3, "Median (early firmware)", 14),
  filter: bits(control6, "Filter", 3, 0),
  averaging: bits(control6, "Averaging", 9, 8),
  gpioDirection: bits(control13, "GPIO direction", 5, 4),
  gpioLevel: bits(control13, "GPIO level", 7, 6),
  depth: bits(output, "Depth", 3, 0),
  clockPolarity: bits(output, "Pixel clock polarity", 4),
  performance: bits(output, "Interface performance", 5),
  accuracy: bits(output, "Interface accuracy", 6),
  embeddedBit: bits(output, "Embedded data", 12),
  overflow: reported(bits(output, "Overflow", 13)),
  width: whole(registers.resX),
  x: whole(registers.offsetX),
  height: whole(registers.resY),
  y: whole(registers.offsetY),
  scaleHigh: whole(registers.scaleHigh),
  scaleLow: whole(registers.scaleLow),
  windowMin: whole(registers.windowMin),
  windowMax: whole(registers.windowMax),
  sceneMin: whole(registers.sceneMin),
  sceneMax: whole(registers.sceneMax),
  sceneMean: whole(registers.sceneMean),
  sceneCentre: whole(registers.sceneCentre),
  tableNumber: whole(registers.tableNumber),
  sensorIdHigh: whole(registers.sensorIdHigh),
  sensorIdLow: whole(registers.sensorIdLow),
  serialHigh: whole(registers.serialHigh),
  serialLow: whole(registers.serialLow),
  block: bits(status2, "Block", 3, 0),
  readResult: bits(status3, "Read result", 3, 0),
  writeResult: bits(status3, "Write result", 7, 4),
  errorCount: bits(status3, "Error count", 11, 8),
};

export const moduleStateFields = ["Init", "Polling", "Readout", "Processing", "Output", "Live", "VDD"].map(
  (name, bit) => bits(status1, name, bit),
);

export const sensorStateFields = ["Sleep", "Sample", "Init", "Timeout", "Power"].map((name, index) =>
  bits(status2, name, 4 + index),
);

export const trackerFields = trackerRegisters.map(({ conf, temperature }) => ({
  pixel: bits(conf, "Pixel number", 12, 0),
  mode: bits(conf, "Tracking mode", 14, 13),
  flag: reported(bits(conf, "Tracking flag", 15)),
  temperature: whole(temperature),
}));

export const trimFields = trimRegisters.map(whole);
export const deadPixelFields = deadPixelRegisters.map(whole);

const allFields: Field[] = [
  ...Object.values(fields),
  ...moduleStateFields,
  ...sensorStateFields,
  ...trackerFields.flatMap((tracker) => Object.values(tracker)),
  ...trimFields,
  ...deadPixelFields,
];

export function fieldsAt(address: number): Field[] {
  return allFields.filter(({ register }) => register.address === address).sort((one, other) => one.low - other.low);
}

export function maskOf(...some: Field[]): number {
  return some.reduce((mask, { high, low }) => mask | ((2 ** (high - low + 1) - 1) << low), 0);
}

export function fieldIn(word: number, field: Field): number {
  return (word & maskOf(field)) >> field.low;
}

export function withField(word: number, field: Field, value: number): number {
  return (word & ~maskOf(field)) | ((value << field.low) & maskOf(field));
}
