// Long work that the window waits for with a progress bar. Destroying a job cancels it and leaves no half file.
#pragma once

#include "render/film.hpp"
#include "scene/export/delivery.hpp"

namespace brownian::ui {

class Job {
 public:
  virtual ~Job() = default;
  /// Call once a frame. Gives what there is to say when the job is done, and throws if it failed.
  virtual std::optional<Notes> advance() = 0;
  virtual double fraction() const = 0;
};

/// On another thread and the `cpu` backend, whose bits are those on the screen. Growth ends at `limit`.
std::unique_ptr<Job> exportJob(Delivery delivery, int limit);

std::unique_ptr<Job> filmJob(std::unique_ptr<Film> film);

}  // namespace brownian::ui
