#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "core/error.hpp"
#include "io/files.hpp"
#include "support/scenes.hpp"

namespace brownian::test {

/// The message of the InputError that `action` throws.
template <class Action>
std::string refusalOf(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

inline Path projectPath(const std::string& relative) { return Path(BROWNIAN_ROOT) / relative; }
inline std::string testFile(const std::string& relative) { return projectPath("tests/" + relative).string(); }

inline void expectOneDigest(std::string_view line) {
  const Scene scene = sceneOf(line);
  const std::string reference = digestOf(scene, Backend::Reference);
  EXPECT_EQ(digestOf(scene, Backend::Cpu), reference) << line;
  EXPECT_EQ(digestOf(scene, Backend::Gpu), reference) << line;
}

}  // namespace brownian::test

using namespace brownian;        // NOLINT(google-global-names-in-headers): only tests include this
using namespace brownian::test;  // NOLINT(google-global-names-in-headers)
using testing::HasSubstr;
