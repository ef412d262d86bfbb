#pragma once
#include <vector>
#include "policy.h"

namespace arch {
class Cycles {
 public:
  constexpr explicit Cycles(unsigned long long n = 0) : n_(n) {}
  Cycles& operator+=(Cycles other) { return n_ += other.n_, *this; }
  friend Cycles operator+(Cycles a, Cycles b) { return a += b; }
  explicit operator int() const { return static_cast<int>(n_); }
  template <class C, class T> friend std::basic_ostream<C, T>& operator<<(std::basic_ostream<C, T>& out, Cycles c) {
    return out << c.n_ << " cy";
  }

 private:
  unsigned long long n_;
};
constexpr Cycles operator"" _cy(unsigned long long n) { return Cycles(n); }

struct IObserver {
  virtual ~IObserver() {}
  virtual void onMiss(const class ILevel& where, unsigned address) = 0;
};

class ILevel : public virtual Printable, public std::enable_shared_from_this<ILevel> {
 public:
  virtual Cycles access(unsigned address) = 0;
  void watch(const std::shared_ptr<IObserver>& observer) { observers_.push_back(observer); }
  static std::shared_ptr<ILevel> parse(std::istream& description);

 protected:
  std::vector<std::weak_ptr<IObserver>> observers_;
};

class MissLog : public IObserver, public virtual Printable {
 public:
  MissLog();
  ~MissLog() override;
  void onMiss(const ILevel&, unsigned) override;

 private:
  void print(std::ostream&) const override;
  struct Impl;
  std::unique_ptr<Impl> impl_;
};
}  // namespace arch
