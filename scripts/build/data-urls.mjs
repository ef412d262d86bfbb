// asc fetches a little wasm from a `data:` URL, for which Node would load its whole HTTP client. In asc's bundle, esbuild
// puts these in place of the two globals that it uses for that.
const decode = (url) => Buffer.from(url.split(',')[1], 'base64');
const instantiate = (bytes) => WebAssembly.instantiate(bytes);

export { decode as fetch, instantiate as 'WebAssembly.instantiateStreaming' };
