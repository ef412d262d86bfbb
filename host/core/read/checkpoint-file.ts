// The bytes of a checkpoint: see docs/reference/file-formats.md.
import { splitOffLast } from '../../../common/wasm-format.js';
import { BUILD_ARGUMENTS_SECTION } from '../../../contract/sections.js';
import { StudyError } from '../api/errors.js';

const MAGIC = 'SITARCKP';
const VERSION = 1;
const HEADER = { version: 8, flags: 12, model: 16, size: 48 } as const;
const HASH_SIZE = 32;
const GZIPPED = 1;
/** Compressing more would hold up the run for over a second. */
const LARGEST_COMPRESSED = 16 << 20;

const ARRAYS = { u8: Uint8Array, u32: Uint32Array, f64: Float64Array };

/** Stands for a typed array in the JSON. */
interface Attachment {
  $array: keyof typeof ARRAYS;
  offset: number;
  size: number;
}

/** `state` is JSON's data, and typed arrays. It is read before anything is awaited. */
export async function encodeCheckpoint(state: object, wasm: Uint8Array | ArrayBuffer): Promise<Uint8Array> {
  const plain = pack(state);
  const isCompressed = plain.length <= LARGEST_COMPRESSED;
  const body = isCompressed ? await transform(plain, new CompressionStream('gzip')) : plain;
  const file = new Uint8Array(HEADER.size + body.length + HASH_SIZE);
  const view = new DataView(file.buffer);
  file.set(new TextEncoder().encode(MAGIC));
  view.setUint32(HEADER.version, VERSION, true);
  view.setUint32(HEADER.flags, isCompressed ? GZIPPED : 0, true);
  file.set(await identityOf(wasm), HEADER.model);
  file.set(body, HEADER.size);
  file.set(await hashOf(file.subarray(0, -HASH_SIZE)), file.length - HASH_SIZE);
  return file;
}

export async function decodeCheckpoint(file: Uint8Array, wasm: Uint8Array | ArrayBuffer): Promise<unknown> {
  if (!(file instanceof Uint8Array) || new TextDecoder().decode(file.subarray(0, MAGIC.length)) !== MAGIC)
    throw new StudyError("the file to restore isn't a Sitar checkpoint");
  const isWhole = file.length >= HEADER.size + HASH_SIZE;
  if (!isWhole || !startsWith(file.subarray(-HASH_SIZE), await hashOf(file.subarray(0, -HASH_SIZE))))
    throw new StudyError('the checkpoint is damaged or cut short');
  const view = new DataView(file.buffer, file.byteOffset);
  const version = view.getUint32(HEADER.version, true);
  if (version !== VERSION)
    throw new StudyError(`the checkpoint has format ${version}, and this version of sitar reads ${VERSION}`);
  if (!startsWith(file.subarray(HEADER.model), await identityOf(wasm)))
    throw new StudyError('the checkpoint is of another model, or of another build of this one');
  const body = file.subarray(HEADER.size, -HASH_SIZE);
  const isCompressed = (view.getUint32(HEADER.flags, true) & GZIPPED) !== 0;
  return unpack(isCompressed ? await transform(body, new DecompressionStream('gzip')) : body);
}

function pack(state: object): Uint8Array {
  const arrays: Uint8Array[] = [];
  let total = 0;
  const json = JSON.stringify(state, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const $array = value instanceof Float64Array ? 'f64' : value instanceof Uint32Array ? 'u32' : 'u8';
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    total += value.byteLength;
    return { $array, offset: total - value.byteLength, size: value.byteLength } satisfies Attachment;
  });
  const text = new TextEncoder().encode(json);
  const body = new Uint8Array(4 + text.length + total);
  new DataView(body.buffer).setUint32(0, text.length, true);
  let offset = 4;
  for (const bytes of [text, ...arrays]) {
    body.set(bytes, offset);
    offset += bytes.length;
  }
  return body;
}

function unpack(body: Uint8Array): unknown {
  const start = 4 + new DataView(body.buffer, body.byteOffset).getUint32(0, true);
  return JSON.parse(new TextDecoder().decode(body.subarray(4, start)), (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('$array' in value)) return value;
    const { $array, offset, size } = value as Attachment;
    const bytes = body.subarray(start + offset, start + offset + size);
    // A copy is aligned.
    return $array === 'u8' ? bytes : new ARRAYS[$array](new Uint8Array(bytes).buffer);
  });
}

async function transform(bytes: Uint8Array, stream: CompressionStream | DecompressionStream): Promise<Uint8Array> {
  const output = new Blob([bytes as BlobPart]).stream().pipeThrough(stream);
  return new Uint8Array(await new Response(output).arrayBuffer());
}

function identityOf(wasm: Uint8Array | ArrayBuffer): Promise<Uint8Array> {
  return hashOf(splitOffLast(wasm instanceof Uint8Array ? wasm : new Uint8Array(wasm), BUILD_ARGUMENTS_SECTION).before);
}

async function hashOf(bytes: Uint8Array | ArrayBuffer): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource));
}

function startsWith(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}
