#include "gl/timers.hpp"

namespace brownian::gl {

Timers::Scope::Scope(Timers& timers, std::string_view name) {
  if (!timers.enabled || timers.running_) return;
  if (timers.spare_.empty()) timers.spare_.emplace_back(GL_QUERY);
  timers.pending_.push_back({std::string(name), std::move(timers.spare_.back())});
  timers.spare_.pop_back();
  glBeginQuery(GL_TIME_ELAPSED, timers.pending_.back().query.id());
  timers.running_ = true;
  timers_ = &timers;
}

Timers::Scope::~Scope() {
  if (timers_ == nullptr) return;
  glEndQuery(GL_TIME_ELAPSED);
  timers_->running_ = false;
}

void Timers::collect() {
  constexpr double kWeight = 0.1;
  constexpr double kLongestPass = 10000;  // some drivers return a timestamp for a pass that drew nothing
  for (auto& entry : milliseconds_) entry.second *= 1 - kWeight;
  std::erase_if(milliseconds_, [](const auto& entry) { return entry.second < 1e-6; });
  for (; !pending_.empty(); pending_.pop_front()) {
    Pending& oldest = pending_.front();
    GLint ready = GL_FALSE;
    glGetQueryObjectiv(oldest.query.id(), GL_QUERY_RESULT_AVAILABLE, &ready);
    if (ready == GL_FALSE) break;
    GLuint64 nanoseconds = 0;
    glGetQueryObjectui64v(oldest.query.id(), GL_QUERY_RESULT, &nanoseconds);
    const double elapsed = static_cast<double>(nanoseconds) * 1e-6;
    if (elapsed < kLongestPass) milliseconds_[oldest.name] += kWeight * elapsed;
    spare_.push_back(std::move(oldest.query));
  }
}

}  // namespace brownian::gl
