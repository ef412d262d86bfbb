// The benchmark's mesh (workloads/mesh-*/mesh.sitar) in SystemC: a module per node, sc_fifo links, and method
// processes on the clock's two edges. Compile with -DMESH_PARAMETERS=M,A,C,CYCLES.
#include <cstdint>
#include <iostream>
#include <systemc>
#include <utility>

using namespace sc_core;

struct Parameters {
  int size, sorted, offered, cycles;
};
constexpr Parameters MESH{MESH_PARAMETERS};
constexpr int M = MESH.size, A = MESH.sorted;
constexpr int LINK_CAPACITY = 8, TRANSIT_CAPACITY = 32;

enum Way { EAST, WEST, SOUTH, NORTH, WAYS };

struct Packet {
  int target;
  uint32_t payload;
};

std::ostream& operator<<(std::ostream& out, const Packet& packet) { return out << packet.target; }

SC_MODULE(Node) {
  sc_in<bool> clock;
  sc_fifo_in<Packet> rx[WAYS];
  sc_fifo_out<Packet> tx[WAYS];

  int row = 0, col = 0;
  uint32_t seed = 0, digest = 0, delivered = 0, dropped = 0;
  int work[A + 1] = {};
  Packet transit[TRANSIT_CAPACITY];
  int waiting = 0;

  SC_CTOR(Node) {
    SC_METHOD(receive);
    sensitive << clock.pos();
    dont_initialize();
    SC_METHOD(send);
    sensitive << clock.neg();
    dont_initialize();
  }

  void receive() {
    for (auto& port : rx)
      while (waiting < TRANSIT_CAPACITY && port.nb_read(transit[waiting])) waiting++;
    compute();
  }

  void send() {
    compute();
    for (int i = 0; i < waiting; i++) route(transit[i]);
    waiting = 0;
    for (int i = 0; i < MESH.offered; i++) route({int(draw() % (M * M)), digest});
  }

  uint32_t draw() {
    seed ^= seed << 13;
    seed ^= seed >> 17;
    seed ^= seed << 5;
    return seed;
  }

  void compute() {
    for (int i = 0; i < A; i++) work[i] = draw() >> 8;
    for (int i = 0; i < A - 1; i++)
      for (int j = 0; j < A - 1 - i; j++)
        if (work[j] > work[j + 1]) std::swap(work[j], work[j + 1]);
    digest = digest * 31 + work[A / 2];
  }

  void route(const Packet& packet) {
    int r = packet.target / M, c = packet.target % M;
    int way = c > col ? EAST : c < col ? WEST : r > row ? SOUTH : r < row ? NORTH : WAYS;
    if (way == WAYS) {
      delivered++;
      digest = digest * 31 + packet.payload;
    } else if (!tx[way].nb_write(packet)) {
      dropped++;
    }
  }
};

int sc_main(int, char*[]) {
  sc_clock clock("clock", 2, SC_NS);
  sc_vector<Node> nodes("node", M * M);
  sc_vector<sc_fifo<Packet>> links("link", M * M * WAYS,
                                   [](const char* name, size_t) { return new sc_fifo<Packet>(name, LINK_CAPACITY); });
  auto at = [&](int r, int c) -> Node& { return nodes[(r + M) % M * M + (c + M) % M]; };

  for (int index = 0; index < M * M; index++) {
    Node& node = nodes[index];
    int r = node.row = index / M, c = node.col = index % M;
    node.seed = 2654435761u * (index + 1);
    node.digest = index + 1;
    node.clock(clock);
    Node* neighbours[WAYS] = {&at(r, c + 1), &at(r, c - 1), &at(r + 1, c), &at(r - 1, c)};
    for (int way = 0; way < WAYS; way++) {
      node.tx[way](links[index * WAYS + way]);
      neighbours[way]->rx[way](links[index * WAYS + way]);
    }
  }

  sc_start(MESH.cycles * clock.period());
  const Node& centre = at(M / 2, M / 2);
  std::cout << "delivered " << centre.delivered << " dropped " << centre.dropped << " digest " << centre.digest
            << "\nSimulation stopped at time (" << uint64_t(sc_time_stamp() / clock.period()) << ",0)\n";
  return 0;
}
