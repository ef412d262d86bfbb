"""The benchmark's mesh (workloads/mesh-*/mesh.sitar) in SimPy: a process per node, and a Store per link.

Usage: mesh_simpy.py M A C CYCLES
"""

import sys

import simpy

SIZE, SORTED, OFFERED, CYCLES = map(int, sys.argv[1:5])
EAST, WEST, SOUTH, NORTH = range(4)
STEPS = [(0, 1), (0, -1), (1, 0), (-1, 0)]
LINK_CAPACITY = 8
TRANSIT_CAPACITY = 32
PHASE = 0.5
MASK = 0xFFFFFFFF


class Node:
    def __init__(self, env, row, col):
        self.env, self.row, self.col = env, row, col
        self.digest = row * SIZE + col + 1
        self.seed = 2654435761 * self.digest & MASK
        self.delivered = self.dropped = 0
        self.rx = [simpy.Store(env, LINK_CAPACITY) for _ in STEPS]
        self.tx = []
        env.process(self.run())

    def run(self):
        while True:
            transit = []
            for link in self.rx:
                while link.items and len(transit) < TRANSIT_CAPACITY:
                    transit.append((yield link.get()))
            self.compute()
            yield self.env.timeout(PHASE)
            self.compute()
            for packet in transit:
                self.route(packet)
            for _ in range(OFFERED):
                self.route((self.draw() % (SIZE * SIZE), self.digest))
            yield self.env.timeout(PHASE)

    def draw(self):
        seed = self.seed
        seed ^= (seed << 13) & MASK
        seed ^= seed >> 17
        seed ^= (seed << 5) & MASK
        self.seed = seed
        return seed

    def compute(self):
        work = [self.draw() >> 8 for _ in range(SORTED)]
        for end in range(SORTED - 1, 0, -1):
            for j in range(end):
                if work[j] > work[j + 1]:
                    work[j], work[j + 1] = work[j + 1], work[j]
        self.digest = (self.digest * 31 + (work[SORTED // 2] if work else 0)) & MASK

    def route(self, packet):
        target, payload = packet
        row, col = divmod(target, SIZE)
        if col != self.col:
            link = self.tx[EAST if col > self.col else WEST]
        elif row != self.row:
            link = self.tx[SOUTH if row > self.row else NORTH]
        else:
            self.delivered += 1
            self.digest = (self.digest * 31 + payload) & MASK
            return
        if len(link.items) < link.capacity:
            link.put(packet)
        else:
            self.dropped += 1


def main():
    env = simpy.Environment()
    nodes = {(row, col): Node(env, row, col) for row in range(SIZE) for col in range(SIZE)}
    for (row, col), node in nodes.items():
        node.tx = [nodes[(row + down) % SIZE, (col + right) % SIZE].rx[way] for way, (down, right) in enumerate(STEPS)]
    env.run(until=CYCLES)
    centre = nodes[SIZE // 2, SIZE // 2]
    print(f"delivered {centre.delivered} dropped {centre.dropped} digest {centre.digest}")
    print(f"Simulation stopped at time ({int(env.now)},0)")


main()
