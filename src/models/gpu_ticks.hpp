#pragma once

#include "models/gpu_pacer.hpp"

namespace brownian {

/// Submits one batch of ticks, of which none goes beyond `end`. `tick` issues one, and raises `queued`. `receive` later
/// gets the State at the start of `state`, with the tick that the batch should have reached.
template <class State, class Tick, class Receive>
void submitTicks(Pacer& pacer, const int& queued, int end, const gl::Buffer& state, Tick tick, Receive receive) {
  if (queued >= end) return;
  const auto reached = std::make_shared<int>();
  pacer.run({.most = end - queued,
             .issue =
                 [&](int ticks) {
                   for (*reached = queued + ticks; queued < *reached;) tick();
                 },
             .report = {&state, sizeof(State)},
             .receive = [receive, reached](auto report) { return receive(headOf<State>(report), *reached); }});
}

}  // namespace brownian
