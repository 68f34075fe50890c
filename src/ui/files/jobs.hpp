// Long work that the window waits for with a progress bar. Destroying a job cancels it and leaves no half file.
#pragma once

#include "render/film.hpp"
#include "scene/export/exporter.hpp"

namespace brownian::ui {

class Job {
 public:
  virtual ~Job() = default;
  /// Call once a frame. Gives what there is to say when the job is done, and throws if it failed.
  virtual std::optional<Notes> advance() = 0;
  virtual double fraction() const = 0;
  /// A line to show under the progress bar.
  virtual std::string status() const { return {}; }
  /// Whether a failure of the GPU spoils it.
  virtual bool trustsGpu() const { return false; }
};

/// On another thread and the `cpu` backend, whose bits are those on the screen. Growth ends at `limit`.
std::unique_ptr<Job> exportJob(Exporter exporter, int limit);
/// The same, but it writes the result that a run of the exporter's scene has already made.
std::unique_ptr<Job> exportJob(Exporter exporter, Run& made);

std::unique_ptr<Job> filmJob(std::unique_ptr<Film> film);

/// What `brownian check` does, on the window's GPU.
std::unique_ptr<Job> checkJob(gl::Device& device, Path report);

}  // namespace brownian::ui
