// A type's name in the Itanium C++ ABI, which is what `typeid(T).name()` gives. include/__demangler.h reads it back.
//
// A part that has been written before is replaced by its number, as `S_`, `S0_` and so on. Parts are numbered as they
// are finished, so inner ones come first.
import type { ClassDecl, FunctionDecl, Template, Variable } from '../../program/entities.js';
import type { Expr } from '../../program/tree.js';
import { plain, type Argument, type FunctionType, type Qualifiers, type Type } from '../../program/types.js';
import { isStd } from '../lookup/lookup.js';
import { argumentsOfInstance, functionPattern } from '../templates/function-templates.js';
import { symbolOf } from '../templates/value-arguments.js';
import {
  callOperatorOf,
  type Home,
  homeOfClass,
  homeAround,
  homeOfFunction,
  homeOfTemplate,
  isAnonymous,
  lambdaNumber,
  named,
} from './homes.js';

const table = (text: string): Record<string, string | undefined> =>
  Object.fromEntries(text.split(/;\s*/).map((entry) => [entry.replace(/ \S+$/, ''), entry.replace(/^.* /, '')]));

const BUILTINS = table(`void v; nullptr Dn; bool b; char c; signed char a; unsigned char h; short s; unsigned short t;
  int i; unsigned j; long l; unsigned long m; long long x; unsigned long long y; __int128 n; unsigned __int128 o;
  wchar_t w; char16_t Ds; char32_t Di; float f; double d; long double e; __float128 g`);

const OPERATORS = table(`() cl; [] ix; = aS; == eq; != ne; < lt; > gt; <= le; >= ge; + pl; - mi; * ml; / dv; % rm;
  += pL; -= mI; *= mL; /= dV; << ls; >> rs; & an; | or; ^ eo; ~ co; ! nt; ++ pp; -- mm; -> pt`);

const STANDARD_STREAMS = table('basic_istream Si; basic_ostream So; basic_iostream Sd');

export const mangleType = (type: Type): string => new Mangler().type(type);

const counted = (name: string): string => `${name.length}${name}`;
const qualifiersOf = ({ isConst, isVolatile }: Partial<Qualifiers>): string =>
  (isVolatile ? 'V' : '') + (isConst ? 'K' : '');
const methodQualifiersOf = ({ isConstMethod, isVolatileMethod }: FunctionType): string =>
  qualifiersOf({ isConst: isConstMethod, isVolatile: isVolatileMethod });
const referenceOf = ({ refQualifier }: FunctionType): string =>
  refQualifier ? (refQualifier === '&' ? 'R' : 'O') : '';
const isInStd = (home: Home | undefined): boolean => home?.kind === 'namespace' && isStd(home);
/** `_` for 0, `0_` for 1, and so on. */
const sequence = (index: number, radix = 10): string =>
  `${index > 0 ? (index - 1).toString(radix).toUpperCase() : ''}_`;

class Mangler {
  private readonly parts: object[] = [];

  type(type: Type): string {
    const isQualified = type.kind !== 'array' && type !== plain(type);
    if (isQualified) return this.once(type, () => qualifiersOf(type) + this.type(plain(type)));
    const builtin = BUILTINS['name' in type ? type.name : type.kind];
    if (builtin) return builtin;
    if (type.kind === 'class' && this.standardStream(type.decl)) return this.prefix(type);
    return this.once(type, () => this.compound(type));
  }

  private once(part: object, write: () => string): string {
    const index = this.parts.indexOf(part);
    if (index >= 0) return `S${sequence(index, 36)}`;
    const text = write();
    this.parts.push(part);
    return text;
  }

  private compound(type: Type): string {
    switch (type.kind) {
      case 'pointer':
        return `P${this.type(type.target)}`;
      case 'reference':
        return (type.isRvalue ? 'O' : 'R') + this.type(type.target);
      case 'array':
        return `A${type.lengthPattern ? this.type(type.lengthPattern) : (type.length ?? '')}_${this.type(type.element)}`;
      case 'memberPointer':
        return `M${this.type(type.owner)}${this.type(type.member)}`;
      case 'function': {
        const start = `${methodQualifiersOf(type)}${type.isNoexcept ? 'Do' : ''}F`;
        return `${start}${this.type(type.result)}${this.parameters(type)}${referenceOf(type)}E`;
      }
      case 'class':
        return this.name(homeOfClass(type.decl), () => this.classPath(type.decl));
      case 'enum': {
        const home = homeAround(type.decl.scope.parent);
        return this.name(home, () => this.prefix(home) + (type.decl.name === 'enum' ? 'Ut_' : counted(type.decl.name)));
      }
      case 'parameter':
        return type.index < 0 ? 'Da' : `T${sequence(type.index)}`;
      case 'expansion':
        return `Dp${this.argument(type.pattern)}`;
      case 'instance': {
        const { template } = type;
        if (template.kind === 'parameter') return this.type(template) + this.arguments(type.arguments);
        return this.name(homeOfTemplate(template), () => this.template(template) + this.arguments(type.arguments));
      }
      default:
        // The checker keeps no more of a dependent type, such as `typename T::size_type`, than that it is one.
        return 'Da';
    }
  }

