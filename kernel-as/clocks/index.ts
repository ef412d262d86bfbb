// Stands for the clock domains in a model that has none, which so never parses their code. In any other model,
// compiler/assemble/index.ts puts on.ts in this file's place.
@inline export const HAS_CLOCKS = false;
