// The words with which the kernel's and the library's declarations say what they do, as in `[[sitar::effect("pure"),
// sitar::effect("clock")]] unsigned long __kernel_now();`. The analyses and the optimiser read these and never a name,
// so nothing that a user calls a function or a member can change a result. The attribute counts only in the library's
// own files.

/** What the sharing analysis takes a function to do, in place of reading its body. */
const SHARING_EFFECTS = [
  /** It reads only the model's structure, which doesn't change during the run. */
  'name',
  /** It gives the module that contains the object. */
  'parent',
  /** It gives the phase of a time. */
  'phase',
  /** It uses a port's net from the receiving end, the sending end, or either. */
  'read_port',
  'write_port',
  'any_port',
  /** It uses only its own net, and the token that it is given. */
  'uses_net',
  /** It gives a new block. */
  'allocates',
  /** It is `memcpy`, or does the same with the same arguments. */
  'copies_bytes',
  /** It changes nothing but its stream and that stream's buffer. */
  'prints',
  /** It adds to the list of what runs at exit, or runs that list. */
  'at_exit',
  'exits',
  /** It adds a module to the model's structure. */
  'makes_module',
  /** It shows the value of a pointer. */
  'address',
  /** It is `std::align`, which shows the low bits of one. */
  'aligns',
  /** It is `fflush`, which uses every file if it is given null. */
  'flushes',
  /** It sets, or reads, the flag that stops the simulation. */
  'stop',
  'read_stop',
  /** It calls the host. */
  'host',
  /** It can reach any module. */
  'everything',
] as const;

/** What else the analyses need to know about a function. They still read its body. */
const FUNCTION_FACTS = [
  /** For a port's method: it moves a token, counts the tokens, or changes the port's net. */
  'moves_token',
  'counts_tokens',
  'connects',
  /** It gives a net memory of the caller's for its tokens. */
  'sets_buffer',
  /** It copies its other arguments into a token's payload, or out of it. */
  'pack',
  'unpack',
  /** It exposes a token's payload as bytes. A member can have this too. */
  'payload',
  /** It reads, or overwrites, what its `void*` arguments point to as bytes. */
  'reads_bytes',
  'writes_bytes',
  /** It takes the arguments of its `...` as `printf` does, or as `scanf` does. */
  'formats',
  'scans',
  /** It is the placement form of `new`. */
  'places',
  /** Its result doesn't depend on the order of pointers into different objects. On a class, it covers all methods. */
  'one_array',
  /** It needs the host although it is given no open file. */
  'opens',
  /** It gives a stream another buffer. */
  'redirects',
  /** In turn: it is `freopen`; it reopens an `output_file`; it depends on that. See model/reopened-output.ts. */
  'reopens',
  'reopens_output',
  'follows_reopening',
  /** A model that can reach it may read `errno`, or change the `environment`. */
  'reads_errno',
  'changes_environment',
  /** It registers a function of the user's to run at exit. */
  'registers_handler',
  /** It overwrites the whole state of the `generator` that it uses. */
  'seeds',
  /** Though it isn't `pure`, what it does is the same at any time, and for any module. */
  'timeless',
  /** It turns a time into a count of phases, or such a count into a time; or it gives a time's cycle. */
  'same_time',
  'cycle',
  /** It gives a whole number next to its argument. */
  'to_whole',
  /** It is `max`, or `min`, by the operator `<`. */
  'greater_of_two',
  'lesser_of_two',
  /** It draws from the exponential distribution with mean 1, which 64 random bits keep from 0 to 45. */
  'unit_exponential',
  /** The first runs behaviors. The second runs one phase of a module and its submodules. */
  'runs_behaviors',
  'steps',
  /** It stores no pointer that leads outside its own object's memory, whatever it is given. */
  'stores_no_pointer',
  /** It hands memory from one owner to another. */
  'hands_over',
  /** It makes a stream point to heap blocks, such as those of a locale; or it copies such pointers from another. */
  'extends_stream',
  'copies_format',
  /** It makes a smart pointer to a new object, or gives the object of a smart pointer. */
  'makes_owned',
  'gives_owned',
  /** It gives a statistic's count, which is a real number in a formula. */
  'figure',
  /** It calls the lambda of a formula, whose type is its class's argument. */
  'evaluates',
  /** It is `sitar::stats::reset` or `dump`. */
  'marks_statistics',
] as const;

