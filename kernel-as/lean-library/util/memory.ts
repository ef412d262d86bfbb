// Stands in for asc's util/memory.ts, which the rest of its library imports but never calls for a model.
export function memcmp(): void { ERROR('left out'); }
export function memmove(): void { ERROR('left out'); }
export function memset(): void { ERROR('left out'); }
