// Writes the C++ for a definition's components and connections.
import { MAXIMUM_LATENCY, RING } from '../../contract/layout.js';
import type { Token } from '../cpp/preprocess/token.js';
import {
  type Component,
  type Definition,
  type Expression,
  isComponent,
  isInstance,
  type Link,
  type Name,
  type Net,
  type Path,
  type Wiring,
} from '../sitar/ast.js';
import type { Model } from '../sitar/index.js';
import { endsOf, isSettled, mappedPortsOf, resolvePath } from '../sitar/paths.js';
import { ratioDeclaration, ratioInTable } from './clocks.js';
import { cppAt, GLUE } from './cpp-text.js';
import { structuralCondition, structuralExpression } from './expression.js';
import { either, when } from './guards.js';
import { checkOfEnds, hasPayloadTypes, payloadType } from './payloads.js';
import { classNamed } from './templates.js';

export class Structure {
  constructor(
    private readonly definition: Definition,
    private readonly model: Model,
  ) {}

  declaration(component: Component): Token[] {
    const cpp = cppAt(component.name.at);
    const checks = this.model.proved.has(component) ? [] : sizeAssertions(component);
    const dimensions = component.dimensions.flatMap((size) => cpp`[${structuralExpression(size)}]`);
    const member = cpp`${checks} ${this.elementType(component)} ${component.name} ${dimensions};`;
    if (component.kind !== 'net') return [...ratioDeclaration(component, this.model.proved.has(component)), ...member];
    const capacity = structuralExpression(component.capacity);
    if (this.model.hasLatency)
      return cpp`${member} ::sitar::__ring<${widthOf(component)}, (${capacity}), ${this.ringLatency(component)}>
        ${bufferOf(component)} ${dimensions};`;
    return cpp`${member} ::sitar::__slot<${widthOf(component)}> ${bufferOf(component)} ${dimensions} [${capacity}];`;
  }

  /** Statements that attach each net to its buffer of tokens. */
  buffers(): Token[] {
    return this.definition.members.flatMap((net) => {
      if (net.kind !== 'net') return [];
      const [name, buffer, capacity] = [net.name, bufferOf(net), structuralExpression(net.capacity)];
      const cpp = cppAt(name.at);
      const common = cpp`&${name}, sizeof(${name}), &${buffer}, sizeof(${buffer}), ${capacity}`;
      const attach = this.model.hasLatency
        ? cpp`::sitar::__attach_rings(${common}, ${this.ringLatency(net)});`
        : cpp`::sitar::__attach_buffers(${common});`;
      return when(net, attach);
    });
  }

  /** Conditional wiring is inside an `if`, and so must compile even for the parameters with which it would be wrong. */
  wiring(wiring: Wiring, isConditional = false): Token[] {
    if (wiring.kind === 'if') {
      const { condition, isStatic } = wiring;
      const [then, otherwise] = [wiring.then, wiring.otherwise].map((branch) =>
        branch.flatMap((inner) => this.wiring(inner, isConditional || !isStatic)),
      );
      if (isStatic) return either([[{ condition, holds: true }]], then, otherwise);
      return cppAt(condition.at)`if (${structuralCondition(condition)}) { ${then} } else { ${otherwise} }`;
    }
    if (wiring.kind !== 'for') return this.link(wiring, isConditional);
    const { variable, body } = wiring;
    const [from, to] = [wiring.from, wiring.to].map(structuralExpression);
    return cppAt(variable.at)`for (int ${variable} = (${from}); ${variable} <= (${to}); ${variable}++) {
      ${body.flatMap((inner) => this.wiring(inner, isConditional))}
    }`;
  }

  /** The function `__describe`, whose tables give names to addresses: see __sitar_tree.h. */
  description(steps: string): Token[] {
    const { name, members } = this.definition;
    const cpp = cppAt(name.at);
    const components = inNameOrder(members.filter(isComponent));
    const entries = components.flatMap((component) => when(component, this.tableEntry(component)));
    const guarded = components.filter(({ guards }) => guards);
    const count = cpp`${components.length - guarded.length} ${guarded.flatMap((component) => when(component, cpp`+ 1`))}`;
    // An array can't be empty.
    if (guarded.length > 0) entries.push(...cpp`{}`);
    const table = entries.length > 0 ? cpp`static const ::sitar::__component __components[] = { ${entries} };` : [];
    return cpp`${GLUE} static const ::sitar::__class_info* __describe() {
      ${table}
      static const ::sitar::__class_info __info = {
        "${name.text}", ${entries.length > 0 ? '__components' : 'nullptr'}, ${count}, ${steps}
      };
      return &__info;
    }`;
  }

  /** See `RING` in contract/layout.ts. */
  private ringLatency(net: Net): Token[] {
    const cpp = cppAt(net.name.at);
    const latency = net.latency ? parenthesized(net.latency) : cpp`1`;
    return this.model.clocks?.readFromOutside.has(net)
      ? cpp`(${latency} == 1 ? ${RING.oneOwnCycle} : ${latency})`
      : latency;
  }

