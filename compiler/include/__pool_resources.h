// The resources that divide up what another gives them. It is the end of <memory_resource>.
#pragma once
#include <memory_resource>

namespace std::pmr {

// The blocks that a resource has had from upstream. Each has its record at its end, so that its start stays aligned.
class __upstream_blocks {
  struct Record {
    Record *older, *newer;
    size_t bytes, alignment;
  };
  Record* newest = nullptr;
  // This is null for new_delete_resource(). The analysis assumes that a virtual call changes its object, so a pointer
  // to that shared resource would keep all the modules that have a pool on one worker.
  memory_resource* source;

  static size_t padded(size_t bytes) { return (bytes + alignof(Record) - 1) & -alignof(Record); }

 public:
  explicit __upstream_blocks(memory_resource* from) : source(from == new_delete_resource() ? nullptr : from) {}
  ~__upstream_blocks() { returnAll(); }

  memory_resource* upstream() const { return source ? source : new_delete_resource(); }
  void* obtain(size_t bytes, size_t alignment) {
    if (bytes >= __size_limit) __refuse_block();
    alignment = std::max(alignment, alignof(max_align_t));
    size_t size = padded(bytes) + sizeof(Record);
    char* block = (char*)(source ? source->allocate(size, alignment) : ::operator new(size, align_val_t(alignment)));
    Record* record = ::new ((void*)(block + padded(bytes))) Record{newest, nullptr, padded(bytes), alignment};
    if (newest) newest->newer = record;
    newest = record;
    return block;
  }
  void giveBack(void* block, size_t bytes) {
    Record* record = reinterpret_cast<Record*>(static_cast<char*>(block) + padded(bytes));
    (record->newer ? record->newer->older : newest) = record->older;
    if (record->older) record->older->newer = record->newer;
    size_t size = record->bytes + sizeof(Record), alignment = record->alignment;
    if (source) source->deallocate(block, size, alignment);
    else ::operator delete(block, size, align_val_t(alignment));
  }
  void returnAll() {
    while (newest) giveBack(reinterpret_cast<char*>(newest) - newest->bytes, newest->bytes);
  }
};

class monotonic_buffer_resource : public __unique_resource {
  __upstream_blocks blocks;
  void* const givenBuffer;
  const size_t givenSize;
  void* next;
  size_t left, nextSize;

 public:
  monotonic_buffer_resource(void* buffer, size_t size, memory_resource* upstream = get_default_resource()) noexcept
      : blocks(upstream), givenBuffer(buffer), givenSize(size) {
    release();
  }
  explicit monotonic_buffer_resource(size_t firstSize, memory_resource* upstream = get_default_resource()) noexcept
      : monotonic_buffer_resource(nullptr, firstSize, upstream) {}
  explicit monotonic_buffer_resource(memory_resource* upstream) noexcept : monotonic_buffer_resource(1024, upstream) {}
  monotonic_buffer_resource() noexcept : monotonic_buffer_resource(get_default_resource()) {}

  void release() noexcept {
    blocks.returnAll();
    next = givenBuffer;
    left = givenBuffer ? givenSize : 0;
    nextSize = givenBuffer ? givenSize + givenSize / 2 : givenSize;
  }
  memory_resource* upstream_resource() const noexcept { return blocks.upstream(); }

 protected:
  void* do_allocate(size_t bytes, size_t alignment) override {
    bytes = std::max(bytes, size_t(1));
    if (!std::align(alignment, bytes, next, left)) {
      size_t size = std::max(bytes, nextSize);
      next = blocks.obtain(size, alignment);
      left = size;
      nextSize = size + size / 2;
    }
    left -= bytes;
    return std::exchange(next, static_cast<char*>(next) + bytes);
  }
  void do_deallocate(void*, size_t, size_t) override {}
};

struct pool_options {
  size_t max_blocks_per_chunk = 0;
  size_t largest_required_pool_block = 0;
};

// It has a list of free blocks for each power of two. Larger requests go upstream.
class unsynchronized_pool_resource : public __unique_resource {
  static constexpr int smallestPower = 3, largestPower = 22;
  struct Free {
    Free* next;
  };
  struct Pool {
    Free* free;
    size_t blocksPerChunk;
  };
  __upstream_blocks blocks;
  pool_options limits;
  Pool pools[largestPower + 1] = {};

  static int powerFor(size_t bytes) { return bytes <= 1 << smallestPower ? smallestPower : 64 - __builtin_clzl(bytes - 1); }

 public:
  explicit unsynchronized_pool_resource(const pool_options& wanted, memory_resource* upstream = get_default_resource())
      : blocks(upstream) {
    size_t largest = wanted.largest_required_pool_block ? wanted.largest_required_pool_block : 4096;
    limits = {wanted.max_blocks_per_chunk ? wanted.max_blocks_per_chunk : 1024,
              1UL << std::min(powerFor(largest), largestPower)};
  }
  explicit unsynchronized_pool_resource(memory_resource* upstream) : unsynchronized_pool_resource({}, upstream) {}
  unsynchronized_pool_resource() : unsynchronized_pool_resource(get_default_resource()) {}

  void release() {
    blocks.returnAll();
    for (Pool& pool : pools) pool = Pool();
  }
  memory_resource* upstream_resource() const noexcept { return blocks.upstream(); }
  pool_options options() const noexcept { return limits; }

 protected:
  void* do_allocate(size_t bytes, size_t alignment) override {
    if (std::max(bytes, alignment) > limits.largest_required_pool_block) return blocks.obtain(bytes, alignment);
    int power = powerFor(std::max(bytes, alignment));
    Pool& pool = pools[power];
    if (!pool.free) {
      size_t count = std::min(std::max(2 * pool.blocksPerChunk, size_t(8)), limits.max_blocks_per_chunk);
      char* chunk = static_cast<char*>(blocks.obtain(count << power, 1UL << power));
      pool.blocksPerChunk = count;
      while (count-- > 0) pool.free = ::new ((void*)(chunk + (count << power))) Free{pool.free};
    }
    return std::exchange(pool.free, pool.free->next);
  }
  void do_deallocate(void* block, size_t bytes, size_t alignment) override {
    if (std::max(bytes, alignment) > limits.largest_required_pool_block) return blocks.giveBack(block, bytes);
    Pool& pool = pools[powerFor(std::max(bytes, alignment))];
    pool.free = ::new (block) Free{pool.free};
  }
};

// Modules that share a resource run on one worker, so it needs no lock.
class synchronized_pool_resource : public unsynchronized_pool_resource {
 public:
  using unsynchronized_pool_resource::unsynchronized_pool_resource;
  synchronized_pool_resource() {}
};

}  // namespace std::pmr
