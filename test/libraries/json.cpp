// nlohmann json: building, parsing, printing, converting, iterating, pointers, patches, binary formats and errors.
#include <nlohmann/json.hpp>

#include <array>
#include <deque>
#include <iomanip>
#include <iostream>
#include <list>
#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <tuple>
#include <unordered_map>
#include <vector>

using nlohmann::json;
using namespace nlohmann::literals;

template <class T> struct nlohmann::adl_serializer<std::optional<T>> {
  static void to_json(json& out, const std::optional<T>& value) { out = value ? json(*value) : json(); }
  static void from_json(const json& in, std::optional<T>& value) {
    if (in.is_null()) value.reset();
    else value = in.get<T>();
  }
};

namespace machine {
enum class Policy { Unknown, Lru, Random };
NLOHMANN_JSON_SERIALIZE_ENUM(Policy, {{Policy::Unknown, nullptr}, {Policy::Lru, "lru"}, {Policy::Random, "random"}})

struct Cache {
  std::string name;
  unsigned ways = 0;
  double latency = 0;
  Policy policy = Policy::Unknown;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Cache, name, ways, latency, policy)

class Core {
  int id = -1;
  std::vector<Cache> caches;
  std::optional<long> budget;

 public:
  NLOHMANN_DEFINE_TYPE_INTRUSIVE_WITH_DEFAULT(Core, id, caches, budget)
};
}  // namespace machine

const char* const CONFIGURATION = R"({
  "id": 3, // Comments are allowed on request.
  "caches": [
    {"name": "L1 \u00e9\ud83d\ude00", "ways": 8, "latency": 1.5e0, "policy": "lru"},
    {"name": "L2", "ways": 16, "latency": 12.25, "policy": "other"}
  ],
  "limits": [18446744073709551615, -9223372036854775808, 1e300, 0.1, -0.0, true, null]
})";

void building() {
  json j;
  j["pi"] = 3.141;
  j["name"] = "router";
  j["nested"]["list"] = {1, 0, 2};
  j["object"] = {{"unit", "ns"}, {"value", 42.99f}};
  j["empty"] = json::array();
  j["empty"].push_back(false);
  j["empty"].emplace_back(3, "x");
  j["empty"] += json::object({{"k", 1u}});
  j.emplace("none", nullptr);
  std::cout << j << '\n' << std::setw(2) << j["nested"] << '\n' << j.dump(1, '\t') << '\n';
  std::cout << j.size() << j.contains("pi") << j.count("no") << j.value("no", 7) << j.value("name", "?") << '\n';
  for (auto& [key, value] : j.items()) std::cout << key << ':' << value.type_name() << ' ';
  auto& list = j.at("nested").at("list");
  list.insert(list.begin() + 1, 2, 9);
  list.erase(0);
  std::sort(list.begin(), list.end());
  for (auto it = list.crbegin(); it != list.crend(); ++it) std::cout << *it;
  j.erase(j.find("pi"));
  j.update({{"name", 1}, {"more", 2}});
  json other = j;
  swap(other["name"], other["more"]);
  std::cout << ' ' << other << (other == j) << (other["name"] > 1) << (2.0 == j["more"]) << (j["none"] == nullptr)
            << (std::hash<json>{}(j) == std::hash<json>{}(json(j))) << '\n';
  nlohmann::ordered_json ordered = {{"z", 1}, {"a", {{"y", 2}, {"b", 3}}}};
  ordered["m"] = "last";
  ordered.erase("z");
  std::cout << ordered << json(ordered) << '\n';
}

void converting(const json& parsed) {
  auto core = parsed.get<machine::Core>();
  std::cout << json(core).dump(-1, ' ', true) << '\n';
  machine::Cache first = parsed["caches"][0];
  std::string name;
  parsed["caches"][1]["name"].get_to(name);
  std::cout << first.ways << ' ' << int(first.policy) << ' ' << name << ' ' << parsed["limits"][0].get<uint64_t>() << ' '
            << parsed["caches"][1]["name"].get_ref<const std::string&>() << ' '
            << *parsed["id"].get_ptr<const json::number_unsigned_t*>() << '\n';
  int plain[] = {4, 5};
  json all = {std::deque<short>{1, 2}, std::list<bool>{true}, std::set<std::string>{"b", "a"}, std::array<double, 2>{0.5, 2},
              std::map<int, char>{{1, 'a'}}, std::unordered_map<std::string, int>{{"k", 1}}, std::make_tuple(1, "t", 2.5),
              std::make_pair(1, 2), plain, std::string_view("view")};
  std::cout << all << '\n';
  auto [number, text, real] = all[6].get<std::tuple<int, std::string, float>>();
  std::cout << number << text << real << all[0].get<std::vector<long>>()[1] << *all[2].get<std::set<std::string>>().begin()
            << all[3].get<std::array<float, 2>>()[0] << all[4].get<std::map<int, char>>()[1]
            << all[5].get<std::map<std::string, int>>()["k"] << all[7].get<std::pair<int, int>>().second << '\n';
}

