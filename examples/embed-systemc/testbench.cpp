// Wraps the Sitar model as a SystemC module: a clock edge is a cycle, and two FIFOs stand for its nets.
#include <systemc>

#include "memory_sitar.h"

using namespace sc_core;

// The model declares this extern "C".
uint32_t contents(uint32_t address) { return address * address; }

SC_MODULE(SitarMemory) {
  sc_in<bool> clock;
  sc_fifo_in<uint32_t> requests;
  sc_fifo_out<uint32_t> replies;

  SC_CTOR(SitarMemory) {
    if (memory_start(&model, nullptr, nullptr) != SITAR_RUNNING) SC_REPORT_FATAL(name(), "the model didn't start");
    request = memory_net(&model, "TOP.request");
    reply = memory_net(&model, "TOP.reply");
    SC_METHOD(cycle);
    sensitive << clock.pos();
    dont_initialize();
  }

  ~SitarMemory() {
    memory_finish(&model, false);
    memory_free(&model);
  }

  int64_t reads() { return memory_get_integer(&model, memory_member(&model, "TOP.memory.reads")); }

 private:
  memory_t model;
  sitar_handle request, reply;

  // As a module would, it pulls in phase 0 and pushes in phase 1.
  void cycle() {
    uint32_t word;
    static_assert(sizeof word == memory_WIDTH_request && sizeof word == memory_WIDTH_reply);
    if (replies.num_free() > 0 && memory_pull(&model, reply, &word, sizeof word, nullptr) == 1) replies.nb_write(word);
    memory_run(&model, 1);
    bool hasRoom = memory_count(&model, request) < memory_capacity(&model, request);
    if (hasRoom && requests.nb_read(word)) memory_push(&model, request, &word, sizeof word, nullptr);
    if (memory_run(&model, 1) != SITAR_RUNNING) sc_stop();
  }
};

SC_MODULE(Reader) {
  sc_fifo_out<uint32_t> requests;
  sc_fifo_in<uint32_t> replies;

  SC_CTOR(Reader) {
    SC_THREAD(ask);
    SC_THREAD(listen);
  }

  void ask() {
    for (uint32_t address = 2; address < 7; address++) requests.write(address);
  }

  void listen() {
    while (true) {
      uint32_t data = replies.read();
      std::cout << sc_time_stamp() << ": read " << data << "\n";
    }
  }
};

int sc_main(int, char*[]) {
  sc_clock clock("clock", 10, SC_NS, 0.5, 10, SC_NS);
  sc_fifo<uint32_t> requests(2), replies(2);
  SitarMemory memory("memory");
  Reader reader("reader");
  memory.clock(clock);
  memory.requests(requests);
  memory.replies(replies);
  reader.requests(requests);
  reader.replies(replies);
  sc_start(300, SC_NS);
  std::cout << "the model counted " << memory.reads() << " reads\n";
  return 0;
}
