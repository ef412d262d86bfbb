// A number with its noun, for messages: "1 worker", "2 workers".
export function counted(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
