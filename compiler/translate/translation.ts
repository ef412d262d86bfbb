// What the translation hands to the later stages.
import type { ComponentKind, SettingInfo } from '../../contract/description.js';
import type { Token } from '../cpp/preprocess/token.js';
import type { Model } from '../sitar/index.js';
import type { Location } from '../source/source-file.js';
import type { Flow } from './flow.js';

/** What the later stages need to know about the class `sitar::<name>`, beyond its C++. */
export interface TranslatedClass {
  name: string;
  kind: 'module' | 'procedure';
  at: Location;
  /** Whether its members depend on its parameters. If so, model/ leaves out those that each class lacks. */
  isConditional: boolean;
  /**
   * Each is a data member of that name. A net's tokens are in the member `<name>_buffer`, and a submodule's clock, if it
   * has one, in the typedef `ratioType`.
   */
  components: { name: string; kind: ComponentKind; at: Location; isMapped: boolean; ratioType: string }[];
  /** Each is a data member too. Of those under an `if`, a class has the ones whose location is a member's. */
  settings: (SettingInfo & { name: string; at: Location })[];
  /** A module that has a behavior also has `void __turn()`, which runs the behavior for the present phase. */
  behavior: Flow[] | undefined;
  /** The behavior's main sequence, then each parallel branch. */
  threads: TranslatedThread[];
  /** The names of other data members that aren't the user's, such as the one that holds `this_index`. */
  addedMembers: readonly string[];
}

export interface TranslatedThread {
  /** The data member that holds its state. */
  state: string;
  /** By state: the statement at which it waits, if it does. */
  waits: (Location | undefined)[];
  /** The states that last until the time in the data member `timer`, which may not exist if there are none. */
  timed: number[];
  timer: string;
  /** The states in which the timer runs, in a loop that might go round without changing anything. */
  polls: number[];
  /** The states of parallel blocks and `run`s. */
  nests: number[];
}

/** A Sitar model as C++ tokens that are not yet preprocessed. Each token's location is in the user's source. */
export interface Translation {
  model: Model;
  classes: Map<string, TranslatedClass>;
  /**
   * Translation units, children before parents. Top's defines `extern "C" void* __sitar_construct()`,
   * which makes and names the root module.
   */
  units: { name: string; tokens: Token[] }[];
  /** The text of `#include "<Module>.h"` as the named unit sees it. */
  header(fileName: string, unit: string): Token[] | undefined;
}
