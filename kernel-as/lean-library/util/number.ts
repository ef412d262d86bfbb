// Stands in for asc's util/number.ts, which the rest of its library imports but never calls for a model.
export function itoa32(): void { ERROR('left out'); }
export function utoa32(): void { ERROR('left out'); }
export function itoa64(): void { ERROR('left out'); }
export function utoa64(): void { ERROR('left out'); }
export function dtoa(): void { ERROR('left out'); }
