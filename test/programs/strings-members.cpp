// Every member and function that C++17 gives <string> and <string_view>, for each character type, and what they throw.
#include <cstdio>
#include <functional>
#include <list>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

template <class C> struct Checks {
  typedef std::basic_string<C> S;
  typedef std::basic_string_view<C> V;
  typedef std::char_traits<C> T;
  std::string shown;

  void operator()(const S& text) {
    for (C c : text) shown += c ? char(c) : '0';
    shown += ' ';
  }
  void operator()(V text) { (*this)(S(text)); }
  void operator()(long number) { shown += std::to_string(number) + ' '; }
  template <class... Values> void line(const Values&... values) {
    ((*this)(values), ...);
    std::puts(shown.c_str());
    shown.clear();
  }

  const C p[7] = {'r', 'o', 'u', 't', 'e', 'r', 0}, q[4] = {'o', 'u', 'r', 0}, c = 'r';
  const S s = p, t = q;
  const V v = q;
  const std::list<C> l{'x', 'y'};
  const std::allocator<C> a{};

  template <class X> static constexpr bool hasTypes =
      std::is_same_v<typename X::traits_type, T> && std::is_same_v<typename X::value_type, C> &&
      std::is_same_v<typename X::pointer, C*> && std::is_same_v<typename X::const_pointer, const C*> &&
      std::is_same_v<typename X::reference, C&> && std::is_same_v<typename X::const_reference, const C&> &&
      std::is_same_v<typename X::size_type, std::size_t> && std::is_same_v<typename X::difference_type, std::ptrdiff_t> &&
      std::is_same_v<typename X::reverse_iterator, std::reverse_iterator<typename X::iterator>> &&
      std::is_same_v<typename X::const_reverse_iterator, std::reverse_iterator<typename X::const_iterator>>;
  static_assert(hasTypes<S> && hasTypes<V> && std::is_same_v<typename S::allocator_type, std::allocator<C>>);

  template <class X> void reading(X x) {
    line(*x.begin(), x.end()[-1], *x.cbegin(), x.cend() - x.cbegin(), *x.rbegin(), x.rend()[-2], x.crbegin()[1], x.crend() - x.crbegin(),
         x.size(), x.length(), x.max_size(), x.empty(), x[1], x.at(2), x.front(), x.back(), *x.data(), X::npos);
    C room[4] = {};
    x.copy(room, 3, 1);
    line(S(room), x.substr(), x.substr(2), x.substr(1, 2), x.compare(X(q)) > 0, x.compare(1, 2, X(q)) < 0, x.compare(1, 2, X(q), 0, 2),
         x.compare(p), x.compare(0, 9, p), x.compare(1, 2, q, 2), x.compare(v) > 0, x.compare(1, 2, v) < 0, x.compare(1, 2, v, 0, 2));
#define SEARCH(name) line(x.name(t), x.name(t, 2), x.name(v), x.name(v, 2), x.name(q), x.name(q, 2), x.name(q, 1, 2), x.name(c), x.name(c, 2))
    SEARCH(find), SEARCH(rfind), SEARCH(find_first_of), SEARCH(find_last_of), SEARCH(find_first_not_of), SEARCH(find_last_not_of);
#define COMPARE(op) x op X(q), x op p, q op x, x op t, t op x, x op v, v op x
    line(COMPARE(==), COMPARE(!=), COMPARE(<), COMPARE(>), COMPARE(<=), COMPARE(>=), std::hash<X>()(x));
  }

  void making() {
    line(S(), S(a), S(s), S(S(p)), S(s, 1), S(s, 1, a), S(s, 1, 2), S(s, 1, 2, a), S(v), S(v, a), S(v, 1, 1), S(v, 1, 1, a), S(p, 2),
         S(p, 2, a), S(p), S(p, a), S(2, c), S(2, c, a), S(l.begin(), l.end()), S(p, p + 3, a), S{c, c}, S({c}, a), S(s, a), S(S(p), a),
         S(p, 1, 2), s.get_allocator() == a, V(s), V(), V(p, 2));
    line(s + t, S(p) + t, s + S(q), S(p) + S(q), q + s, q + S(p), c + s, c + S(p), s + q, S(p) + q, s + c, S(p) + c);
  }

  void changing() {
#define ON(...) [&] { S x = s; auto i = x.cbegin() + 1, j = i + 2; __VA_ARGS__; (void)j; return x; }()
    line(ON(x = t), ON(x = S(q)), ON(x = v), ON(x = q), ON(x = c), ON(x = {c, c}), ON(x = x), ON(x = {}), ON(x += t), ON(x += v), ON(x += q),
         ON(x += c), ON(x += {c, c}), ON(x += x), ON(x.push_back(c)), ON(x.pop_back()), ON(x.clear()), ON(x.resize(2)), ON(x.resize(7)),
         ON(x.resize(8, c)), ON(x.reserve(99)), ON(x.reserve(); x.shrink_to_fit()), ON(*x.data() = 'R'; x.at(1) = x.back() = 'O'));
#define FORMS(call, ...) \
  line(ON(call(__VA_ARGS__ t)), ON(call(__VA_ARGS__ t, 1)), ON(call(__VA_ARGS__ t, 1, 1)), ON(call(__VA_ARGS__ v)), ON(call(__VA_ARGS__ v, 1)), \
       ON(call(__VA_ARGS__ v, 1, 1)), ON(call(__VA_ARGS__ q)), ON(call(__VA_ARGS__ q, 2)), ON(call(__VA_ARGS__ 3, c)), ON(call(__VA_ARGS__ x)), \
       ON(call(__VA_ARGS__ x.c_str() + 2)), ON(call(__VA_ARGS__ q, 1, 1)))
    FORMS(x.append, );
    FORMS(x.assign, );
    FORMS(x.insert, 1, );
    FORMS(x.replace, 1, 2, );
    line(ON(x.append(l.begin(), l.end())), ON(x.append({c})), ON(x.assign(l.begin(), l.end())), ON(x.assign({c})), ON(x.assign(S(q))),
         ON(*x.insert(i, c) = 'I'), ON(*x.insert(i, 2, c) = 'I'), ON(*x.insert(i, l.begin(), l.end()) = 'I'), ON(*x.insert(i, {c, c}) = 'I'),
         ON(x.erase()), ON(x.erase(2)), ON(x.erase(0, 2)), ON(*x.erase(i) = 'E'), ON(*x.erase(i, j) = 'E'), ON(x.replace(i, j, t)),
         ON(x.replace(i, j, v)), ON(x.replace(i, j, q)), ON(x.replace(i, j, q, 1)), ON(x.replace(i, j, 3, c)),
         ON(x.replace(i, j, l.begin(), l.end())), ON(x.replace(i, j, {c})), ON(S y = t; x.swap(y)), ON(S y = t; swap(x, y)));
    V w = p, other = q;
    w.remove_prefix(1), w.remove_suffix(1), w.swap(other);
    line(w, other);
  }

  void traits() {
    C room[4] = {};
    T::assign(room, 3, c), T::copy(room, q, 2), T::move(room + 1, room, 1), T::assign(room[0], 'A');
    typename T::state_type state{};
    typename T::pos_type place = typename T::off_type(3);
    place.state(state);
    line(S(room), T::eq(c, c), T::lt(C(200), c), T::compare(p, q, 1) > 0, T::length(p), T::find(p, 6, 'u') - p, T::eof(), T::not_eof(T::eof()),
         T::to_char_type(65), T::to_int_type(C(-1)), T::eq_int_type(1, 1), sizeof(typename T::int_type), std::streamoff(place + 1));
  }

  void run() { reading(s), reading(V(p)), making(), changing(), traits(); }
};

