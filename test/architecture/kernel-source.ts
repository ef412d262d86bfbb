// Reads the numbers that a file of kernel-as/ declares, without compiling it.
import fs from 'node:fs';

type Numbers = Record<string, number>;

const NARROW = { bool: 1, i8: 1, u8: 1, u16: 2 };
const WIDE = ['i64', 'u64', 'f64'];

/** Without its comments. */
export function sourceOf(path: string): string {
  return fs.readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
}

export function namesIn(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, name]) => name);
}

export class KernelFile {
  readonly text: string;

  constructor(private readonly name: string) {
    this.text = sourceOf(`kernel-as/${name}.ts`);
  }

  /** Its value may use the file's other constants. */
  constant(name: string): number {
    const value = this.find(`const ${name}(?:: \\w+)? = ([^;]+);`);
    return new Function(`return ${value.replace(/\b[A-Z][A-Z_]+\b/g, (other) => String(this.constant(other)))}`)();
  }

  enum(name: string): Numbers {
    return Object.fromEntries(namesIn(this.find(`enum ${name} \\{([^}]*)`), /(\w+),/g).map((key, at) => [key, at]));
  }

  /** Each field is aligned to its size, as asc does it. */
  layout(name: string): { offsets: Numbers; size: number } {
    const offsets: Numbers = {};
    let end = 0;
    for (const [, field, type] of this.find(`class ${name} \\{([^}]*)`).matchAll(/(\w+): (\w+);/g)) {
      const size = NARROW[type as keyof typeof NARROW] ?? (WIDE.includes(type) ? 8 : 4);
      offsets[field] = Math.ceil(end / size) * size;
      end = offsets[field] + size;
    }
    return { offsets, size: end };
  }

  private find(pattern: string): string {
    const match = new RegExp(pattern).exec(this.text);
    if (!match) throw new Error(`kernel-as/${this.name}.ts has nothing like ${pattern}`);
    return match[1];
  }
}
