// Makes wasm's blocks, loops and branches from the markers in generated functions: see emit/control.ts.
//
// `asc` has compiled each marker to a call, among the statements of the function or of an `if`. Those between a marker
// that begins a statement and its `end` are moved into a block, which the jumps then name.
import { isGenerated } from '../emit/files.js';
import type { Binaryen, Module } from './load-toolchain.js';
import type { NotedLines } from './noted-lines.js';
import { type Case, dispatch } from './switches.js';

type Expression = number;

/** The module that kernel-as/flow.ts imports its markers from. */
export const MARKER_MODULE = 'flow';
/** How `asc` starts the names of the markers. */
const MARKER_PREFIX = 'kernel-as/flow/';

/** binaryen has these accessors, but its declarations leave them out. They are far quicker than `getExpressionInfo`. */
export interface Accessors {
  Block: {
    getName(block: Expression): string | null;
    getChildren(block: Expression): Expression[];
    setChildren(block: Expression, children: Expression[]): void;
  };
  If: Record<'getCondition' | 'getIfTrue' | 'getIfFalse', (statement: Expression) => Expression>;
  Call: { getTarget(call: Expression): string; getOperands(call: Expression): Expression[] };
  Const: { getValueI32(constant: Expression): number };
  Function: Module['Function'];
}

/** A statement whose `end` hasn't come yet. */
interface Open {
  marker: string;
  /** The marker's call. */
  opening: Expression;
  label: number;
  /** The name of the block that a `leave` leaves. */
  name: string;
  /** What came before it, and what it holds so far. */
  before: Expression[];
  tested?: Expression;
  /** A switch's arms before the present one. Each ends where its cases begin, so the first is never reached. */
  arms: { body: Expression[]; next: string }[];
  cases: Case[];
}

export function functionsOf(module: Module): number[] {
  return Array.from({ length: module.getNumFunctions() }, (_, index) => module.getFunctionByIndex(index));
}

/** Returns the number of statements in each generated function, by its name. Each loop takes its marker's line. */
export function makeBranches(binaryen: Binaryen & Accessors, module: Module, noted: NotedLines): Map<string, number> {
  const lengths = new Map<string, number>();
  for (const own of functionsOf(module)) {
    const [body, name] = [binaryen.Function.getBody(own), binaryen.Function.getName(own)];
    if (!body || !isGenerated(name)) continue;
    const rewriter = new Rewriter(binaryen, module, noted.get(name));
    binaryen.Function.setBody(own, rewriter.rewrite(body, binaryen.Function.getResults(own)));
    lengths.set(name, rewriter.length);
  }
  return lengths;
}

class Rewriter {
  length = 0;
  private readonly open: Open[] = [];
  private statements: Expression[] = [];
  private count = 0;

  constructor(
    private readonly binaryen: Binaryen & Accessors,
    private readonly module: Module,
    private readonly lines: Map<Expression, number> | undefined,
  ) {}

  rewrite(body: Expression, type = this.binaryen.none): Expression {
    const [outer, depth] = [this.statements, this.open.length];
    this.statements = [];
    this.add(body);
    if (this.open.length !== depth) throw new Error("a marker of control flow has lost its 'end'");
    const block = this.module.block(null, this.statements, type);
    this.statements = outer;
    return block;
  }

  private add(statement: Expression): void {
    const { binaryen, module } = this;
    const id = binaryen.getExpressionId(statement);
    // A block with a name is a kernel function that `asc` has inlined.
    if (id === binaryen.BlockId && !binaryen.Block.getName(statement))
      return binaryen.Block.getChildren(statement).forEach((child) => this.add(child));
    this.length++;
    if (id === binaryen.IfId && binaryen.getExpressionType(statement) <= binaryen.unreachable) {
      const [then, otherwise] = [binaryen.If.getIfTrue(statement), binaryen.If.getIfFalse(statement)].map(
        (branch) => branch && this.rewrite(branch),
      );
      return void this.statements.push(module.if(binaryen.If.getCondition(statement), then, otherwise));
    }
    const callee = id === binaryen.CallId ? binaryen.Call.getTarget(statement) : '';
    if (callee.startsWith(MARKER_PREFIX)) this.follow(callee.slice(MARKER_PREFIX.length), statement);
    else this.statements.push(statement);
  }

  private follow(marker: string, call: Expression): void {
    const [first, tested] = this.binaryen.Call.getOperands(call);
    const number = first ? this.binaryen.Const.getValueI32(first) : 0;
    switch (marker) {
      case 'leave':
      case 'repeat': {
        const { name } = this.open.findLast(({ label }) => label === number) as Open;
        return void this.statements.push(this.module.br(marker === 'leave' ? name : topOf(name)));
      }
      case 'when':
      case 'otherwise':
        return this.beginCase(marker === 'when' ? number : undefined);
      case 'end': {
        const open = this.open.pop() as Open;
        open.before.push(this.namedBlock(open.name, this.contentsOf(open)));
        this.statements = open.before;
        return;
      }
      default:
        this.open.push({
          marker,
          opening: call,
          label: number,
          name: this.newName(),
          before: this.statements,
          tested,
          arms: [],
          cases: [],
        });
        this.statements = [];
    }
  }

  private beginCase(value: number | undefined): void {
    const { arms, cases } = this.open[this.open.length - 1];
    if (this.statements.length > 0 || arms.length === 0) arms.push({ body: this.statements, next: this.newName() });
    this.statements = [];
    cases.push({ value, target: arms[arms.length - 1].next });
  }

  private contentsOf({ marker, opening, name, tested, arms, cases }: Open): Expression[] {
    const { module, statements } = this;
    if (marker === 'block') return statements;
    if (marker === 'loop') {
      const loop = module.loop(topOf(name), module.block(null, [...statements, module.br(topOf(name))]));
      this.lines?.set(loop, this.lines.get(opening) as number);
      return [loop];
    }
    // Each case is the end of a block around the test and all earlier arms, so that an arm runs on into the next.
    let nested = dispatch(module, tested as Expression, cases, name);
    for (const { body, next } of arms) nested = this.namedBlock(next, [nested, ...body]);
    return [nested, ...statements];
  }

  /** It is filled afterwards. Otherwise binaryen would search all of it for branches, at each level of a long switch. */
  private namedBlock(name: string, children: Expression[]): Expression {
    const block = this.module.block(name, []);
    this.binaryen.Block.setChildren(block, children);
    return block;
  }

  private newName(): string {
    return `flow${++this.count}`;
  }
}

const topOf = (loop: string): string => `${loop}top`;