/** What a class, a member or a global is. */
const ROLES = [
  /** The bases of all modules, and of all ports. */
  'module',
  'port',
  /** The base of all tokens. */
  'token',
  /** A port or net whose template's argument is the type of its payloads. */
  'typed',
  /** The member of a module that keeps its behavior from running. */
  'ends_behavior',
  /** Its storage is declared as bytes, but holds any of its template's arguments. */
  'overlay',
  /** The links of a node of a list, tree or hash table. A container holds links without a value as its end node. */
  'links',
  /** Apart from what its elements hold, it points only to memory of its own. */
  'container',
  /** A container's argument that holds nothing, such as its order. */
  'policy',
  /** It points into a container of its template's arguments. */
  'iterator',
  /** The base of all streams; one that reads; and `cout`, `cerr` or `clog`. */
  'stream',
  'input_stream',
  'standard_stream',
  /** The base of all streams' buffers, and the member of a stream that points to one. */
  'stream_buffer',
  /** The base of a locale's facets, and a facet whose virtual functions are called only when it is installed. */
  'facet',
  'read_once',
  /** A buffer that calls the host. */
  'file',
  /** The state of a generator of random numbers. */
  'generator',
  /** `stdout` or `stderr`. */
  'output_file',
  /** `errno`. */
  'error_code',
  /** What `getenv` reads. It is there before any code of the user's runs. */
  'environment',
  /** How the host shows an object: as text, as its only member, by its members, or as a statistic. */
  'string',
  'wraps_array',
  'record',
  'counter',
  'average',
  'histogram',
  'distribution',
  'formula',
  /** For a typedef: messages call the class by this name, as they do `string`. */
  'names_type',
] as const;

/** What the back end may assume of a function of the kernel or the library, or of a member. `ir/ir.ts` explains each. */
const BACK_END_EFFECTS = [
  'pure',
  'clock',
  'varying',
  'slow',
  'keeps_memory',
  'bookkeeping',
  'watches_net',
  'only_reads',
  'runs_phase',
  'blames_caller',
  'only_allocates',
  'frees',
  'measures_text',
  'unaliased',
  'volatile',
  'token_ring',
  'progress',
] as const;

/** How a library function depends on the floating-point environment: see include/__float_environment.h. */
const FLOAT_EFFECTS = [
  /** A model that can reach it observes the rounding mode, or the exception flags. */
  'sets_rounding',
  'reads_flags',
  /** In a model that observes the mode, or the flags, its namesake in `__with_environment` runs in its place. */
  'follows_rounding',
  'raises_flags',
  /** Its own operations on `float` and `double` stay wasm's, which ignore the mode and raise no flag. */
  'native_floats',
  /**
   * It sets `errno` for a domain error, a pole or an overflow; or for an underflow too. See floating/math-errors.ts.
   */
  'reports_errors',
  'reports_underflow',
] as const;

/** What a library function has to do with exceptions: see compiler/exceptions/. */
const EXCEPTION_EFFECTS = [
  /** It fails the run. In a model that catches, each call of it becomes a throw of its first argument. */
  'throws',
  /** It fails the run. In a model that catches, its namesake in `__unwinding` runs in its place. */
  'may_be_caught',
  /** A model that can reach it must construct its exception objects, even if it catches none. */
  'sees_throws',
  /** A class whose `try` blocks have their handlers only in a model with a stream buffer of its own that may throw. */
  'guards_buffer',
  /** In turn: it starts unwinding for an exception; it is `longjmp`; it is `setjmp`. */
  'raises',
  'jumps',
  'returns_twice',
  /** For a global: it is all zeroes between two turns. Each worker has a copy of its own. */
  'within_turn',
] as const;

type SharingEffect = (typeof SHARING_EFFECTS)[number];
export type Effect = (typeof ALL_EFFECTS)[number];

interface Marked {
  marks?: { effects?: ReadonlySet<Effect> };
}

const ALL_EFFECTS = [
  ...SHARING_EFFECTS,
  ...BACK_END_EFFECTS,
  ...FLOAT_EFFECTS,
  ...EXCEPTION_EFFECTS,
  ...FUNCTION_FACTS,
  ...ROLES,
];

export const isEffect = (word: string): word is Effect => (ALL_EFFECTS as string[]).includes(word);

export const hasEffect = ({ marks }: Marked, effect: Effect): boolean => marks?.effects?.has(effect) === true;

export function sharingEffectOf(declared: Marked): SharingEffect | undefined {
  return declared.marks?.effects && SHARING_EFFECTS.find((effect) => hasEffect(declared, effect));
}
