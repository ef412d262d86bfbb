// The part of a hash table that doesn't depend on its elements' type.
// Bucket counts and insertion points decide the order of iteration, so they are libstdc++'s.
#pragma once
#include <__container.h>

namespace std {

inline constexpr unsigned __bucket_counts[] = {
    2,         3,         5,         7,         11,        13,        17,        19,        23,        29,
    31,        37,        41,        43,        47,        53,        59,        61,        67,        71,
    73,        79,        83,        89,        97,        103,       109,       113,       127,       137,
    139,       149,       157,       167,       179,       193,       199,       211,       227,       241,
    257,       277,       293,       313,       337,       359,       383,       409,       439,       467,
    503,       541,       577,       619,       661,       709,       761,       823,       887,       953,
    1031,      1109,      1193,      1289,      1381,      1493,      1613,      1741,      1879,      2029,
    2179,      2357,      2549,      2753,      2971,      3209,      3469,      3739,      4027,      4349,
    4703,      5087,      5503,      5953,      6427,      6949,      7517,      8123,      8783,      9497,
    10273,     11113,     12011,     12983,     14033,     15173,     16411,     17749,     19183,     20753,
    22447,     24281,     26267,     28411,     30727,     33223,     35933,     38873,     42043,     45481,
    49201,     53201,     57557,     62233,     67307,     72817,     78779,     85229,     92203,     99733,
    107897,    116731,    126271,    136607,    147793,    159871,    172933,    187091,    202409,    218971,
    236897,    256279,    277261,    299951,    324503,    351061,    379787,    410857,    444487,    480881,
    520241,    562841,    608903,    658753,    712697,    771049,    834181,    902483,    976369,    1056323,
    1142821,   1236397,   1337629,   1447153,   1565659,   1693859,   1832561,   1982627,   2144977,   2320627,
    2510653,   2716249,   2938679,   3179303,   3439651,   3721303,   4026031,   4355707,   4712381,   5098259,
    5515729,   5967347,   6456007,   6984629,   7556579,   8175383,   8844859,   9569143,   10352717,  11200489,
    12117689,  13109983,  14183539,  15345007,  16601593,  17961079,  19431899,  21023161,  22744717,  24607243,
    26622317,  28802401,  31160981,  33712729,  36473443,  39460231,  42691603,  46187573,  49969847,  54061849,
    58488943,  63278561,  68460391,  74066549,  80131819,  86693767,  93793069,  101473717, 109783337, 118773397,
    128499677, 139022417, 150406843, 162723577, 176048909, 190465427, 206062531, 222936881, 241193053, 260944219,
    282312799, 305431229, 330442829, 357502601, 386778277, 418451333, 452718089, 489790921, 529899637, 573292817};

struct [[sitar::effect("links")]] __hash_links {
  typedef forward_iterator_tag iterator_category;

  __hash_links* next;
  size_t hash;
  size_t bucket;

  __hash_links* successor() const { return next; }
};

// Where a new node goes, unless `match` already has its key.
struct __hash_place {
  __hash_links* match;
  size_t hash;
  __hash_links* hint;
};

// All nodes are in one list, in which those of a bucket are adjacent. The table that owns this frees `before`.
struct __buckets {
  __hash_links head{};
  __hash_links** before = nullptr;  // for each bucket, the node before its first, or null if it is empty
  size_t bucketCount = 1;
  size_t count = 0;
  size_t growthLimit = 0;  // the count above which more buckets may be needed; 0 if not yet known
  float maxLoad = 1;

  __buckets() {}
  __buckets(const __buckets&) = delete;

  void swap(__buckets& other) {
    std::swap(head.next, other.head.next);
    std::swap(before, other.before);
    std::swap(bucketCount, other.bucketCount);
    std::swap(count, other.count);
    std::swap(growthLimit, other.growthLimit);
    std::swap(maxLoad, other.maxLoad);
    if (head.next) before[head.next->bucket] = &head;
    if (other.head.next) other.before[other.head.next->bucket] = &other.head;
  }

  size_t bucketOf(size_t hash) const { return hash % bucketCount; }
  __hash_links* firstIn(size_t bucket) const { return before && before[bucket] ? before[bucket]->next : nullptr; }

  // `previous` is in the node's bucket, or just before it.
  void linkAfter(__hash_links* previous, __hash_links* node) {
    node->next = previous->next;
    previous->next = node;
    if (node->next && node->next->bucket != node->bucket) before[node->next->bucket] = node;
  }
  // A bucket that was empty goes to the front of the list.
  void linkFirst(__hash_links* node) {
    if (!before[node->bucket]) before[node->bucket] = &head;
    linkAfter(before[node->bucket], node);
  }
  __hash_links* previousOf(__hash_links* node) const {
    __hash_links* previous = before[node->bucket];
    while (previous->next != node) previous = previous->next;
    return previous;
  }
  void unlink(__hash_links* node) {
    __hash_links* previous = previousOf(node);
    __hash_links* after = node->next;
    previous->next = after;
    --count;
    if (after && after->bucket == node->bucket) return;
    if (after) before[after->bucket] = previous;
    if (before[node->bucket] == previous) before[node->bucket] = nullptr;
  }

  template <class Heap> void allocate(Heap& heap, size_t buckets) {
    __hash_links** fresh = heap.template __allocate<__hash_links*>(buckets);
    __builtin_memset(fresh, 0, buckets * sizeof(__hash_links*));
    heap.__deallocate(before, bucketCount);
    before = fresh;
    bucketCount = buckets;
  }
  // With `keepRuns`, neighbours that land in one bucket keep their order, and so equal keys do.
  void redistribute(bool keepRuns) {
    __hash_links* node = head.next;
    head.next = nullptr;
    for (__hash_links* previous = nullptr; node;) {
      __hash_links* after = node->next;
      node->bucket = bucketOf(node->hash);
      if (keepRuns && previous && previous->bucket == node->bucket) linkAfter(previous, node);
      else linkFirst(node);
      previous = node;
      node = after;
    }
  }

  static size_t roundUp(size_t buckets) {
    for (unsigned prime : __bucket_counts)
      if (prime >= buckets) return prime;
    __throw_bad_alloc("", "an unordered container's size is negative or too large");
  }
  size_t bucketsFor(size_t elements) const {
    double exact = elements / double(maxLoad);
    return size_t(exact) + (size_t(exact) < exact);
  }
  template <class Heap> void resize(Heap& heap, size_t atLeast, bool keepRuns) {
    size_t buckets = roundUp(atLeast);
    if (buckets == bucketCount) return;
    allocate(heap, buckets);
    redistribute(keepRuns);
    growthLimit = size_t(buckets * double(maxLoad));
  }
  template <class Heap> void makeRoom(Heap& heap, size_t added, bool keepRuns) {
    if (count + added > growthLimit) growFor(heap, count + added, keepRuns);
  }
  template <class Heap> [[gnu::noinline]] void growFor(Heap& heap, size_t wanted, bool keepRuns) {
    if (growthLimit == 0 && wanted < 11) wanted = 11;
    double needed = wanted / double(maxLoad);
    if (needed >= bucketCount) resize(heap, std::max(size_t(needed) + 1, 2 * bucketCount), keepRuns);
    if (!before) allocate(heap, bucketCount);
    growthLimit = size_t(bucketCount * double(maxLoad));
  }
};

}  // namespace std
