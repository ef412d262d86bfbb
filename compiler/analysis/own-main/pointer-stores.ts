// Finds code that may change what a module's pointers point to. A call of the library is harmless if its summary stores
// no pointer, or if its arguments hold only data: a `vector<int>` points to nothing but its own memory.
import { hasEffect, sharingEffectOf } from '../../cpp/program/effects.js';
import { referencesOf } from '../../cpp/program/references.js';
import type { FunctionDecl } from '../../cpp/program/entities.js';
import { plain, type Type } from '../../cpp/program/types.js';
import type { Expr, ExprOf, Stmt } from '../../cpp/program/tree.js';
import { expressionsIn } from '../../cpp/program/walk.js';
import type { Location } from '../../source/source-file.js';
import type { Store } from '../memory/effects.js';
import type { Summaries } from '../memory/summaries.js';
import { beforeVoid, isOnlyRead, unconverted, visitBody, visitNodes } from '../syntax.js';
import { hasRole, holdsFile, holdsPointers, isData, pointeeOf, typeArguments } from '../type-facts.js';

export class PointerStores {
  private readonly seen = new Set<FunctionDecl>();

  constructor(private readonly summaries: Summaries) {}

  /** The first such store in some of `owner`'s statements, or in their callees. Each callee is searched only once. */
  firstIn(body: Stmt[], owner: FunctionDecl): Location | undefined {
    let found: Location | undefined;
    if (!owner.at.file.isLibrary) {
      for (const expr of expressionsIn(body))
        visitNodes(expr, (node) => (found ??= this.isWanted(node, owner) ? node.at : undefined));
    }
    for (const used of referencesOf({ parameters: [], body }).functions.keys()) {
      // This skips `runHierarchical` too: what the behaviors store is already in their footprints.
      if (found || this.seen.has(used) || sharingEffectOf(used)) continue;
      this.seen.add(used);
      found = this.firstIn(used.definition?.body ?? [], used);
    }
    return found;
  }

  protected isWanted(node: Expr, owner: FunctionDecl): boolean {
    switch (node.kind) {
      case 'assign':
      case 'update':
        return holdsPointers(node.target.type) && !this.isUnescapedLocal(node.target, owner);
      case 'callPointer':
        return true;
      case 'builtin':
        return node.name === 'copyBytes';
      case 'call':
        return node.callee.at.file.isLibrary ? this.libraryStores(node, owner) : node.isVirtual === true;
      default:
        return false;
    }
  }

  private libraryStores(call: ExprOf<'call'>, owner: FunctionDecl): boolean {
    const { callee, arguments: given } = call;
    if (hasEffect(callee, 'stores_no_pointer') || hasEffect(callee, 'runs_behaviors')) return false;
    if (hasEffect(callee, 'places') || hasEffect(callee, 'connects') || mayExchangeMemory(call)) return true;
    return given.some(mayHoldOthersPointers) && !this.storesOnlyInLocals(call, owner);
  }

  private storesOnlyInLocals({ callee, arguments: given, isVirtual }: ExprOf<'call'>, owner: FunctionDecl): boolean {
    if (isVirtual || hasEffect(callee, 'writes_bytes')) return false;
    // Asking for a name stores pointers only in the library's own cache.
    if (hasEffect(callee, 'name')) return true;
    const { relative, absolute, parameters, result, obstacle } = this.summaries.of(callee);
    const isLocal = ({ target: { region } }: Store): boolean => {
      const argument = given[parameters.indexOf(region)] as Expr | undefined;
      if (region === result) return true;
      return argument !== undefined && !pointeeOf(argument.type) && this.isUnescapedLocal(argument, owner);
    };
    return !obstacle && absolute.stores.length === 0 && relative.stores.every(isLocal);
  }

  /** A local variable whose address no module can have. */
  protected isUnescapedLocal(target: Expr, owner: FunctionDecl): boolean {
    const expr = unconverted(target);
    if (expr.kind !== 'variable' || expr.variable.isGlobal || expr.variable.type.kind === 'reference') return false;
    let escapes = false;
    visitBody(owner, (node, parent) => {
      const named = unconverted(node);
      if (named.kind !== 'variable' || named.variable !== expr.variable) return;
      if (parent && unconverted(parent) !== parent) return;
      if (parent?.kind === 'call') escapes ||= this.mayCapture(parent.callee, parent.arguments.indexOf(node));
      else escapes ||= !/^(load|assign|update|copy)$/.test(parent?.kind ?? '');
    });
    return !escapes;
  }

  /** Whether a function may store the address of one of its arguments. */
  private mayCapture(callee: FunctionDecl, position: number): boolean {
    if (!callee.at.file.isLibrary) return true;
    const { relative, parameters } = this.summaries.of(callee);
    return relative.stores.some(({ values }) => [...values].some(({ region }) => region === parameters[position]));
  }
}

/** Whether a call may move memory between two objects of one type, as `swap` and `splice` do. */
function mayExchangeMemory(call: ExprOf<'call'>): boolean {
  const { callee, arguments: given } = call;
  const holders = given.filter(({ type }) => holdsPointers(type));
  if (hasEffect(callee, 'hands_over')) return holders.length > 0;
  const changed = holders.filter((holder) => holder.category === 'lvalue' && !isOnlyRead(holder, call));
  return new Set(changed.map(({ type }) => plain(type))).size < changed.length;
}

function mayHoldOthersPointers(argument: Expr): boolean {
  const { type, category, kind } = unconverted(beforeVoid(argument));
  const isMovedFrom = argument.category === 'xvalue' && category !== 'prvalue' && kind !== 'materialize';
  if (isMovedFrom && holdsPointers(type)) return true;
  const target = pointeeOf(type) ?? type;
  const isIterator = category === 'prvalue' && isIteratorOfData(type);
  return !isIterator && !isStream(target) && !isData(target);
}

function isIteratorOfData(type: Type): boolean {
  if (type.kind !== 'class' || !hasEffect(type.decl, 'iterator')) return false;
  const parts = typeArguments(type);
  return parts.length > 0 && parts.every((part) => part !== undefined && isData(pointeeOf(part) ?? part));
}

export function isStream(type: Type): boolean {
  if (type.kind !== 'class' || !type.decl.at.file.isLibrary) return false;
  return holdsFile(type) || hasRole(type, 'stream');
}
