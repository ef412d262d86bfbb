// Virtual inheritance: one shared base, made first by the whole object and destroyed last.
#include <iostream>
#include <memory>
#include <string>
using std::cout;

struct Device {
  std::string name;
  int uses = 0;
  explicit Device(std::string n = "unnamed") : name(n) { cout << "Device(" << name << ") "; }
  Device(const Device& other) : name(other.name + "'"), uses(other.uses) {}
  Device& operator=(const Device&) = default;
  virtual ~Device() { cout << "~Device "; }
  virtual std::string role() const { return "device"; }
  virtual int latency() const { return 1; }
};
struct Reader : virtual Device {
  long reads = 10;
  Reader() : Device("reader") { cout << "Reader:" << name << ':' << static_cast<Device*>(this)->role() << ' '; }
  ~Reader() { cout << "~Reader:" << role() << uses << ' '; }
  std::string role() const override { return "reads" + std::to_string(reads); }
  void read() { uses++; }
};
struct Writer : public virtual Device {
  int writes;
  Writer(int w) : Device("writer"), writes(w) { cout << "Writer:" << static_cast<Device*>(this)->latency() << ' '; }
  Writer() : Writer(20) {}
  int latency() const override { return writes; }
  void write() { uses += 100; }
};
struct Port : Reader, Writer {
  char tag = 'p';
  Port() : Device("port") { cout << "Port:" << role() << ' '; }
};
struct Pad {
  long pad[3] = {};
  virtual ~Pad() {}
};
struct Bus : Pad, Port {
  std::string role() const override { return "bus/" + Reader::role(); }
};

struct Ticker {
  virtual void tick() = 0;
  virtual ~Ticker() = default;
};
struct Left : virtual Ticker {};
struct Right : virtual Ticker {
  void tick() override { cout << "tick "; }
};
struct Both : Left, Right {};
struct Data {
  int value = 5;
};
struct A : virtual Data {};
struct B : virtual Data {
  int own = 6;
};
struct C : A, B {};

struct Part {
  int id;
  int get() const { return id; }
};
struct Upper : Part {};
struct Lower : Part {};
struct Twice : Upper, Lower {
  int both() const { return 10 * Upper::get() + Lower::get() + Lower::id; }
};

int main() {
  cout << Twice{{{1}}, {{2}}}.both() << '\n';
  {
    Reader alone;
    cout << alone.name << ' ';
  }
  cout << '\n';
  {
    Port port;
    port.read();
    port.write();
    Port copy = port;
    Device& device = copy;
    cout << device.name << device.uses << device.role() << device.latency() << copy.latency() << ' ' << sizeof(Port)
         << ' ';
    port = copy;
    cout << port.name << ' ';
  }
  cout << '\n';
  Writer* writer = new Bus;
  Writer* none = nullptr;
  Device *device = writer, *nothing = none;
  cout << device->name << writer->role() << (nothing == nullptr) << dynamic_cast<Reader*>(device)->reads
       << dynamic_cast<Port&>(*device).tag << ' ';
  delete device;
  cout << '\n';
  std::shared_ptr<Ticker> ticker = std::make_shared<Both>();
  ticker->tick();
  Both both;
  both.tick();
  static_cast<Left&>(both).tick();
  C c;
  static_cast<A&>(c).value++;
  cout << static_cast<B&>(c).value << c.own << '\n';
}
