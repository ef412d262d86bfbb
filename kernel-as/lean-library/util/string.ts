// Stands in for asc's util/string.ts, which the rest of its library imports but never calls for a model.
export function strtol(): void { ERROR('left out'); }
export function strtod(): void { ERROR('left out'); }
export function strtob(): void { ERROR('left out'); }
