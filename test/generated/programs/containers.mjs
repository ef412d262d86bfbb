// Standard containers. In an operation, C is the container, X a value, K a small key, and N an unsigned number.
import { cast, integer } from './expressions.mjs';
import { BOOL, isInteger, UNSIGNED } from './types.mjs';

const SEQUENCE = [
  'C.push_back(X);',
  'C.push_back(X); C.push_back(X); C.push_back(X);',
  'if (!C.empty()) C.push_back(C.front());',
  'if (!C.empty()) { mix(C.back()); C.pop_back(); }',
  'C.insert(std::next(C.begin(), N % (C.size() + 1)), X);',
  'if (!C.empty()) C.erase(std::next(C.begin(), N % C.size()));',
  'C.resize(K, X);',
  'for (auto& item : C) item ^= X;',
  'std::reverse(C.begin(), C.end());',
  'C.erase(std::remove_if(C.begin(), C.end(), [](long item) { return item % 3 == 0; }), C.end());',
  'mix(std::count(C.begin(), C.end(), X));',
  '{ auto copy = C; copy.push_back(X); C.swap(copy); }',
  '{ auto moved = std::move(C); C.clear(); C.push_back(X); C.insert(C.end(), moved.begin(), moved.end()); }',
];
const INDEXED = [
  ...SEQUENCE,
  'if (!C.empty()) C[N % C.size()] = X;',
  'if (!C.empty()) mix(C.at(N % C.size()));',
  'std::sort(C.begin(), C.end()); mix(std::lower_bound(C.begin(), C.end(), X) - C.begin());',
];
const DOUBLE_ENDED = ['C.push_front(X);', 'if (!C.empty()) { mix(C.front()); C.pop_front(); }'];
const KEYED = ['mix(C.erase(K));', 'mix(C.count(K));', 'if (C.size() > 5) C.clear();'];
const MAPPED = [
  ...KEYED,
  'C[K] = X;',
  'C[K] ^= X;',
  'mix(C.emplace(K, X).second);',
  '{ auto found = C.find(K); if (found != C.end()) mix(found->second); }',
  'for (auto at = C.begin(); at != C.end();) { if (at->second & 1) at = C.erase(at); else ++at; }',
];
const QUEUED = (next) => ['C.push(X);', 'C.push(X); C.push(X);', `if (!C.empty()) { mix(C.${next}()); C.pop(); }`];

const EACH = 'for (auto item : C) mix(item);';
const DRAIN = (next) => `for (auto rest = C; !rest.empty(); rest.pop()) mix(rest.${next}());`;

const KINDS = [
  ['vector', 'vector<T>', [...INDEXED, 'C.reserve(K * 3);'], EACH],
  ['deque', 'deque<T>', [...INDEXED, ...DOUBLE_ENDED], EACH],
  ['list', 'list<T>', [...SEQUENCE, ...DOUBLE_ENDED, 'C.sort(); C.unique();'], EACH],
  ['string', 'string', [...INDEXED, 'C += std::to_string(N);', 'C = C.substr(C.size() / 2) + "tail";'], EACH],
  [
    'set',
    'set<T>',
    [...KEYED, 'mix(C.insert(X).second);', 'C.insert(K);', 'C.erase(C.begin(), C.lower_bound(X));'],
    EACH,
  ],
  ['map', 'map<int, T>', MAPPED, 'for (const auto& [key, item] : C) { mix(key); mix(item); }'],
  [
    'unordered_map',
    'unordered_map<int, T>',
    MAPPED,
    'for (const auto& entry : C) digest += entry.first ^ entry.second;',
  ],
  ['queue', 'queue<T>', QUEUED('front'), DRAIN('front')],
  ['queue', 'priority_queue<T>', QUEUED('top'), DRAIN('top')],
];

export function containerType({ random, program }) {
  const [header, pattern, operations, observation] = random.pick(KINDS);
  const elements = program.scalars.filter((type) => isInteger(type) && type !== BOOL && type.bits <= 64);
  const element = header === 'string' ? 'char' : random.pick(elements).name;
  for (const name of [header, 'algorithm', 'iterator']) program.headers.add(name);
  const observe = (code) => `mix(${code}.size()); ${observation.replace(/\bC\b/g, code)}`;
  return { kind: 'container', name: `std::${pattern.replace('T', element)}`, item: element, operations, observe };
}

export function containerOperations(scope) {
  const place = scope.place(({ type }) => type.kind === 'container');
  if (!place) return undefined;
  const number = () => cast(integer(scope, 1), UNSIGNED).code;
  const fillers = {
    C: () => place.code,
    X: () => `(${place.type.item})${integer(scope, 1).code}`,
    K: () => `(${number()} % 7)`,
    N: number,
  };
  const operation = () => scope.random.pick(place.type.operations).replace(/\b[CXKN]\b/g, (hole) => fillers[hole]());
  return scope.random.several(1, 3, operation).join('\n');
}
