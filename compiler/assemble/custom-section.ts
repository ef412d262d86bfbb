const CUSTOM_SECTION_ID = 0;

export function concatenate(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The bytes of a wasm custom section, which may follow any complete module. */
export function customSection(name: string, contents: Uint8Array): Uint8Array {
  const body = concatenate([withLength(new TextEncoder().encode(name)), contents]);
  return concatenate([Uint8Array.of(CUSTOM_SECTION_ID), withLength(body)]);
}

/** The length comes first, in LEB128. */
function withLength(bytes: Uint8Array): Uint8Array {
  const length: number[] = [];
  let rest = bytes.length;
  for (; rest >= 0x80; rest >>>= 7) length.push((rest & 0x7f) | 0x80);
  return concatenate([Uint8Array.of(...length, rest), bytes]);
}
