#include "scene/source_backups.hpp"

#include "core/error.hpp"
#include "io/formats/raw_records.hpp"
#include "io/geo/sidecars.hpp"
#include "io/import/readers.hpp"

namespace brownian {
namespace {

namespace fs = std::filesystem;

bool isSameFile(const Path& a, const Path& b) {
  std::error_code ignored;
  return fs::equivalent(a, b, ignored);
}

bool isTaken(const Path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

using VisitSource = std::function<Path(const Path&)>;

/// Replaces the name of each file that the parameter holds by what `visit` returns for it.
void visitSources(const Parameter& parameter, Settings& settings, const VisitSource& visit) {
  if (parameter.list) {
    std::vector<ListItem> items = parameter.list->items(settings);
    parameter.member.set(settings, {}, {});
    for (ListItem& item : items) {
      for (const Parameter& key : *item.table) visitSources(key, item.values, visit);
      parameter.list->append(settings, item);
    }
  }
  const std::string text = parameter.type == Type::File ? parameter.textIn(settings) : "";
  if (!parameter.namesFile(text)) return;
  std::string names;
  for (const std::string_view name : parameter.several ? split(text, "\n") : std::vector<std::string_view>{text})
    names += '\n' + visit(Path(name)).string();
  parameter.assign(settings, std::string_view(names).substr(names.empty() ? 0 : 1));
}

void visitSources(Scene& scene, const VisitSource& visit) {
  for (const Section& section : sectionsOf(*scene.model)) {
    for (const Parameter& parameter : section.parameters) visitSources(parameter, scene.settings, visit);
  }
}

/// The source, and the files beside it that are read with it.
std::vector<Path> partsOf(const Path& source) {
  std::vector<Path> parts = geo::sidecarsOf(source);
  parts.push_back(source);
  const Path record = isTaken(ownRecordPath(source)) ? ownRecordPath(source) : unrealRecordPath(source);
  if (isNamedAsRaw(source) && isTaken(record)) parts.push_back(record);
  return parts;
}

/// The name that a part of `source` has beside its backup `copy`.
Path copyOfPart(const Path& part, const Path& source, const Path& copy) {
  return copy.parent_path() / (copy.stem().string() + part.filename().string().substr(source.stem().string().size()));
}

Path freeNameFor(const Path& source, const std::vector<Path>& outputs) {
  for (int number = 1;; ++number) {
    // After a dot, the added word would pass for the extension of a name that has none.
    Path copy = source.parent_path() /
                fmt::format("{}{}original{}{}", source.stem().string(), source.has_extension() ? '.' : '-',
                            number > 1 ? fmt::format("-{}", number) : "", source.extension().string());
    const auto clashes = [&](const Path& part) { return isTaken(copyOfPart(part, source, copy)); };
    const auto isOutput = [&](const Path& output) { return output.filename() == copy.filename(); };
    if (std::ranges::none_of(partsOf(source), clashes) && std::ranges::none_of(outputs, isOutput)) return copy;
  }
}

}  // namespace

SourceBackups::SourceBackups(const Scene& scene, const std::vector<Path>& outputs) {
  std::vector<Path> replaced;
  std::ranges::copy_if(outputs, std::back_inserter(replaced),
                       [](const Path& path) { return !isStream(path) && isTaken(path); });
  Scene visited = scene;
  visitSources(visited, [&](const Path& source) {
    const std::vector<Path> parts = partsOf(source);
    if (find(source) == nullptr && std::ranges::find_first_of(parts, replaced, isSameFile) != parts.end())
      backups_.push_back({source, freeNameFor(source, outputs)});
    return source;
  });
}

const SourceBackups::Backup* SourceBackups::find(const Path& source) const {
  const auto found =
      std::ranges::find_if(backups_, [&](const Backup& backup) { return isSameFile(backup.source, source); });
  return found != backups_.end() ? &*found : nullptr;
}

Path SourceBackups::redirected(const Path& source) const {
  return find(source) != nullptr ? find(source)->copy : source;
}

Scene SourceBackups::redirected(Scene scene) const {
  visitSources(scene, [&](const Path& source) { return redirected(source); });
  return scene;
}

Notes SourceBackups::make() const {
  Notes notes;
  for (const auto& [source, copy] : backups_) {
    for (const Path& part : partsOf(source)) {
      // Outputs replace a name and not its contents, so a second name is enough for the source itself. Its sidecars may
      // stay in use, and are copied.
      std::error_code error;
      const Path target = copyOfPart(part, source, copy);
      if (part == source) fs::create_hard_link(fs::canonical(part), target, error);
      if (part != source || error) fs::copy_file(part, target, error);
      if (!error) continue;
      const std::string reason = error.message();
      fs::remove(target, error);
      throw MachineError("Cannot keep {} as {} before replacing it: {}; choose another name for the output.",
                         inQuotes(part.string()), inQuotes(target.string()), reason);
    }
    notes.push_back(
        fmt::format("An output replaces {0}, so the source is kept as {1}. Scenes saved now read that; any "
                    "older one still names {0}.",
                    inQuotes(source.string()), inQuotes(copy.string())));
  }
  return notes;
}

}  // namespace brownian
