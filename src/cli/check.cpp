#include "cli/check.hpp"

#include "check/report.hpp"
#include "core/error.hpp"

namespace brownian::cli {

Status runCheck(const Request& request, Machine& machine) {
  if (request.outputs.size() > 1) throw InputError("check writes one report; give -o once.");
  const Path report = request.outputs.empty() ? "brownian-check.json" : request.outputs.front();
  if (report != "-" && extensionOf(report) != ".json")
    throw InputError("The report cannot be written as {}; end the name with .json.", inQuotes(report.string()));
  checkWritable({report});
  const auto tell = [&](const std::string& line) { report == "-" ? say(line) : print(line + "\n"); };

  const check::Machine found = machine.survey();
  check::Check check(found, {request.program.seconds, request.program.only});
  tell(found.device != nullptr ? fmt::format("{}, OpenGL {}", found.device->name(), found.device->version())
                               : found.whyNoDevice);
  const Progress progress = terminalProgress();
  for (std::size_t told = 0; !check.finished();) {
    progress("Checking", check.fraction());
    check.advance();
    for (; told < check.outcomes().size(); ++told) {
      const check::Outcome& outcome = check.outcomes()[told];
      tell(fmt::format("{:<9}{:<33}{}", nameOf(outcome.verdict), outcome.name, outcome.detail));
    }
  }
  writeTextFile(report, check::reportOf(found, check.outcomes()));
  tell(check::summaryOf(check.outcomes()));
  if (check::onlyPicturesDiffer(check.outcomes()) && !found.device->isSoftware()) {
    tell(
        "No result differs, only pictures. Their limits are a software renderer's, and a GPU may exceed them by moving "
        "a few edges.");
  }
  if (report != "-") say(fmt::format("Wrote {}; attach it to a bug report.", inQuotes(report.string())));
  const auto any = [&](check::Verdict verdict) {
    return std::ranges::count(check.outcomes(), verdict, &check::Outcome::verdict) > 0;
  };
  if (found.device == nullptr || any(check::Verdict::Failed)) return kMachineFailed;
  return any(check::Verdict::Differs) ? kDifferent : kSuccess;
}

}  // namespace brownian::cli
