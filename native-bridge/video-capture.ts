import { addressOf, type DeviceFile, hasCode } from "./device-file";
import { type GrantedFormat, packRows } from "./pixel-formats";
import { fixedBytes, Struct } from "./struct";
import { constants, ioctls, structs } from "./video-abi";

/** Half a second at 60 Hz, for a reader that is held up. The driver may grant fewer. */
const BUFFER_COUNT = 32;

export interface CapturedFrame {
  bytes: Uint8Array;
  /** How long ago the kernel stamped it. Zero if the driver's clock is unknown. */
  ageMs: number;
  sequence: number;
  damaged: boolean;
}

/** Memory-mapped streaming from a single- or multi-planar V4L2 node whose format is set. */
export class VideoCapture {
  readonly #file: DeviceFile;
  readonly #type: number;
  readonly #format: GrantedFormat;
  readonly #multiPlanar: boolean;
  readonly #buffer = new Struct(structs.v4l2_buffer);
  readonly #planes = new Struct(structs.v4l2_plane, {}, constants.VIDEO_MAX_PLANES);

  constructor(file: DeviceFile, type: number, format: GrantedFormat) {
    this.#file = file;
    this.#type = type;
    this.#format = format;
    this.#multiPlanar = type === constants.V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE;
  }

  async start(): Promise<void> {
    const count = await this.#requestBuffers(BUFFER_COUNT);
    for (let index = 0; index < count; index++) this.#file.ioctlNow(ioctls.VIDIOC_QBUF, this.#describe(index));
    await this.#switch(ioctls.VIDIOC_STREAMON);
  }

  /** Also frees the buffers, without which the format cannot be changed. */
  async stop(): Promise<void> {
    await this.#switch(ioctls.VIDIOC_STREAMOFF);
    await this.#requestBuffers(0);
  }

  /** The oldest waiting frame, or undefined if there is none yet. Never waits. */
  take(): CapturedFrame | undefined {
    try {
      this.#file.ioctlNow(ioctls.VIDIOC_DQBUF, this.#describe(0));
    } catch (error) {
      if (hasCode(error, "EAGAIN", "EINTR")) return undefined;
      throw error;
    }
    const buffer = this.#buffer;
    const flagged = (buffer.get("flags") & constants.V4L2_BUF_FLAG_ERROR) !== 0;
    const { bytes, short } = packRows(this.#format, this.#copyPlanes());
    const frame = { bytes, ageMs: this.#ageMs(), sequence: buffer.get("sequence"), damaged: flagged || short };
    this.#file.ioctlNow(ioctls.VIDIOC_QBUF, this.#describe(buffer.get("index")));
    return frame;
  }

  #ageMs(): number {
    const buffer = this.#buffer;
    const clock = buffer.get("flags") & constants.V4L2_BUF_FLAG_TIMESTAMP_MASK;
    const stampMs = buffer.get("timestamp.tv_sec") * 1000 + buffer.get("timestamp.tv_usec") / 1000;
    if (clock !== constants.V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC || stampMs === 0) return 0;
    // hrtime reads CLOCK_MONOTONIC too.
    return Number(process.hrtime.bigint()) / 1e6 - stampMs;
  }

  #copyPlanes(): Uint8Array[] {
    const buffer = this.#buffer;
    const planes = this.#planes;
    if (!this.#multiPlanar)
      return [this.#copy(buffer.get("m.offset"), buffer.get("length"), 0, buffer.get("bytesused"))];
    return Array.from({ length: buffer.get("length") }, (_, plane) =>
      this.#copy(
        planes.get("m.mem_offset", plane),
        planes.get("length", plane),
        planes.get("data_offset", plane),
        planes.get("bytesused", plane),
      ),
    );
  }

  #copy(offset: number, length: number, start: number, end: number): Uint8Array {
    const bytes = fixedBytes(Math.max(Math.min(end, length) - start, 0));
    if (bytes.length > 0) this.#file.copyMapped({ offset, length }, start, bytes);
    return bytes;
  }

  #describe(index: number): Uint8Array {
    const buffer = this.#buffer;
    buffer.bytes.fill(0);
    buffer.set({ index, type: this.#type, memory: constants.V4L2_MEMORY_MMAP });
    if (this.#multiPlanar) {
      this.#planes.bytes.fill(0);
      buffer.set({ "m.planes": addressOf(this.#planes.bytes), length: constants.VIDEO_MAX_PLANES });
    }
    return buffer.bytes;
  }

  async #requestBuffers(count: number): Promise<number> {
    const request = new Struct(structs.v4l2_requestbuffers, {
      count,
      type: this.#type,
      memory: constants.V4L2_MEMORY_MMAP,
    });
    await this.#file.ioctl(ioctls.VIDIOC_REQBUFS, request.bytes);
    return request.get("count");
  }

  async #switch(request: number): Promise<void> {
    const type = fixedBytes(4);
    type[0] = this.#type;
    await this.#file.ioctl(request, type);
  }
}