  private tableEntry(component: Component): Token[] {
    const { name, kind, dimensions } = component;
    const cpp = cppAt(name.at);
    const type = this.elementType(component);
    const [rows, columns] = [0, 1].map((index) =>
      index < dimensions.length ? cpp`static_cast<unsigned>(${structuralExpression(dimensions[index])})` : cpp`1`,
    );
    const describe = isInstance(component) ? cpp`&${type}::__describe` : 'nullptr';
    return cpp`{
      "${name.text}", ::sitar::__${kind.toUpperCase()},
      __builtin_offsetof(${this.definition.name}, ${name}), sizeof(${type}),
      ${dimensions.length}, ${rows}, ${columns}, ${widthOf(component)}, ${describe}
      ${this.model.clocks ? ratioInTable(component) : ''}
    },`;
  }

  private elementType(component: Component): Token[] {
    const cpp = cppAt(component.name.at);
    const named = (prefix: string): Token[] =>
      !isInstance(component) && component.payload
        ? cpp`::sitar::${prefix}typed_${component.kind}<${payloadType(component.payload)}>`
        : cpp`::sitar::${prefix}${component.kind}<${widthOf(component)}>`;
    if (!isInstance(component))
      return either(mappedPortsOf(this.definition).get(component.name.text) ?? [], named('__mapped_'), named(''));
    return classNamed(component, this.model.definitions);
  }

  /** Whether a path's indices are those of components, and not of something that C++ declares. */
  private isInSitar(path: Path, role: 'port' | 'net'): boolean {
    const { definitions } = this.model;
    if (!isSettled(path, this.definition, definitions))
      return path.slice(1).every((step) => step.accessor?.text === '.');
    return resolvePath(path, role, this.definition, definitions) !== undefined;
  }

  private link(link: Link, isConditional: boolean): Token[] {
    const isProved = this.model.proved.has(link);
    const end = (path: Path, role: 'port' | 'net'): Token[] =>
      pathTokens(path, !isProved && this.isInSitar(path, role));
    const [first, second] =
      link.kind === 'mapping'
        ? [endsOf(link).outer, endsOf(link).inner].map((path) => end(path, 'port'))
        : [end(link.port, 'port'), end(link.net, 'net')];
    const cpp = cppAt((link.kind === 'mapping' ? link.from : link.port)[0].name.at);
    const verb = link.kind === 'mapping' ? 'map' : 'connect';
    const ifFitting = cpp`::sitar::__${verb}_if_fitting(${first}, ${second}, __builtin_sitar_site());`;
    if (!isProved && hasPayloadTypes(this.model)) {
      const ends = link.kind === 'mapping' && endsOf(link).outer !== link.from ? [second, first] : [first, second];
      return cpp`${checkOfEnds(link, ends, isConditional)} ${ifFitting}`;
    }
    if (isConditional) return ifFitting;
    return isProved && verb === 'connect'
      ? cpp`${first}.setNet(&${second});`
      : cpp`::sitar::__${verb}(${first}, ${second});`;
  }
}

function pathTokens(path: Path, checksIndices: boolean): Token[] {
  let tokens: Token[] = [];
  for (const { accessor, name, indices } of path) {
    tokens = cppAt(name.at)`${tokens} ${accessor ?? ''} ${name}`;
    for (const index of indices) {
      const cpp = cppAt(index.at);
      const value = structuralExpression(index);
      const message = `this connection's index is outside the array '${name.text}'`;
      tokens = checksIndices
        ? cpp`::sitar::__element(${tokens}, ${value}, "${message}", __builtin_sitar_site())`
        : cpp`${tokens}[${value}]`;
    }
  }
  return tokens;
}

function sizeAssertions(component: Component): Token[] {
  const atLeast = (least: number, what: string, expression: Expression | undefined): Token[] => {
    if (!expression) return [];
    const message = `the ${what} of '${component.name.text}' must be at least ${least}`;
    return cppAt(expression.at)`static_assert(${parenthesized(expression)} >= ${least}, "${message}");`;
  };
  return [
    ...component.dimensions.flatMap((size) => atLeast(0, 'size', size)),
    ...(isInstance(component) ? [] : atLeast(0, 'width', component.width)),
    ...(component.kind === 'net' ? atLeast(1, 'capacity', component.capacity) : []),
    ...(component.kind === 'net' ? latencyAssertion(component) : []),
  ];
}

function latencyAssertion({ name, latency }: Net): Token[] {
  if (!latency) return [];
  const value = parenthesized(latency);
  const message = `the latency of '${name.text}' must be from 1 to ${MAXIMUM_LATENCY}`;
  return cppAt(latency.at)`static_assert(${value} >= 1 && ${value} <= ${MAXIMUM_LATENCY}, "${message}");`;
}

function parenthesized(expression: Expression): Token[] {
  return cppAt(expression.at)`(${structuralExpression(expression)})`;
}

function widthOf(component: Component): Token[] {
  if (!isInstance(component) && component.payload)
    return cppAt(component.payload.at)`sizeof(${payloadType(component.payload)})`;
  return !isInstance(component) && component.width ? parenthesized(component.width) : cppAt(component.name.at)`0`;
}

function bufferOf({ name }: Component): Name {
  return { text: `${name.text}_buffer`, at: name.at };
}

/** Orders components as the names of their elements sort. */
export function inNameOrder<Item extends Component>(components: Item[]): Item[] {
  const key = ({ name, dimensions }: Component): string => (dimensions.length > 0 ? `${name.text}[` : name.text);
  return components.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
}
