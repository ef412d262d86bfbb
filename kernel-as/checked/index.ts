// Stands for the checks of `--checked` in an ordinary build, which so never parses them. In a checked build,
// compiler/assemble/index.ts puts on.ts in this file's place.
@inline export const IS_ON = false;