struct Counter : json::json_sax_t {
  int values = 0, depth = 0;
  bool null() override { return ++values; }
  bool boolean(bool) override { return ++values; }
  bool number_integer(number_integer_t) override { return ++values; }
  bool number_unsigned(number_unsigned_t) override { return ++values; }
  bool number_float(number_float_t, const string_t&) override { return ++values; }
  bool string(string_t&) override { return ++values; }
  bool binary(binary_t&) override { return ++values; }
  bool key(string_t&) override { return true; }
  bool start_object(std::size_t) override { return ++depth; }
  bool end_object() override { return true; }
  bool start_array(std::size_t) override { return ++depth; }
  bool end_array() override { return true; }
  bool parse_error(std::size_t, const std::string&, const json::exception&) override { return false; }
};

void reading(const json& parsed) {
  std::istringstream in("[1, 2] {\"a\": \"\\n\"}");
  json first, second;
  in >> first >> second;
  auto noWays = [](int, json::parse_event_t event, json& value) {
    return event != json::parse_event_t::key || value != "ways";
  };
  Counter counter;
  json::sax_parse(parsed.dump(), &counter);
  std::cout << first << second << json::parse(parsed["caches"].dump(), noWays) << counter.values << ' ' << counter.depth
            << json::accept("[1,]") << json::parse("{", nullptr, false).is_discarded() << '\n';
}

void patching(const json& parsed) {
  std::cout << parsed["/caches/1/ways"_json_pointer] << parsed.flatten().size() << parsed["limits"].flatten().unflatten() << '\n';
  json changed = parsed.patch(R"([{"op": "move", "from": "/id", "path": "/core"}, {"op": "remove", "path": "/limits"}])"_json);
  changed.merge_patch({{"caches", nullptr}, {"added", {1}}});
  std::cout << changed << json::diff(changed, {{"core", 4}}) << (json::json_pointer("/a") / "b/c" / 2).to_string() << '\n';
}

void encoding(json value) {
  value.erase("limits");
  auto show = [&](const std::vector<std::uint8_t>& bytes, const json& back) {
    unsigned sum = 0;
    for (auto byte : bytes) sum = sum * 31 + byte;
    std::cout << bytes.size() << ' ' << sum << ' ' << (back == value) << '\n';
  };
  show(json::to_cbor(value), json::from_cbor(json::to_cbor(value)));
  show(json::to_msgpack(value), json::from_msgpack(json::to_msgpack(value)));
  show(json::to_ubjson(value), json::from_ubjson(json::to_ubjson(value, true, true)));
  show(json::to_bson(value), json::from_bson(json::to_bson(value)));
  std::cout << json::binary({1, 2, 255}, 7) << '\n';
}

template <class Action> void failing(Action action) {
  try {
    action();
    std::cout << "no error\n";
  } catch (const json::parse_error& error) {
    std::cout << error.byte << ' ' << error.what() << '\n';
  } catch (const json::exception& error) {
    std::cout << error.id << ' ' << error.what() << '\n';
  }
}

int main() {
  const json parsed = json::parse(CONFIGURATION, nullptr, true, true);
  std::cout << parsed << '\n';
  building();
  converting(parsed);
  reading(parsed);
  patching(parsed);
  encoding(parsed);
  failing([] { return json::parse("{\"a\": [1,\n 2x]}"); });
  failing([&] { return parsed.at("absent"); });
  failing([&] { return parsed.at("limits").at(99); });
  failing([&] { return parsed["id"].get<std::string>(); });
  failing([] { return json("\xff").dump(); });
  failing([] { return json::from_cbor(std::vector<std::uint8_t>{0x82, 1}); });
}
