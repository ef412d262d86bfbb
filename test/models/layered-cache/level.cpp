#include "level.h"
#include <algorithm>
#include <iomanip>
#include <locale>
#include <sstream>
#include <typeinfo>

namespace arch {
namespace {
struct Thousands : std::numpunct<char> {
  char do_thousands_sep() const override { return ','; }
  std::string do_grouping() const override { return "\3"; }
};

class Memory : public ILevel {
  Cycles access(unsigned) override { return bytes_ += 4096, 9_cy; }
  void print(std::ostream& out) const override {
    std::ostringstream text;
    text.imbue(std::locale(text.getloc(), new Thousands));
    text << bytes_;
    out << "memory " << text.str() << " B";
  }
  long bytes_ = 0;
};

class Cache : public ILevel {
 public:
  Cache(std::string name, unsigned ways, const std::string& policy, std::shared_ptr<ILevel> next)
      : name_(std::move(name)), tags_(ways, ~0u), policy_(PolicyFactory::instance().create(policy, ways)), next_(std::move(next)) {}
  const std::string& name() const noexcept { return name_; }
  Cycles access(unsigned address) override {
    Cycles cost = 1_cy;
    auto line = std::find(tags_.begin(), tags_.end(), address >> 4);
    if (line == tags_.end()) {
      for (auto& weak : observers_)
        if (auto observer = weak.lock()) observer->onMiss(*shared_from_this(), address);
      *(line = tags_.begin() + policy_->victim()) = address >> 4;
      cost += next_->access(address);
    }
    policy_->touch(line - tags_.begin());
    return cost;
  }

 private:
  void print(std::ostream& out) const override { out << std::quoted(name_) << " [" << *policy_ << "] -> " << *next_; }
  const std::string name_;
  std::vector<unsigned> tags_;
  IPolicy::Ptr policy_;
  std::shared_ptr<ILevel> next_;
};
}  // namespace

std::shared_ptr<ILevel> ILevel::parse(std::istream& in) {
  std::string name, policy;
  unsigned ways;
  if (!(in >> std::quoted(name) >> ways >> policy)) return std::make_shared<Memory>();
  try {
    return std::make_shared<Cache>(name, ways, policy, parse(in));
  } catch (const ConfigError& error) {
    std::throw_with_nested(std::invalid_argument(error.what()));
  }
}

struct MissLog::Impl { std::ostringstream text; };
MissLog::MissLog() : impl_(new Impl) { impl_->text << std::hex << std::showbase << std::internal << std::setfill('0'); }
MissLog::~MissLog() = default;
void MissLog::onMiss(const ILevel& where, unsigned address) {
  if (typeid(where) == typeid(Cache)) impl_->text << dynamic_cast<const Cache&>(where).name() << '@' << std::setw(6) << address << ' ';
}
void MissLog::print(std::ostream& out) const { out << impl_->text.str(); }
}  // namespace arch
