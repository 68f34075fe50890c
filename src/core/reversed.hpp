#pragma once

namespace brownian {

/// A container's items from last to first. It stands in for std::views::reverse, because Debian 12's Clang 14 cannot
/// compile the views of libstdc++.
template <class Container>
class Reversed {
 public:
  explicit Reversed(Container& items) : items_(&items) {}

  auto begin() const { return items_->rbegin(); }
  auto end() const { return items_->rend(); }

 private:
  Container* items_;
};

}  // namespace brownian
