#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>

namespace brownian {

/// A cache with a budget in bytes, which evicts the least recently used values. Any thread may use it. A value that
/// is evicted lives on for as long as a caller holds it.
template <class Key, class Value>
class LruCache {
 public:
  LruCache(std::size_t budget, std::size_t (*bytesOf)(const Value&)) : budget_(budget), bytesOf_(bytesOf) {}

  /// On a miss, calls `make`, or waits for the thread that is already making this value. `make` may get other keys.
  template <class Make>
  std::shared_ptr<const Value> get(const Key& key, Make make) {
    const std::shared_ptr<Slot> slot = slotOf(key);
    const std::scoped_lock making(slot->making);
    if (!slot->value) store(*slot, std::make_shared<const Value>(make()));
    return slot->value;
  }

  /// Null on a miss. A hit counts as a use.
  std::shared_ptr<const Value> find(const Key& key) {
    const std::scoped_lock lock(mutex_);
    const auto found = slots_.find(key);
    if (found == slots_.end()) return nullptr;
    found->second->lastUse = ++uses_;
    return found->second->value;
  }

  std::size_t bytes() {
    const std::scoped_lock lock(mutex_);
    return total();
  }

  /// Evicts the values whose keys `unwanted` picks.
  template <class Unwanted>
  void evict(Unwanted unwanted) {
    const std::scoped_lock lock(mutex_);
    std::erase_if(slots_, [&](const auto& entry) { return unwanted(entry.first); });
  }

 private:
  struct Slot {
    std::mutex making;                   ///< held while the value is made
    std::shared_ptr<const Value> value;  ///< set once, under both this mutex and the cache's
    std::size_t bytes = 0;
    std::uint64_t lastUse = 0;
  };

  std::shared_ptr<Slot> slotOf(const Key& key) {
    const std::scoped_lock lock(mutex_);
    std::shared_ptr<Slot>& slot = slots_[key];
    if (!slot) slot = std::make_shared<Slot>();
    slot->lastUse = ++uses_;
    return slot;
  }

  std::size_t total() const {
    std::size_t sum = 0;
    for (const auto& entry : slots_) sum += entry.second->bytes;
    return sum;
  }

  void store(Slot& slot, std::shared_ptr<const Value> value) {
    const std::scoped_lock lock(mutex_);
    slot.value = std::move(value);
    slot.bytes = sizeof(Slot) + bytesOf_(*slot.value);
    slot.lastUse = slot.bytes > budget_ ? 0 : ++uses_;  // one that can never fit goes first, and evicts no other
    while (total() > budget_)
      slots_.erase(std::ranges::min_element(slots_, {}, [](const auto& entry) { return entry.second->lastUse; }));
  }

  std::size_t budget_;
  std::size_t (*bytesOf_)(const Value&);
  std::mutex mutex_;
  std::map<Key, std::shared_ptr<Slot>> slots_;
  std::uint64_t uses_ = 0;
};

}  // namespace brownian
