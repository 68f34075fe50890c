#include "support/memory.hpp"

#include <thread>

#include "core/system/platform.hpp"
#include "support/checks.hpp"

TEST(Memory, TheGapsBetweenTheEntriesOfACacheGoBackToTheSystem) {
  constexpr std::size_t kBlocks = 1024, kBlockBytes = 64 << 10, kKeptEvery = 16;  // so 60 MB are freed
  std::vector<std::vector<char>> blocks(kBlocks, std::vector<char>(kBlockBytes, 1));
  const double full = residentMegabytes();
  for (std::size_t i = 0; i < kBlocks; ++i) {
    if (i % kKeptEvery != 0) blocks[i] = std::vector<char>();
  }
  ASSERT_GT(residentMegabytes(), full - 10) << "glibc keeps them unless it is asked";

  // A call does nothing for a few seconds after an earlier one.
  for (int tries = 0; tries < 100 && residentMegabytes() > full - 50; ++tries) {
    platform::releaseFreedMemory();
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
  EXPECT_LT(residentMegabytes(), full - 50);
}
