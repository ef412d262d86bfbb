// A place in a generated function: what can be named there, and which jumps may leave it or reach it.

export class Place {
  /**
   * The declarations and constructs around this place that a jump must not enter, outermost first. A jump is legal if
   * its target's list is a prefix of its own.
   */
  barriers = [];
  /** The names of the `unsigned` objects that can be read and written, and of those that can only be read. */
  variables = [];
  readOnly = [];
  /** How many times counted loops repeat this place in one call. */
  repeats = 1;
  canBreak = false;
  canContinue = false;
  /** The innermost switch: its `barriers`, and the `labels` that it hasn't yet placed. */
  switch = undefined;
  /** Set in a loop's condition, which runs again after statements that follow it in the text. */
  isLoopCondition = false;
  /** `throw;` has an exception to throw again. */
  isInHandler = false;

  /** `routine` is the function, lambda or code block. `depth` is how many more statements can nest here. */
  constructor(program, routine, depth) {
    Object.assign(this, { program, routine, depth, random: program.random });
  }

  with(changes) {
    return Object.assign(new Place(this.program, this.routine, this.depth), this, changes);
  }

  nested(changes) {
    return this.with({ depth: this.depth - 1, ...changes });
  }

  /** The place after a declaration that a jump must not skip, or in a construct that a jump must not enter. */
  behindBarrier({ variable, readOnly } = {}) {
    return this.with({
      barriers: [...this.barriers, Symbol('barrier')],
      variables: variable ? [...this.variables, variable, variable] : this.variables,
      readOnly: readOnly ? [...this.readOnly, readOnly] : this.readOnly,
    });
  }

  canJumpTo({ barriers }) {
    return barriers.every((barrier, index) => barrier === this.barriers[index]);
  }

  /** Numbers grow in the order of the text, so they also tell a jump forwards from a jump backwards. */
  number() {
    return ++this.program.numbers;
  }

  name(prefix) {
    return `${prefix}${this.number()}`;
  }

  weigh(feature, weight) {
    return this.program.features.has(feature) ? weight : 0;
  }

  /** The weight of a construct that holds statements, which is 0 once the routine is deep or long enough. */
  weighNesting(weight) {
    return this.depth > 0 && this.routine.budget.statements > 0 ? weight : 0;
  }
}
