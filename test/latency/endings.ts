// Ways for a run of ring.sitar to go: a title, the members to set, and a sign that it has gone that way.
const router = (members: Record<string, number>) =>
  Object.fromEntries(Object.entries(members).map(([name, value]) => [`TOP.router${name}`, value]));

export const ENDINGS: [string, Record<string, number>, RegExp][] = [
  ['a run to its limit, with a long sleep', router({ '[*].napAt': 700 }), /stopped at time \(4000,0\)/],
  ['a stop on the slower side', router({ '[3].stopAt': 331, '[3].work': 3000 }), /stopped at time \(331,1\)/],
  ['a failure just after the stop', router({ '[3].stopAt': 331, '[0].failAt': 332 }), /stopped at time \(331,1\)/],
  ['the earlier of two failures', router({ '[2].failAt': 333, '[0].exitAt': 334 }), /router\[2\] at time \(333,0\)/],
  ['an exit', router({ '[3].exitAt': 333, '[0].failAt': 334 }), /"(exitCode|status)":5/],
  ["a look at cout's state", router({ '[3].peeksAt': 333, '[1].stopAt': 400 }), /stopped at time \(400,1\)/],
];
