#pragma once

#include <numeric>
#include <vector>

namespace brownian {

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : leaders_(count) { std::iota(leaders_.begin(), leaders_.end(), 0); }

  /// The lowest member of the item's set.
  int leaderOf(int item) {
    while (leaders_[item] != item) item = leaders_[item] = leaders_[leaders_[item]];
    return item;
  }
  /// False if they were in one set already.
  bool join(int a, int b) {
    a = leaderOf(a);
    b = leaderOf(b);
    leaders_[a < b ? b : a] = a < b ? a : b;
    return a != b;
  }

 private:
  std::vector<int> leaders_;
};

}  // namespace brownian
