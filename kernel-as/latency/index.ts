// Stands for the nets with latency in a model that has none, which so never parses their code. In any other model,
// compiler/assemble/index.ts puts on.ts in this file's place.
@inline export const HAS_LATENCY = false;
