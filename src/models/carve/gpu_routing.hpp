// The GPU version of Router. Boruvka's algorithm joins the basins, and flow is then accumulated from the leaves of the
// drainage trees towards the outlets. A sweep is one dispatch over all cells.
#pragma once

#include "models/gpu_pacer.hpp"

namespace brownian::carve {

class GpuRouter {
 public:
  /// `budget` is Tuning::budget.
  GpuRouter(gl::Device& device, bool wraps, int budget);

  /// Issues a batch of the work, and returns whether all of it is known to be done. Call it again until then.
  /// `area` keeps its size and contents until the last stage, so that it can be shown meanwhile.
  bool drain(Pacer& pacer, gl::Texture& area, gl::Texture& flowDirections, gl::Texture& lowered,
             const gl::Texture& heights);
  void flood(gl::Texture& level, const gl::Texture& flowDirections, const gl::Texture& heights);

 private:
  enum class Stage { Idle, Joining, Peeling };

  void run(std::string_view shader, std::string_view define, int hops, std::vector<gl::Binding> bindings);
  /// Pointer jumping: follows `towards_[0]` to the roots. Given `heights`, it also leaves the highest on the way in
  /// `level`.
  void jump(std::span<const int> hops, const gl::Texture* heights = nullptr, gl::Texture* level = nullptr);
  void join(const gl::Texture& heights);

  gl::Device& device_;
  bool wraps_;
  int budget_;
  ivec2 size_{0};
  gl::Buffer progress_;  ///< the numbers of the last sweep, and of the last that left work for another
  gl::Texture links_;
  std::array<gl::Texture, 2> towards_;
  gl::Texture lowestSaddle_;
  gl::Texture lowestRank_;

  Stage stage_ = Stage::Idle;
  int sweeps_ = 0;      ///< issued so far
  int stageStart_ = 0;  ///< sweeps before this stage
  int seen_ = 0;        ///< sweeps up to the last report
  int seenBusy_ = 0;
  int usualJoins_ = 1;  ///< how many sweeps the last joining took
};

}  // namespace brownian::carve
