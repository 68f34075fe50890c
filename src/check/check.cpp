#include "check/check.hpp"

#include "analysis/compare.hpp"
#include "analysis/likeness.hpp"
#include "core/error.hpp"
#include "core/results/digest.hpp"

namespace brownian::check {
namespace {

constexpr const char* kNoTime = "it does not fit in the time";

std::string asPng(const Grid<Pixel>& picture, const Path& scratch) {
  OutputFile written(scratch);
  writePicture(written, picture, {});
  written.commit();
  InputFile file(scratch);
  return file.text(file.size());
}

}  // namespace

Check::Check(Machine machine, Options options)
    : machine_(std::move(machine)), options_(std::move(options)), cases_(unpackCases(folder_.path())) {
  std::erase_if(cases_,
                [&](const Case& each) { return each.name.find(lowerCase(options_.only)) == std::string::npos; });
  if (cases_.empty())
    throw InputError("--only {} is in no name; try gpu, picture, or a model such as dla.", inQuotes(options_.only));
}

double Check::fraction() const {
  const double byCount = static_cast<double>(outcomes_.size()) / static_cast<double>(cases_.size());
  return std::clamp(clock_.seconds() / options_.seconds, byCount, 1.0);
}

std::string Check::reasonToSkip(const Case& next) const {
  const gl::Device* device = machine_.device;
  const bool isPicture = next.digest.empty();
  if (device == nullptr && next.backend == Backend::Gpu) return "there is no OpenGL";
  if (!isPicture && next.backend == Backend::Gpu && !device->hasCompute()) return "there are no compute shaders";
  // Drawing cannot be broken off, so a picture is started only if it is likely to end in time.
  const double expected = expectedSeconds_.contains(next.view) ? expectedSeconds_.at(next.view) : 0;
  return clock_.seconds() + expected < options_.seconds ? "" : kNoTime;
}

void Check::start(const Case& next) {
  if (!next.digest.empty()) {
    run_ = makeProducer(next.backend, machine_.device, {}).start(next.scene);
    return;
  }
  film_ = std::make_unique<Film>(*machine_.device, machine_.device->hasCompute() ? Backend::Gpu : Backend::Cpu,
                                 Tuning{}, next.scene,
                                 FilmOptions{.resolution = kPictureSize,
                                             .quality = Quality::of(next.detail),
                                             .overlay = next.overlay,
                                             .samples = samplesFor(next.detail),
                                             .testLetters = true});
}

std::optional<Outcome> Check::advanceScene(const Case& current) {
  if (!run_->finished()) run_->advance(Run::kNoLimit);
  if (!run_->finished()) return std::nullopt;
  const std::string found = digest(run_->result());
  if (found == current.digest) return Outcome{.verdict = Verdict::Passed, .detail = found};
  const std::unique_ptr<Run> reference = hostProducer(Backend::Reference).start(current.scene);
  runTo(*reference);
  const Comparison comparison = compare(reference->result(), run_->result(), nameOf(current.backend));
  std::string detail = fmt::format("{} in place of {}; {} of {} values differ from the reference", found,
                                   current.digest, comparison.mismatches, comparison.compared);
  if (comparison.mismatches > 0) detail += ", and the first is " + comparison.first;
  return Outcome{.verdict = Verdict::Differs, .detail = detail};
}

std::optional<Outcome> Check::advancePicture(const Case& current) {
  film_->advance();
  if (!film_->finished()) return std::nullopt;
  const Grid<Pixel> stored = readPicture(current.picture);
  const Unlikeness apart = unlikenessOf(stored, film_->picture());
  Outcome outcome{.verdict = apart.visible() ? Verdict::Differs : Verdict::Passed,
                  .detail = fmt::format("mean {:.2f} of {} allowed, worst patch {:.1f} of {}", apart.mean,
                                        Unlikeness::kMeanAllowed, apart.worst, Unlikeness::kWorstAllowed)};
  if (apart.visible()) outcome.evidence = asPng(evidenceOf(stored, film_->picture()), folder_.path() / "evidence");
  return outcome;
}

std::optional<Outcome> Check::advanceCase(const Case& current) {
  if (!run_ && !film_) {
    caseClock_ = {};
    if (std::string reason = reasonToSkip(current); !reason.empty()) return Outcome{.detail = std::move(reason)};
    start(current);
  } else if (clock_.seconds() > options_.seconds) {
    return Outcome{.detail = kNoTime};
  }
  return run_ ? advanceScene(current) : advancePicture(current);
}

void Check::advance() {
  const Case& current = cases_.at(outcomes_.size());
  std::optional<Outcome> outcome;
  try {
    outcome = advanceCase(current);
  } catch (const GpuFailure& failure) {
    outcome = Outcome{.verdict = Verdict::Failed, .detail = "the GPU failed: " + failure.reason};
  } catch (const MachineError& error) {
    outcome = Outcome{.verdict = Verdict::Failed, .detail = error.what()};
  }
  if (!outcome) return;
  run_.reset();
  film_.reset();
  if (outcome->verdict == Verdict::Failed && machine_.device != nullptr) machine_.device->clearErrors();
  outcome->name = current.name;
  outcome->seconds = caseClock_.seconds();
  if (!current.view.empty()) {
    constexpr double kCostPerQuality = 3;
    double& expected = expectedSeconds_[current.view];
    expected = kCostPerQuality * (outcome->verdict == Verdict::Skipped ? expected : outcome->seconds);
  }
  outcomes_.push_back(*std::move(outcome));
}

}  // namespace brownian::check
