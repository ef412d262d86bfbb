// The class std::locale. A locale lists only the facets that have been replaced in it. Each of the others is a
// constant, which a model has only if it names that facet, and the checker reads a facet's header only then.
#pragma once
#include <__locale_names.h>
#include <ios>

namespace std {
struct __FacetEntry;
class __LocaleData;
struct __Classic {};

class locale {
 public:
  typedef int category;
  static constexpr category none = 0, ctype = 1, numeric = 2, collate = 4, time = 8, monetary = 16, messages = 32,
                            all = 63;

  class [[sitar::effect("facet")]] facet {
    friend class __LocaleData;
    mutable size_t users;

   public:
    bool __isUtf8 = false;

    facet(const facet&) = delete;
    facet& operator=(const facet&) = delete;
    // Each standard facet hides this with its own, which gives its category when it is added to a locale.
    void __describe(__FacetEntry&) const {}

   protected:
    constexpr explicit facet(size_t references = 0) : users(references != 0) {}
    virtual ~facet() {}
  };

  // A facet's id is identified by its address.
  class id {
    char unused = 0;

   public:
    constexpr id() {}
    id(const id&) = delete;
    id& operator=(const id&) = delete;
  };

  __LocaleHandle __handle;

  locale() noexcept { __handle.shared = __global_locale; }
  explicit locale(const char* name) : locale(classic(), name, all) {}
  explicit locale(const string& name) : locale(name.c_str()) {}
  locale(const locale& other, const char* name, category parts);
  locale(const locale& other, const string& name, category parts) : locale(other, name.c_str(), parts) {}
  locale(const locale& other, const locale& donor, category parts);
  template <class Facet> locale(const locale& other, Facet* added) : locale(other) {
    if (added) add(*added);
  }
  explicit locale(const __LocaleHandle& handle) : __handle(handle) {}
  constexpr explicit locale(__Classic) {}

  template <class Facet> locale combine(const locale& donor) const;
  string name() const;
  bool operator==(const locale& other) const {
    return __handle.shared == other.__handle.shared || (name() != "*" && name() == other.name());
  }
  bool operator!=(const locale& other) const { return !(*this == other); }
  template <class C, class T, class A>
  bool operator()(const basic_string<C, T, A>& a, const basic_string<C, T, A>& b) const;

  // Streams and `locale()` read the global locale unseen by the analysis.
  [[sitar::effect("everything")]] static locale global(const locale& next);
  static const locale& classic();

 private:
  template <class Facet> void add(const Facet& added);
};

struct __FacetEntry {
  const locale::id* id;
  const locale::facet* facet;
  locale::category category;
  const __FacetCalls *narrowCalls, *wideCalls;
  __FacetEntry* next;
};

class __LocaleData final : public __LocaleBase {
  long users = 1;  // negative if they aren't counted

 public:
  __FacetEntry* entries = nullptr;
  unsigned utf8Categories = 0;
  bool hasName = true;

  static const __LocaleData* of(const __LocaleHandle& handle) { return static_cast<__LocaleData*>(handle.shared); }

  void retain() override {
    if (users >= 0) users++;
  }
  void release() override {
    if (users < 0 || --users > 0) return;
    while (__FacetEntry* entry = entries) {
      entries = entry->next;
      if (entry->facet->users != forever && --entry->facet->users == 0) delete entry->facet;
      delete entry;
    }
    delete this;
  }
  void keepForever() override {
    if (users < 0) return;
    users = -1;
    for (__FacetEntry* entry = entries; entry; entry = entry->next) keepForever(*entry->facet);
  }
  static constexpr void keepForever(const locale::facet& facet) { facet.users = forever; }

  const locale::facet* find(const locale::id& id) const {
    for (const __FacetEntry* entry = entries; entry; entry = entry->next)
      if (entry->id == &id) return entry->facet;
    return nullptr;
  }

