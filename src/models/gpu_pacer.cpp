#include "models/gpu_pacer.hpp"

namespace brownian {

int Pacer::run(const Batch& batch) {
  constexpr int kMost = 256;  // beyond this, the host takes longer to issue light rounds than the GPU to run them
  constexpr int kRise = 4;
  const double affordable = secondsPerWeight_ > 0 ? queue_.allowance / (secondsPerWeight_ * batch.weight) : mostRounds_;
  const int rounds = max(static_cast<int>(std::min<double>(affordable, min(mostRounds_, batch.most))), 1);
  ++inFlight_;
  queue_.submit([&] { batch.issue(rounds); }, batch.report,
                [this, rounds, weight = batch.weight, receive = batch.receive](double seconds,
                                                                               std::span<const std::byte> report) {
                  --inFlight_;
                  const bool busy = !receive || receive(report);
                  if (seconds == 0) return;
                  const double measured = seconds / (rounds * weight);
                  secondsPerWeight_ = busy ? measured : std::max(measured, secondsPerWeight_);
                  if (busy) mostRounds_ = clamp(kRise * rounds, mostRounds_, kMost);
                });
  return rounds;
}

void EnsembleBatch::run() {
  const std::vector<Member> members = std::exchange(members_, {});
  if (members.empty()) return;
  const int stages = std::ranges::max(members, {}, &Member::stages).stages;
  pacer_.run({.most = std::ranges::max(members, {}, &Member::rounds).rounds,
              .weight = static_cast<double>(members.size()),
              .issue =
                  [&](int rounds) {
                    for (int step = 0; step < rounds * stages; ++step) {
                      for (const Member& member : members) {
                        if (step % stages < member.stages) member.issue(step % stages);
                      }
                    }
                  },
              .receive =
                  [&](std::span<const std::byte> /*report*/) {
                    bool busy = true;
                    for (const Member& member : members) busy &= member.follow();
                    return busy;
                  }});
}

}  // namespace brownian
