// Small helpers for text that people type.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace brownian {

using Path = std::filesystem::path;
/// Sentences for the user, about work that succeeded.
using Notes = std::vector<std::string>;

/// Appends those of `more` that are not there yet.
void addNew(Notes& notes, const Notes& more);

std::string lowerCase(std::string_view text);
std::string_view trimmed(std::string_view text);

/// The trimmed, non-empty pieces between any of `separators`.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// Whether `word` is one of `words`, which have spaces between them.
bool isOneOf(std::string_view word, std::string_view words);

/// A finite number that fills the whole text, in any locale.
std::optional<double> parseNumber(std::string_view text);

/// "a, b or c".
std::string listOfChoices(const std::vector<std::string>& choices);

/// In quotes, cut short and without control characters: safe to put in a message.
std::string inQuotes(std::string_view text);

/// ".png" for "Map.PNG".
std::string extensionOf(const Path& path);

}  // namespace brownian
