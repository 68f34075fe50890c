// Tests the machine at hand against the known results.
#pragma once

#include "check/cases.hpp"
#include "render/film.hpp"

namespace brownian::check {

struct Machine {
  gl::Device* device = nullptr;  ///< null without OpenGL
  std::string whyNoDevice;
  std::vector<gl::Adapter> adapters;  ///< empty in the window
};

enum class Verdict { Passed, Differs, Failed, Skipped };
inline const char* nameOf(Verdict verdict) {
  return std::array{"passed", "differs", "failed", "skipped"}[static_cast<int>(verdict)];
}

struct Outcome {
  std::string name;
  Verdict verdict = Verdict::Skipped;
  std::string detail;
  double seconds = 0;
  std::string evidence;  ///< for a picture that differs: a PNG of the stored one, the new one and their difference
};

class Check {
 public:
  struct Options {
    double seconds = 60;  ///< what does not fit in them is skipped
    std::string only;     ///< a part of the names of the cases to run
  };
  /// Throws InputError if `only` leaves none.
  Check(Machine machine, Options options);

  /// A few milliseconds of generation, or one picture.
  void advance();
  bool finished() const { return outcomes_.size() == cases_.size(); }
  double fraction() const;
  /// Of the cases so far.
  const std::vector<Outcome>& outcomes() const { return outcomes_; }

 private:
  /// Empty if the case can start.
  std::string reasonToSkip(const Case& next) const;
  void start(const Case& next);
  /// Each is empty until the case has ended.
  std::optional<Outcome> advanceScene(const Case& current);
  std::optional<Outcome> advancePicture(const Case& current);
  std::optional<Outcome> advanceCase(const Case& current);

  Machine machine_;
  Options options_;
  Stopwatch clock_;
  ScratchFolder folder_;
  std::vector<Case> cases_;
  std::vector<Outcome> outcomes_;
  std::map<std::string, double> expectedSeconds_;  ///< of each view, at its next quality
  Stopwatch caseClock_;
  std::unique_ptr<Run> run_;
  std::unique_ptr<Film> film_;
};

}  // namespace brownian::check
