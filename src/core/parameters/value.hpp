// Values as flags, scene files and widgets see them, and their way to and from the types that the rest works with.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "core/invariant.hpp"
#include "core/math/kernel.hpp"

namespace brownian {

enum class Type { Flag, Seed, Integer, PowerOfTwo, Real, Choice, Size, Integers, Reals, Points, Text, File, List };

using Numbers = std::vector<double>;

/// std::monostate is "auto". Integers are held in doubles, except for seeds.
using Value = std::variant<std::monostate, bool, std::uint64_t, double, Numbers, std::string>;

/// The words of a Choice. An enum lists its values in the same order; a std::optional of one is empty for the first
/// word, such as "auto" or "none", and has its values after that.
using Words = std::span<const std::string>;

/// Says whether a T can hold a parameter's type, and converts. This is for the types that a Value holds as they are.
template <class T>
struct Conversion {
  static bool holds(Type type) {
    if constexpr (std::is_same_v<T, bool>) return type == Type::Flag;
    if constexpr (std::is_same_v<T, double>) return type == Type::Real;
    if constexpr (std::is_same_v<T, std::uint64_t>) return type == Type::Seed;
    return type == Type::Text || type == Type::File || type == Type::Choice;
  }
  static Value toValue(const T& typed, Words /*words*/) { return typed; }
  static T fromValue(const Value& value, Words /*words*/) { return std::get<T>(value); }
};

template <>
struct Conversion<int> {
  static bool holds(Type type) { return type == Type::Integer || type == Type::PowerOfTwo || type == Type::Choice; }
  /// For a Choice, the int is an index into its words.
  static Value toValue(int typed, Words words) {
    if (words.empty()) return static_cast<double>(typed);
    INVARIANT(static_cast<std::size_t>(typed) < words.size());
    return words[static_cast<std::size_t>(typed)];
  }
  static int fromValue(const Value& value, Words words) {
    if (words.empty()) return static_cast<int>(std::get<double>(value));
    const auto word = std::ranges::find(words, std::get<std::string>(value));
    INVARIANT(word != words.end());
    return static_cast<int>(word - words.begin());
  }
};

/// A Value cannot hold a list's items, which go through the parameter's ListForm. Setting any Value empties the list.
template <class T>
struct Conversion<std::vector<T>> {
  static bool holds(Type type) { return type == Type::List; }
  static Value toValue(const std::vector<T>& /*typed*/, Words /*words*/) { return {}; }
  static std::vector<T> fromValue(const Value& /*value*/, Words /*words*/) { return {}; }
};

/// A Value holds the x and the y of each point in turn.
template <>
struct Conversion<std::vector<dvec2>> {
  static bool holds(Type type) { return type == Type::Points; }
  static Value toValue(const std::vector<dvec2>& typed, Words /*words*/) {
    Numbers numbers;
    for (const dvec2 point : typed) numbers.insert(numbers.end(), {point.x, point.y});
    return numbers;
  }
  static std::vector<dvec2> fromValue(const Value& value, Words /*words*/) {
    const auto& numbers = std::get<Numbers>(value);
    std::vector<dvec2> typed;
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) typed.emplace_back(numbers[i], numbers[i + 1]);
    return typed;
  }
};

template <class T>
concept Enumeration = std::is_enum_v<T>;

template <Enumeration T>
struct Conversion<T> {
  static bool holds(Type type) { return type == Type::Choice; }
  static Value toValue(T typed, Words words) { return Conversion<int>::toValue(static_cast<int>(typed), words); }
  static T fromValue(const Value& value, Words words) {
    return static_cast<T>(Conversion<int>::fromValue(value, words));
  }
};

template <glm::length_t N, class Number>
struct Conversion<glm::vec<N, Number>> {
  static bool holds(Type type) {
    return std::is_integral_v<Number> ? type == Type::Size || type == Type::Integers : type == Type::Reals;
  }
  static Value toValue(const glm::vec<N, Number>& typed, Words /*words*/) {
    Numbers numbers(N);
    for (int i = 0; i < N; ++i) numbers[i] = typed[i];
    return numbers;
  }
  static glm::vec<N, Number> fromValue(const Value& value, Words /*words*/) {
    const auto& numbers = std::get<Numbers>(value);
    INVARIANT(numbers.size() == N);
    glm::vec<N, Number> typed(0);
    for (int i = 0; i < N; ++i) typed[i] = static_cast<Number>(numbers[i]);
    return typed;
  }
};

/// A struct that is written as a list of numbers, such as a camera.
template <class T>
concept NumberList = requires(const T& typed) {
  T::from(typed.numbers());
};

template <NumberList T>
struct Conversion<T> {
  static bool holds(Type type) { return type == Type::Reals; }
  static Value toValue(const T& typed, Words /*words*/) { return typed.numbers(); }
  static T fromValue(const Value& value, Words /*words*/) { return T::from(std::get<Numbers>(value)); }
};

template <class T>
struct Conversion<std::optional<T>> {
  static bool holds(Type type) { return Conversion<T>::holds(type); }
  static Value toValue(const std::optional<T>& typed, Words words) {
    if (typed) return Conversion<T>::toValue(*typed, laterWords(words));
    return emptyValue(words);
  }
  static std::optional<T> fromValue(const Value& value, Words words) {
    if (value == emptyValue(words)) return std::nullopt;
    return Conversion<T>::fromValue(value, laterWords(words));
  }

 private:
  static Value emptyValue(Words words) { return words.empty() ? Value() : Value(words.front()); }
  static Words laterWords(Words words) { return words.subspan(words.empty() ? 0 : 1); }
};

}  // namespace brownian
