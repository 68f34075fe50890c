#include "models/changes.hpp"

#include <fmt/ranges.h>

#include "core/error.hpp"
#include "core/parameters/assignments.hpp"

namespace brownian {
namespace {

/// The keys of a change, and the options that it may name.
struct ChangeForm {
  ParameterTable keys;
  ParameterTable options;

  std::string spelling() const {
    return fmt::format("'AT {}=VALUE', with ';' between", fmt::join(keys[1].choices, "|"));
  }
  /// Throws InputError if the value is outside the option's own range.
  Change checked(const Change& change) const {
    parseValue(options.at(change.option), fmt::format("{}", change.value));
    return change;
  }

  std::vector<Change> parse(std::string_view text) const {
    std::vector<Change> changes;
    for (const std::string_view piece : split(text, ";\n")) {
      const std::vector<std::string_view> words = split(piece, " ,\t=");
      if (words.size() < 3 || words.size() % 2 == 0)
        throw InputError("--changes cannot hold {}; write each as {}.", inQuotes(piece), spelling());
      namingFlag("changes", piece, [&] {
        for (std::size_t i = 1; i < words.size(); i += 2) {
          Settings one = defaultsOf(keys);
          for (const std::size_t key : {0, 1, 2}) keys[key].assign(one, words[key == 0 ? 0 : i + key - 1]);
          changes.push_back(checked(one.as<Change>()));
        }
      });
    }
    return changes;
  }
  std::string format(const std::vector<Change>& changes) const {
    std::string text;
    for (const Change& change : changes)
      text += fmt::format("{}{} {}={}", text.empty() ? "" : "; ", change.at, options[change.option].name, change.value);
    return text;
  }
};

}  // namespace

Parameter changesParameter(const ParameterTable& table, const Steerable& options) {
  const auto form = std::make_shared<ChangeForm>();
  std::vector<std::string> names;
  for (const Member& option : options)
    names.push_back(form->options.emplace_back(*std::ranges::find(table, option, &Parameter::member)).name);
  form->keys = {
      {.name = "at", .member = &Change::at, .type = Type::Integer, .initial = "0", .range = {0, 1e9}},
      {.name = "option", .member = &Change::option, .type = Type::Choice, .initial = names[0], .choices = names},
      {.name = "value", .member = &Change::value, .initial = "0", .range = {-1e9, 1e9}}};
  ListForm list{
      .table = "changes",
      .flagValues = [form](const Settings& s) { return std::vector{form->format(s.as<Changes>().list)}; },
      .takeFlag = [form](Settings& s, std::string_view text) { s.as<Changes>().list = form->parse(text); },
      .items = [form](const Settings& s) { return ListItem::allOf(form->keys, s.as<Changes>().list); },
      .itemWith =
          [form](const std::vector<std::string>& keys) { return itemRequiring("option value", form->keys, keys); },
      .append = [form](
                    Settings& s,
                    const ListItem& item) { s.as<Changes>().list.push_back(form->checked(item.values.as<Change>())); }};
  return {.name = "changes",
          .member = &Changes::list,
          .type = Type::List,
          .help = "What changes once it has grown so far: " + form->spelling(),
          .hidden = true,
          .list = std::make_shared<ListForm>(std::move(list))};
}

std::vector<Change> changesIn(const Settings& settings, int end) {
  std::vector<Change> changes = settings.as<Changes>().list;
  std::erase_if(changes, [&](const Change& change) { return change.at >= end; });
  std::ranges::stable_sort(changes, {}, &Change::at);
  return changes;
}

Settings settingsAt(Settings settings, const Steerable& options, int moment) {
  for (const Change& change : changesIn(settings, moment + 1)) options[change.option].in(settings) = change.value;
  return settings;
}

void forEachChange(Settings settings, const Steerable& options,
                   const std::function<void(int at, const Settings&)>& visit) {
  visit(-1, settings);
  for (const Change& change : changesIn(settings, std::numeric_limits<int>::max())) {
    options[change.option].in(settings) = change.value;
    visit(change.at, settings);
  }
}

void recordChange(Settings& settings, const Change& change) {
  std::vector<Change>& changes = settings.as<Changes>().list;
  std::erase_if(changes, [&](const Change& other) { return other.option == change.option && other.at >= change.at; });
  changes.push_back(change);
}

}  // namespace brownian
