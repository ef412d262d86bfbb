// The variables that a model's `getenv` sees. They are only those that the user names, so that a run repeats elsewhere.

export type Environment = Record<string, string>;

export function checkEnvironment(Refusal: new (message: string) => Error, environment: Environment = {}): void {
  for (const [name, value] of Object.entries(environment)) {
    if (!/^[^=\0]+$/.test(name)) throw new Refusal(`${JSON.stringify(name)} can't be the name of a variable`);
    if (typeof value !== 'string' || value.includes('\0'))
      throw new Refusal(`the variable ${name} needs a string without a zero character`);
  }
}
