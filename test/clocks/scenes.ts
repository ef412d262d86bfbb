// The model of these tests, and what its scene of the DRAM prints. With the ratio 2/5, that module's cycles 0 to 10 are
// Top's 0, 3, 5, 8, 10, 13, 15, 18, 20, 23 and 25.
import fs from 'node:fs';

export const files = { 'domains.sitar': fs.readFileSync(new URL('domains.sitar', import.meta.url), 'utf8') };

export const DRAM = { 'TOP.dram.isOn': true, 'TOP.plain.isOn': true };
export const DRAM_CYCLES = 24;
export const DRAM_OUTPUT = `
(3,0)TOP.plain  :cycle 3
(5,1)TOP.dram   :waited until (2,1)
(8,0)TOP.tap    :got 2 in 8
(10,0)TOP.dram.far:got 2 in 4
(13,1)TOP.dram  :had room in 5
(15,0)TOP.dram.bank[0]:cycle 3
(15,0)TOP.dram.bank[1]:cycle 3
(18,0)TOP.dram.far:got 5 in 7
(20,1)TOP.dram.refresh:gave up in 8
(24,0)TOP.dram  :ends at (10,0)
Simulation stopped at time (24,0)
`;

/** Cuts each net that the scenes use. */
export const PARTITION = ['TOP.* 0', 'TOP.tap 1', 'TOP.dram.far 1', 'TOP.drain 1', 'TOP.pong 1', ''].join('\n');