void throwing() {
  std::string s = "abc";
  std::string_view v = s;
  char room[4];
  const std::function<void()> mistakes[] = {
      [&] { s.at(3); }, [&] { s.substr(4); }, [&] { s.erase(4); }, [&] { s.insert(4, "x"); }, [&] { s.insert(4, 1, 'x'); },
      [&] { s.insert(0, s, 4); }, [&] { s.replace(4, 1, "x"); }, [&] { s.append(s, 4); }, [&] { s.assign(s, 4); }, [&] { s.copy(room, 1, 4); },
      [&] { s.compare(4, 1, "x"); }, [&] { std::string(s, 4); }, [&] { std::string(-1, 'x'); }, [&] { s.reserve(-1); }, [&] { s.resize(-1); },
      [&] { std::string((const char*)nullptr); }, [&] { v.at(3); }, [&] { v.substr(4); }, [&] { v.copy(room, 1, 4); }, [&] { s.append(v, 4); },
      [&] { std::stoi("x"); }, [&] { std::stoi("3000000000"); }, [&] { std::stol(""); }, [&] { std::stoll("99999999999999999999"); },
      [&] { std::stoul("-"); }, [&] { std::stoull(L"x"); }, [&] { std::stof("1e99"); }, [&] { std::stod("."); }, [&] { std::stold("e"); },
  };
  for (const auto& mistake : mistakes) {
    try {
      mistake();
    } catch (const std::out_of_range& error) {
      std::printf("out_of_range %s\n", error.what());
    } catch (const std::length_error& error) {
      std::printf("length_error %s\n", error.what());
    } catch (const std::logic_error& error) {
      std::printf("logic_error %s\n", error.what());
    }
  }
  std::puts(s.c_str());
}

int main() {
  Checks<char>().run();
  Checks<char16_t>().run();
  Checks<wchar_t>().traits();
  Checks<char32_t>().traits();
  throwing();
}
