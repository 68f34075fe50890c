#include "ui/state/document.hpp"

namespace brownian::ui {

void Document::Command::swapWith(Scene& scene) {
  if (whole) std::swap(*whole, scene);
  for (const Member& member : members) member.swapValues(values, scene.settings);
}

bool Document::Command::changes(const Scene& scene) const {
  if (whole) return !whole->sameButForCameras(scene);
  return !std::ranges::all_of(members, [&](const Member& member) { return member.sameIn(values, scene.settings); });
}

Document::Command& Document::openCommand() {
  constexpr std::size_t kMost = 200;
  ++revision_;
  if (std::exchange(inGesture_, true)) return done_.back();
  undone_.clear();
  if (done_.size() == kMost) done_.erase(done_.begin());
  return done_.emplace_back(Command{scene_.model});
}

bool Document::edit(const std::function<void(Scene&)>& change) {
  Scene other = scene_;
  change(other);
  INVARIANT(other.model == scene_.model);
  std::swap(other, scene_);
  bool changed = false;
  for (const Section& section : sectionsOf(*scene_.model)) {
    for (const Parameter& parameter : section.parameters) {
      const Member& member = parameter.member;
      if (member.sameIn(other.settings, scene_.settings) || isCameraPlace(member)) continue;
      changed = true;
      Command& command = openCommand();
      if (command.whole || std::ranges::count(command.members, member) > 0) continue;
      command.members.push_back(member);
      member.swapValues(command.values, other.settings);
    }
  }
  return changed;
}

void Document::replace(Scene other) {
  if (!other.sameButForCameras(scene_)) {
    Command& command = openCommand();
    Scene before = scene_;
    command.swapWith(before);
    command = {.whole = std::move(before)};
  }
  scene_ = std::move(other);
}

void Document::endGesture() {
  if (std::exchange(inGesture_, false) && !done_.back().changes(scene_)) done_.pop_back();
}

void Document::replay(std::vector<Command>& from, std::vector<Command>& to) {
  endGesture();
  if (from.empty()) return;
  from.back().swapWith(scene_);
  to.push_back(std::move(from.back()));
  from.pop_back();
  ++revision_;
}

void Document::revertTo(const Scene& good) {
  if (canUndo() && !scene_.sameButForCameras(good)) {
    Scene before = scene_;
    Command(done_.back()).swapWith(before);
    if (before.sameResult(good)) {
      done_.pop_back();
      scene_ = std::move(before);
      inGesture_ = false;
      ++revision_;
    }
  }
  if (scene_.model != good.model) return replace(good);
  edit([&](Scene& scene) { scene = good; });
}

void Document::convertAll(const std::function<Scene(Scene)>& convert) {
  scene_ = convert(std::move(scene_));
  for (std::vector<Command>* commands : {&done_, &undone_}) {
    for (Command& command : *commands) {
      Scene holder(command.whole ? *command.whole->model : *command.model);
      command.swapWith(holder);
      holder = convert(std::move(holder));
      command.swapWith(holder);
    }
  }
}

}  // namespace brownian::ui
