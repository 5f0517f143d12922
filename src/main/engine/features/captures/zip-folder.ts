import { createReadStream } from "node:fs";
import { lstat, readdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { crc32 } from "node:zlib";
import { InputError } from "../../../../core/errors";

// A plain ZIP, without compression, that is made while it is sent.

const MAX_FILES = 0xffff;
const MAX_BYTES = 0xffff_ffff;
const LOCAL_HEADER = { signature: 0x04034b50, bytes: 30, fieldsAt: 4 };
const CENTRAL_HEADER = { signature: 0x02014b50, bytes: 46, fieldsAt: 6, offsetAt: 42 };
const END_RECORD = { signature: 0x06054b50, bytes: 22 };
const VERSION_NEEDED = 20;
const UTF8_NAMES = 0x800;

interface Member {
  path: string;
  name: Buffer;
  bytes: number;
  modified: Date;
}

/** Links and hidden files are left out. */
export async function zipFolder(folder: string): Promise<{ bytes: number; chunks: AsyncIterable<Uint8Array> }> {
  const members: Member[] = [];
  let bytes = END_RECORD.bytes;
  const collect = async (path: string, within: string): Promise<void> => {
    const stats = await lstat(path);
    if (stats.isDirectory()) {
      for (const name of (await readdir(path)).sort()) {
        if (!name.startsWith(".")) await collect(join(path, name), `${within}/${name}`);
      }
    } else if (stats.isFile()) {
      const name = Buffer.from(within);
      members.push({ path, name, bytes: stats.size, modified: stats.mtime });
      bytes += LOCAL_HEADER.bytes + CENTRAL_HEADER.bytes + 2 * name.length + stats.size;
    }
    if (members.length >= MAX_FILES || bytes >= MAX_BYTES) {
      throw new InputError(
        "A folder of over 4 GiB or 65,534 files cannot be downloaded whole. Copy it from the server.",
      );
    }
  };
  await collect(folder, basename(folder));
  return { bytes, chunks: chunksOf(members) };
}

async function* chunksOf(members: Member[]): AsyncIterable<Uint8Array> {
  const directory: Buffer[] = [];
  let offset = 0;
  for (const member of members) {
    // The checksum comes before the data, so each file is read twice.
    let checksum = 0;
    for await (const chunk of contentOf(member)) checksum = crc32(chunk, checksum);
    const local = headerOf(LOCAL_HEADER, member, checksum);
    const central = headerOf(CENTRAL_HEADER, member, checksum);
    central.writeUInt32LE(offset, CENTRAL_HEADER.offsetAt);
    directory.push(central);
    yield local;
    yield* contentOf(member);
    offset += local.length + member.bytes;
  }
  const listing = Buffer.concat(directory);
  const end = Buffer.alloc(END_RECORD.bytes);
  end.writeUInt32LE(END_RECORD.signature);
  end.writeUInt16LE(members.length, 8);
  end.writeUInt16LE(members.length, 10);
  end.writeUInt32LE(listing.length, 12);
  end.writeUInt32LE(offset, 16);
  yield Buffer.concat([listing, end]);
}

async function* contentOf({ path, bytes }: Member): AsyncIterable<Buffer> {
  if (bytes > 0) yield* createReadStream(path, { end: bytes - 1 });
}

/** Both headers have the same run of fields, at different places. */
function headerOf({ signature, bytes, fieldsAt }: typeof LOCAL_HEADER, member: Member, checksum: number): Buffer {
  const { name, modified } = member;
  const header = Buffer.concat([Buffer.alloc(bytes), name]);
  header.writeUInt32LE(signature);
  const fields = header.subarray(fieldsAt);
  fields.writeUInt16LE(VERSION_NEEDED, 0);
  fields.writeUInt16LE(UTF8_NAMES, 2);
  fields.writeUInt16LE((modified.getHours() << 11) | (modified.getMinutes() << 5) | (modified.getSeconds() >> 1), 6);
  const year = Math.min(Math.max(modified.getFullYear() - 1980, 0), 127);
  fields.writeUInt16LE((year << 9) | ((modified.getMonth() + 1) << 5) | modified.getDate(), 8);
  fields.writeUInt32LE(checksum, 10);
  fields.writeUInt32LE(member.bytes, 14);
  fields.writeUInt32LE(member.bytes, 18);
  fields.writeUInt16LE(name.length, 22);
  return header;
}
