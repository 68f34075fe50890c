// Flow over a forest in which every node has one receiver. A root is its own receiver.
#pragma once

#include <span>
#include <vector>

namespace brownian::sketch {

/// All nodes, each before its receiver.
inline std::vector<int> upstreamFirst(std::span<const int> receivers) {
  const int count = static_cast<int>(receivers.size());
  std::vector<int> donors(count), order;
  order.reserve(count);
  for (int i = 0; i < count; ++i) donors[receivers[i]] += receivers[i] != i ? 1 : 0;
  for (int i = 0; i < count; ++i) {
    if (donors[i] == 0) order.push_back(i);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    const int receiver = receivers[order[next]];
    if (receiver != order[next] && --donors[receiver] == 0) order.push_back(receiver);
  }
  return order;
}

/// Adds each node's amount to all the nodes downstream of it.
inline void accumulateFlow(std::span<const int> receivers, std::span<const int> order, std::span<float> amounts) {
  for (const int i : order) {
    if (receivers[i] != i) amounts[receivers[i]] += amounts[i];
  }
}

}  // namespace brownian::sketch
