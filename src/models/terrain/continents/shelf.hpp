#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>

namespace brownian::continents {

/// Keeps the things that were used last, up to so many bytes. Any thread may ask, and each thing is made once.
template <class Key, class Thing>
class Shelf {
 public:
  Shelf(std::size_t capacity, std::size_t (*bytesOf)(const Thing&)) : capacity_(capacity), bytesOf_(bytesOf) {}

  /// Calls `make`, or waits for the thread that is doing so, unless the thing is kept. `make` may ask for other things.
  template <class Make>
  std::shared_ptr<const Thing> get(const Key& key, Make make) {
    const std::shared_ptr<Slot> slot = slotOf(key);
    const std::scoped_lock making(slot->making);
    if (!slot->thing) {
      slot->thing = std::make_shared<const Thing>(make());
      keep(*slot);
    }
    return slot->thing;
  }

  bool has(const Key& key) {
    const std::scoped_lock lock(mutex_);
    const auto found = slots_.find(key);
    if (found == slots_.end() || found->second->bytes == 0) return false;
    found->second->lastUse = ++uses_;
    return true;
  }

  std::size_t bytes() {
    const std::scoped_lock lock(mutex_);
    return total();
  }

  /// Whoever holds such a thing may go on using it.
  template <class Unwanted>
  void drop(Unwanted unwanted) {
    const std::scoped_lock lock(mutex_);
    std::erase_if(slots_, [&](const auto& entry) { return unwanted(entry.first); });
  }

 private:
  struct Slot {
    std::mutex making;  ///< guards `thing`; the shelf's mutex guards the rest
    std::shared_ptr<const Thing> thing;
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

  void keep(Slot& slot) {
    const std::scoped_lock lock(mutex_);
    slot.bytes = sizeof(Slot) + bytesOf_(*slot.thing);
    slot.lastUse = ++uses_;
    while (total() > capacity_)
      slots_.erase(std::ranges::min_element(slots_, {}, [](const auto& entry) { return entry.second->lastUse; }));
  }

  std::size_t capacity_;
  std::size_t (*bytesOf_)(const Thing&);
  std::mutex mutex_;
  std::map<Key, std::shared_ptr<Slot>> slots_;
  std::uint64_t uses_ = 0;
};

}  // namespace brownian::continents
