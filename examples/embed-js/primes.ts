// AssemblyScript, built with producer.sitar, which declares `nextPrime` extern "C".
const primes: i32[] = [];

function hasFactor(candidate: i32): bool {
  for (let index = 0; index < primes.length; index++) if (candidate % primes[index] === 0) return true;
  return false;
}

export function nextPrime(): i32 {
  let candidate = primes.length ? primes[primes.length - 1] + 1 : 2;
  while (hasFactor(candidate)) candidate++;
  primes.push(candidate);
  return candidate;
}
