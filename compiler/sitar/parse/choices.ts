// Flattens an `if` among a definition's members, so that its declarations are members like any other.
import { type Expression, isWiring, type Member, type Wiring } from '../ast.js';

export function membersOfChoice(condition: Expression, then: Member[], otherwise: Member[]): Member[] {
  const isPlainWiring = (member: Member): member is Wiring =>
    isWiring(member) && !(member.kind === 'if' && member.isStatic);
  if (then.every(isPlainWiring) && otherwise.every(isPlainWiring)) return [{ kind: 'if', condition, then, otherwise }];
  return [...guarded(then, condition, true), ...guarded(otherwise, condition, false)];
}

/** Wiring keeps its place among the `init` blocks, since they run in the order of the text. */
function guarded(branch: Member[], condition: Expression, holds: boolean): Member[] {
  const members: Member[] = [];
  let run: Wiring[] | undefined;
  for (const member of branch) {
    if (!isWiring(member)) {
      members.push({ ...member, guards: [{ condition, holds }, ...(member.guards ?? [])] });
      run = undefined;
    } else if (run) {
      run.push(member);
    } else {
      run = [member];
      members.push({ kind: 'if', isStatic: true, condition, then: holds ? run : [], otherwise: holds ? [] : run });
    }
  }
  return members;
}
