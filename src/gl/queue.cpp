#include "gl/queue.hpp"

#include "gl/device.hpp"

namespace brownian::gl {

void Queue::submit(const std::function<void()>& commands, Report report, Arrival arrival) {
  if (spare_.empty()) spare_.emplace_back(device_);
  Batch batch = std::move(spare_.back());
  spare_.pop_back();

  // A GPU may have no clock. The host's then serves, at the price of waiting before the batch and after it.
  const bool clocked = device_.limits().clockBits > 0;
  if (!clocked) device_.finish();
  const WorkClock clock(device_);
  glQueryCounter(batch.start.id(), GL_TIMESTAMP);
  commands();
  glQueryCounter(batch.end.id(), GL_TIMESTAMP);
  if (!clocked) device_.finish();
  batch.hostSeconds = clocked ? -clock.compiling() : clock.seconds();
  if (report.source != nullptr) batch.report.start(*report.source, 0, report.bytes);
  batch.fence = std::make_unique<Fence>(device_);
  batch.arrival = std::move(arrival);
  batch.awaited = waits;
  inFlight_.push_back(std::move(batch));
  if (waits) return drain();
  unseenSeconds_ -= clock.seconds() - clock.waiting();
}

double Queue::secondsOf(const Batch& batch) const {
  constexpr double kLongest = 100;
  GLuint64 start = 0;
  GLuint64 end = 0;
  glGetQueryObjectui64v(batch.start.id(), GL_QUERY_RESULT, &start);
  glGetQueryObjectui64v(batch.end.id(), GL_QUERY_RESULT, &end);
  const int bits = device_.limits().clockBits;  // it may wrap in as few as 30
  const GLuint64 nanoseconds = (end - start) & (bits < 64 ? (GLuint64{1} << bits) - 1 : ~GLuint64{0});
  const double seconds = static_cast<double>(nanoseconds) * 1e-9 + batch.hostSeconds;
  return seconds > 0 && seconds < kLongest ? seconds : 0;
}

void Queue::receiveOldest() {
  Batch batch = std::move(inFlight_.front());
  inFlight_.pop_front();
  std::vector<std::byte> report(batch.report.underWay() ? batch.report.bytes() : 0);
  if (!report.empty()) batch.report.take(std::span(report));
  const double seconds = secondsOf(batch);
  device_.check();
  if (!batch.awaited) unseenSeconds_ += seconds;
  const Arrival arrival = std::move(batch.arrival);
  spare_.push_back(std::move(batch));
  arrival(seconds, report);
}

void Queue::poll() {
  while (!empty() && inFlight_.front().fence->passed()) receiveOldest();
}

void Queue::drain() {
  while (!empty()) {
    inFlight_.front().fence->wait();
    receiveOldest();
  }
}

}  // namespace brownian::gl