  // The first entry for a facet stays.
  void add(const __FacetEntry& entry) {
    if (find(*entry.id)) return;
    entries = new __FacetEntry{entry.id, entry.facet, entry.category, entry.narrowCalls, entry.wideCalls, entries};
    if (entry.facet->users != forever) entry.facet->users++;
    if (entry.narrowCalls) narrowCalls = entry.narrowCalls;
    if (entry.wideCalls) wideCalls = entry.wideCalls;
  }

  // Takes these categories from a locale, and with `takesOthers` the facets that are in no category.
  void take(const __LocaleData* donor, locale::category parts, bool takesOthers) {
    if (!donor) return;
    utf8Categories |= donor->utf8Categories & categoriesOfC(parts);
    hasName = hasName && donor->hasName;
    for (const __FacetEntry* entry = donor->entries; entry; entry = entry->next)
      if (entry->category ? entry->category & parts : takesOthers) add(*entry);
  }

 private:
  static constexpr size_t forever = ~0UL;

  // C and C++ number `time` and `collate` the other way round. C's further categories go with `messages`.
  static unsigned categoriesOfC(locale::category parts) {
    unsigned swapped = (parts & locale::time ? 1 << LC_TIME : 0) | (parts & locale::collate ? 1 << LC_COLLATE : 0);
    unsigned further = parts & locale::messages ? __ALL_CATEGORIES & ~locale::all : 0;
    return (parts & locale::all & ~locale::time & ~locale::collate) | swapped | further;
  }
};

// The set of its categories that are "C.UTF-8".
inline unsigned __namedLocale(const char* name) {
  if (!name) __throw_runtime_error("locale::locale null not valid");
  int utf8 = __parseLocaleName(name);
  if (utf8 < 0)
    __throw_runtime_error("locale::facet::_S_create_c_locale name not valid",
                          "std::runtime_error: the only locales are \"C\" and \"C.UTF-8\"; for other ways to write "
                          "numbers, derive a facet from std::numpunct");
  return utf8;
}

inline locale::locale(const locale& other, const char* name, category parts) {
  __LocaleData named;
  named.utf8Categories = __namedLocale(name);
  if (!other.__handle.shared && !named.utf8Categories) return;
  __LocaleData* data = new __LocaleData;
  data->take(&named, parts, false);
  data->take(__LocaleData::of(other.__handle), ~parts, true);
  __handle.shared = data;
}
inline locale::locale(const locale& other, const locale& donor, category parts) {
  __LocaleData* data = new __LocaleData;
  data->take(__LocaleData::of(donor.__handle), parts, false);
  data->take(__LocaleData::of(other.__handle), ~parts, true);
  __handle.shared = data;
}
template <class Facet> void locale::add(const Facet& added) {
  __FacetEntry entry{&Facet::id, &added, none, nullptr, nullptr, nullptr};
  added.__describe(entry);
  __LocaleData* data = new __LocaleData;
  data->add(entry);
  data->take(__LocaleData::of(__handle), all, true);
  data->hasName = false;
  if (__handle.shared) __handle.shared->release();
  __handle.shared = data;
}

inline string locale::name() const {
  const __LocaleData* data = __LocaleData::of(__handle);
  char room[__LOCALE_NAME_SIZE];
  return !data ? "C" : data->hasName ? __localeName(data->utf8Categories, room) : "*";
}

[[sitar::trusted]] inline const locale __classic_locale{__Classic()};
inline const locale& locale::classic() { return __classic_locale; }
inline locale locale::global(const locale& next) {
  locale old;
  const __LocaleData* data = __LocaleData::of(next.__handle);
  if (data) next.__handle.shared->keepForever();
  if (!data || data->hasName) __utf8_categories = data ? data->utf8Categories : 0;
  __global_locale = next.__handle.shared;
  return old;
}

// A facet that every locale has names itself as `__Standard`. A class that is derived from it has the same `id`.
template <class Facet, class = void> inline constexpr bool __is_standard_facet = false;
template <class Facet>
inline constexpr bool __is_standard_facet<Facet, void_t<typename Facet::__Standard>> =
    __is_same(Facet, typename Facet::__Standard);

template <class Facet> struct __StandardFacet final : Facet {
  constexpr explicit __StandardFacet(bool isUtf8) {
    this->__isUtf8 = isUtf8;
    __LocaleData::keepForever(*this);
  }
};
template <class Facet, bool isUtf8> [[sitar::trusted]] inline __StandardFacet<Facet> __standard_facet{isUtf8};

template <class Facet> const Facet* __findFacet(const __LocaleHandle& handle) {
  const __LocaleData* data = __LocaleData::of(handle);
  const locale::facet* found = data ? data->find(Facet::id) : nullptr;
  if constexpr (!__is_standard_facet<Facet>) return dynamic_cast<const Facet*>(found);
  else if (found) return static_cast<const Facet*>(found);
  else if (data && data->utf8Categories >> LC_CTYPE & 1) return &__standard_facet<Facet, true>;
  else return &__standard_facet<Facet, false>;
}

template <class Facet> bool has_facet(const locale& from) noexcept {
  return std::__findFacet<remove_cv_t<Facet>>(from.__handle) != nullptr;
}
template <class Facet> const Facet& use_facet(const locale& from) {
  const Facet* found = std::__findFacet<remove_cv_t<Facet>>(from.__handle);
  if (!found) __throw_bad_cast("std::bad_cast", "std::bad_cast: the locale has no such facet");
  return *found;
}
// Unlike `use_facet(stream.getloc())`, it makes no copy of the locale, so it changes no count.
template <class Facet> const Facet& __facetOf(const ios_base& stream) {
  stream.__await();
  return *std::__findFacet<Facet>(stream.__locale);
}

template <class Facet> locale locale::combine(const locale& donor) const {
  const Facet* added = std::__findFacet<Facet>(donor.__handle);
  if (!added) __throw_runtime_error("locale::_Impl::_M_replace_facet");
  return locale(*this, added);
}
template <class C, class T, class A>
bool locale::operator()(const basic_string<C, T, A>& a, const basic_string<C, T, A>& b) const {
  return use_facet<std::collate<C>>(*this).compare(a.data(), a.data() + a.size(), b.data(), b.data() + b.size()) < 0;
}

// The members that open a facet of characters `C`. `isStandard` says whether every locale has this instance.
#define __FACET_MEMBERS(Name, isStandard)                   \
  typedef C char_type;                                      \
  typedef conditional_t<isStandard, Name, void> __Standard; \
  static inline locale::id id;                              \
  constexpr explicit Name(size_t references = 0) : facet(references) {}

// The `_byname` form of a facet.
template <class Facet> class __NamedFacet : public Facet {
 public:
  explicit __NamedFacet(const char* name, size_t references = 0) : Facet(references) {
    this->__isUtf8 = __namedLocale(name) >> LC_CTYPE & 1;
  }
  explicit __NamedFacet(const string& name, size_t references = 0) : __NamedFacet(name.c_str(), references) {}
};

#define __CLASS_TEST(name)                                              \
  template <class C> bool is##name(C c, const locale& from) {           \
    return use_facet<std::ctype<C>>(from).is(std::ctype_base::name, c); \
  }
__CLASS_TEST(alnum)
__CLASS_TEST(alpha)
__CLASS_TEST(blank)
__CLASS_TEST(cntrl)
__CLASS_TEST(digit)
__CLASS_TEST(graph)
__CLASS_TEST(lower)
__CLASS_TEST(print)
__CLASS_TEST(punct)
__CLASS_TEST(space)
__CLASS_TEST(upper)
__CLASS_TEST(xdigit)
template <class C> C tolower(C c, const locale& from) { return use_facet<std::ctype<C>>(from).tolower(c); }
template <class C> C toupper(C c, const locale& from) { return use_facet<std::ctype<C>>(from).toupper(c); }
}  // namespace std
