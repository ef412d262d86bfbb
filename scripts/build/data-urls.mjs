// asc fetches a little wasm from a `data:` URL, for which Node would load its whole HTTP client. In asc's bundle, esbuild
// puts these in place of the two globals that it uses for that.
const decode = (url) => Buffer.from(url.split(',')[1], 'base64');
/* global fitMemory -- scripts/build/script.mjs passes it in. */
/** That wasm only converts numbers to text, but its memory has no maximum. */
const MOST_PAGES = 256;
const instantiate = (bytes) => WebAssembly.instantiate(fitMemory(bytes, MOST_PAGES));

export { decode as fetch, instantiate as 'WebAssembly.instantiateStreaming' };
