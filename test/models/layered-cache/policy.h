#pragma once
#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>

namespace arch {
class Printable {
 public:
  virtual ~Printable() = default;
  friend std::ostream& operator<<(std::ostream& out, const Printable& p) { return p.print(out), out; }

 protected:
  virtual void print(std::ostream&) const = 0;
};

class IPolicy : public virtual Printable {
 public:
  using Ptr = std::unique_ptr<IPolicy>;
  virtual void touch(unsigned way) = 0;
  virtual unsigned victim() = 0;
};

struct ConfigError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <class Product, class... Args> class Factory final {
 public:
  static Factory& instance() {
    static Factory only;
    return only;
  }
  template <class Concrete> struct Registrar {
    explicit Registrar(const char* name) {
      instance().makers_.emplace(name, [](Args... args) { return std::make_unique<Concrete>(args...); });
    }
  };
  std::unique_ptr<Product> create(const std::string& name, Args... args) const {
    const auto found = makers_.find(name);
    if (found == makers_.end()) throw ConfigError("no such policy: " + name);
    return found->second(args...);
  }

 private:
  Factory() = default;
  Factory(const Factory&) = delete;
  std::map<std::string, std::function<std::unique_ptr<Product>(Args...)>> makers_;
};
typedef Factory<IPolicy, unsigned> PolicyFactory;
#define REGISTER_POLICY(Class) static const ::arch::PolicyFactory::Registrar<Class> registrar##Class(#Class)
}  // namespace arch