  /** Wraps a path: `Z…E` gives the function that it is local to, and `N…E` is around a path of several names. */
  private name(home: Home | undefined, path: () => string, qualifiers = ''): string {
    let outer = home;
    while (outer?.kind === 'class') outer = homeOfClass(outer.decl);
    const local = outer?.kind === 'function' ? `Z${this.function(outer)}E` : '';
    const isSingle = !home || home.kind === 'function' || isInStd(home);
    return local + (isSingle ? path() : `N${qualifiers}${path()}E`);
  }

  private prefix(home: Home | undefined): string {
    if (!home || home.kind === 'function') return '';
    if (home.kind === 'class')
      return this.standardStream(home.decl) ?? this.once(home, () => this.classPath(home.decl));
    if (isStd(home)) return 'St';
    return this.once(
      home,
      () => this.prefix(named(home.parent)) + counted(isAnonymous(home) ? '_GLOBAL__N_1' : home.name),
    );
  }

  private standardStream({ instance }: ClassDecl): string | undefined {
    const stream = instance && isInStd(homeOfTemplate(instance.template)) && STANDARD_STREAMS[instance.template.name];
    return stream && new Mangler().arguments(instance.arguments) === 'IcSt11char_traitsIcEE' ? stream : undefined;
  }

  private classPath(decl: ClassDecl): string {
    if (decl.instance) return this.template(decl.instance.template) + this.arguments(decl.instance.arguments);
    const prefix = this.prefix(homeOfClass(decl));
    if (!decl.closure) return prefix + counted(decl.displayName ?? decl.name);
    const [template] = decl.scope.own('operator()');
    const type = template.kind === 'functionTemplate' ? functionPattern(template).type : callOperatorOf(decl)?.type;
    return `${prefix}Ul${type ? this.parameters(type) : 'v'}E${sequence(lambdaNumber(decl))}`;
  }

  private template(template: Template): string {
    const home = homeOfTemplate(template);
    if (template.name === 'allocator' && isInStd(home)) return 'Sa';
    return this.once(template, () => this.prefix(home) + counted(template.name));
  }

  private function(decl: FunctionDecl): string {
    const home = homeOfFunction(decl);
    if (decl.isExternC || (!home && decl.name === 'main')) return counted(decl.name);
    const { instanceOf: template, type } = decl;
    const own = (): string => this.prefix(home) + this.functionName(decl);
    const path = (): string =>
      template ? this.once(template, own) + this.arguments(argumentsOfInstance(decl)) : own();
    const name = this.name(home, path, methodQualifiersOf(type) + referenceOf(type));
    if (!template) return name + this.parameters(type);
    const pattern = functionPattern(template).type;
    return name + (decl.role === 'function' ? this.type(pattern.result) : '') + this.parameters(pattern);
  }

  private functionName({ role, name, type, isInternal }: FunctionDecl): string {
    if (role === 'constructor' || role === 'destructor') return role === 'constructor' ? 'C4' : 'D4';
    if (role === 'conversion') return `cv${this.type(type.result)}`;
    const operator = name.startsWith('operator') && OPERATORS[name.slice('operator'.length)];
    return operator || (isInternal ? 'L' : '') + counted(name);
  }

  private parameters({ parameters, isVariadic }: FunctionType): string {
    return parameters.map((type) => this.type(type)).join('') + (isVariadic ? 'z' : '') || 'v';
  }

  private arguments(list: Argument[], opener = 'I'): string {
    return `${opener}${list.map((argument) => this.argument(argument)).join('')}E`;
  }

  private argument(argument: Argument): string {
    if (argument.kind === 'pack') return this.arguments(argument.items, 'J');
    if (argument.kind === 'value') return this.value(argument.value);
    if (argument.kind !== 'template') return this.type(argument);
    const { template } = argument;
    const path = (): string => this.template(template);
    return this.parts.includes(template) ? path() : this.name(homeOfTemplate(template), path);
  }

  private value(value: Expr): string {
    const symbol = symbolOf(value);
    if (!symbol)
      return `L${this.type(plain(value.type))}${'value' in value ? String(value.value).replace('-', 'n') : 0}E`;
    const name = `L_Z${symbol.kind === 'function' ? this.function(symbol) : this.variable(symbol)}E`;
    return value.type.kind === 'pointer' ? `Xad${name}E` : name;
  }

  private variable({ owner, name }: Variable): string {
    return this.name(owner?.type, () => this.prefix(owner?.type) + counted(name));
  }
}
