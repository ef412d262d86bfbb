export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For what may fail without anybody needing to know why. */
export function unlessItFails<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
