// Finds code that may change where a module's pointers lead. The library is judged by what it is given.
import { allBases } from '../../cpp/check/classes/completion.js';
import { sharingEffectOf } from '../../cpp/check/effects.js';
import { referencesOf } from '../../cpp/check/references.js';
import type { FunctionDecl, Variable } from '../../cpp/check/symbols/entities.js';
import { innermostElement, type Type } from '../../cpp/check/symbols/types.js';
import type { Expr, ExprOf, Stmt } from '../../cpp/check/tree.js';
import { expressionsIn } from '../../cpp/check/walk.js';
import type { Location } from '../../source/source-file.js';
import { beforeVoid, unconverted, visitBody, visitNodes } from '../syntax.js';
import { holdsFile, holdsPointers, isLibraryClass, pointeeOf } from '../type-facts.js';

/** They point only to memory of their own. */
const CONTAINER =
  /^((basic_)?string|vector|array|deque|list|pair|tuple|queue|stack|priority_queue|(unordered_)?(multi)?(map|set))$/;
/** A container's other arguments, which are empty, but often never defined. */
const POLICY = /^(allocator|less|greater|hash|equal_to|char_traits)$/;
/** They store no pointer that they are given, whatever their object holds. */
const HARMLESS = new RegExp(
  '^(operator(<<|\\[\\]|\\*|->|==|!=|\\+\\+|--)|c?r?(begin|end)|at|front|back|top|find|count|get|data|size|empty|' +
    'runHierarchical|run|instanceId|hierarchicalId|parent|getInfo|__get_\\w+|__module_cast|turnON|turnOFF|isON|setPrefix|' +
    'pull|peek|full|capacity|numTokens|remainingCapacity|fprintf|fputs|fputc|fflush|fscanf|fgets|operator (new|delete)(\\[\\])?)$',
);
/** They hand memory from one owner to another. */
const HANDS_OVER = /^(swap|swap_ranges|iter_swap|exchange|splice|merge|extract|rdbuf|tie|copyfmt)$/;

export class PointerStores {
  private readonly seen = new Set<FunctionDecl>();

  /** The first place in some of `owner`'s statements, or in what they call. A function is reported only once. */
  firstIn(body: Stmt[], owner: FunctionDecl): Location | undefined {
    let found: Location | undefined;
    if (!owner.at.file.isLibrary) {
      for (const expr of expressionsIn(body))
        visitNodes(expr, (node) => (found ??= storesPointer(node, owner) ? node.at : undefined));
    }
    for (const used of referencesOf({ parameters: [], body }).functions.keys()) {
      // Phases are the modules' own doing.
      if (found || this.seen.has(used) || sharingEffectOf(used)) continue;
      this.seen.add(used);
      found = this.firstIn(used.definition?.body ?? [], used);
    }
    return found;
  }
}

function storesPointer(node: Expr, owner: FunctionDecl): boolean {
  switch (node.kind) {
    case 'assign':
    case 'update':
      return holdsPointers(node.target.type) && !isPrivate(node.target, owner);
    case 'callPointer':
      return true;
    case 'builtin':
      return node.name === 'copyBytes';
    case 'call':
      return node.callee.at.file.isLibrary ? libraryStores(node, owner) : node.isVirtual === true;
    default:
      return false;
  }
}

function libraryStores({ callee, arguments: given }: ExprOf<'call'>, owner: FunctionDecl): boolean {
  const isPlacement = callee.name.startsWith('operator new') && given.length > 1;
  const isStep = /^operator(\+\+|--)$/.test(callee.name);
  if (isPlacement || (isStep && !isPrivate(given[0], owner))) return true;
  if (HARMLESS.test(callee.name)) return false;
  if (HANDS_OVER.test(callee.name)) return given.some(({ type }) => holdsPointers(type));
  // `push` on a port or a net.
  if (callee.owner && /^(outport|net)$/.test(callee.owner.name)) return callee.name !== 'push';
  return given.some((argument) => {
    const { type, category, kind } = unconverted(beforeVoid(argument));
    const isMovedFrom = argument.category === 'xvalue' && category !== 'prvalue' && kind !== 'materialize';
    if (isMovedFrom && holdsPointers(type)) return true;
    const target = pointeeOf(type) ?? type;
    const isIterator = category === 'prvalue' && isIteratorOfData(type);
    return !isIterator && !isStream(target) && !isData(target);
  });
}

/** It holds no pointer but those of containers to their own memory. */
function isData(whole: Type, within: Type[] = []): boolean {
  const type = innermostElement(whole);
  if (!holdsPointers(type) || within.includes(type)) return true;
  if (type.kind !== 'class') return false;
  const { decl } = type;
  if (decl.at.file.isLibrary && POLICY.test(decl.name)) return true;
  if (decl.at.file.isLibrary && !CONTAINER.test(decl.name)) return false;
  const parts = decl.at.file.isLibrary
    ? typeArguments(type)
    : [...decl.fields.map((field) => field.type), ...decl.bases.map((base) => base.decl.type)];
  const isKnown = decl.at.file.isLibrary || decl.state === 'complete';
  return isKnown && parts.every((part) => part !== undefined && isData(part, [...within, type]));
}

/** A pack, as of a tuple, gives undefined. */
function typeArguments(type: Type): (Type | undefined)[] {
  const list = type.kind === 'class' ? (type.decl.instance?.arguments ?? []) : [];
  return list.flatMap((item) =>
    item.kind === 'value' ? [] : [item.kind === 'pack' || item.kind === 'template' ? undefined : item],
  );
}

function isIteratorOfData(type: Type): boolean {
  if (type.kind !== 'class' || !type.decl.at.file.isLibrary || !/iterator/i.test(type.decl.name)) return false;
  const parts = typeArguments(type);
  return parts.length > 0 && parts.every((part) => part !== undefined && isData(pointeeOf(part) ?? part));
}

function isStream(type: Type): boolean {
  if (type.kind !== 'class' || !type.decl.at.file.isLibrary) return false;
  const classes = [type.decl, ...allBases(type.decl).map(({ decl }) => decl)];
  return holdsFile(type) || classes.some((decl) => isLibraryClass(decl, 'ios_base'));
}

/** A local variable whose address no module can have. */
function isPrivate(target: Expr, owner: FunctionDecl): boolean {
  const isVariable = (node: Expr, variable: Variable): boolean =>
    node.kind === 'variable' && node.variable === variable;
  const expr = unconverted(target);
  if (expr.kind !== 'variable' || expr.variable.isGlobal || expr.variable.type.kind === 'reference') return false;
  let escapes = false;
  const visit = (node: Expr, parent: Expr | undefined): void => {
    if (!isVariable(unconverted(node), expr.variable) || (parent && unconverted(parent) !== parent)) return;
    const isOperand = parent?.kind === 'call' && parent.callee.at.file.isLibrary && HARMLESS.test(parent.callee.name);
    escapes ||= !isOperand && !/^(load|assign|update|copy)$/.test(parent?.kind ?? '');
  };
  visitBody(owner, visit);
  return !escapes;
}
